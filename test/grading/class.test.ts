import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { memjudge } from '../support/cli.js';
import { CORRECT, LOWEST_ADDRESS, NEVER_MERGES, resultsIn, SET, visibleFiles } from '../support/course.js';
import { folderWith } from '../support/folders.js';

const CLASS = {
  'set.yaml': SET,
  'class/correct/buddy.ts': CORRECT,
  'class/lowest-address.ts': LOWEST_ADDRESS,
  'class/never-merges.zip': zipSync({ 'work/src/Buddy.ts': strToU8(NEVER_MERGES) }),
  'class/only-a-pdf/answer.pdf': '%PDF',
  'class/=1+1/buddy.ts': CORRECT,
};
const grade = (cwd, out, ...args) => memjudge(['grade', 'set.yaml', 'class', '--out', out, ...args], { cwd });

test('grades a class, gives every student a row, and exits 0', async () => {
  const cwd = folderWith(CLASS);
  const { code, stdout } = await grade(cwd, 'out');
  expect(code).toBe(0);
  expect(stdout).toMatch(/^lowest-address +15\/18 +83.3% +buddy\/lowest-address$/m);
  expect(resultsIn(join(cwd, 'out')).students.map(({ id, score }) => [id, score])).toEqual([
    ['=1+1', 18],
    ['correct', 18],
    ['lowest-address', 15],
    ['never-merges', 16],
    ['only-a-pdf', 0],
  ]);

  const files = visibleFiles(join(cwd, 'out'));
  expect(files['grades.csv']).toMatch(
    /^\uFEFFid,name,score,maxScore,percent,late,mistakes,notes,figure,recency\r\n'=1\+1,,18,18,100,,,,8,10\r\n/,
  );
  expect(files['grades.csv']).toMatch(/only-a-pdf,,0,18,0,,,".*answer.pdf/);
  expect(Object.keys(files).filter((name) => /^(students|instructor)\/[\w+-]+\.html$/.test(name))).toHaveLength(10);
});

test("one problem that goes badly costs neither the student's other problems nor other students", async () => {
  const faults = {
    'time-limit': 'for (;;) {}',
    'runtime-error': 'const deeper = (n) => deeper(n + 1) + 1; deeper(0);',
    'memory-limit': 'const hoard = []; for (;;) hoard.push(new Uint8Array(1 << 20));',
    'output-limit': 'for (;;) yield {};',
    'invalid-output': 'const step = {}; step.blocks = step; yield step;',
  };
  const students = Object.entries(faults).map(([verdict, code]) => [
    `class/${verdict}.ts`,
    CORRECT.replace('const allocator =', `if (operations.length === 8) { ${code} }\nconst allocator =`),
  ]);
  const cwd = folderWith({
    'set.yaml': SET,
    ...Object.fromEntries(students),
    'class/compile-error.ts': 'export function solve( {',
    'class/well.ts': CORRECT,
  });
  expect((await grade(cwd, 'out', '--jobs', '1')).code).toBe(0);
  expect(
    Object.fromEntries(
      resultsIn(join(cwd, 'out')).students.map(({ id, problems }) => [id, problems.map(({ verdict }) => verdict)]),
    ),
  ).toEqual({
    ...Object.fromEntries(Object.keys(faults).map((verdict) => [verdict, [verdict, 'correct']])),
    'compile-error': ['compile-error', 'compile-error'],
    well: ['correct', 'correct'],
  });
});

test('a set can change the limits', async () => {
  const slow = CORRECT.replace('const allocator =', 'for (let turn = 0; turn < 100_000; turn++);\nconst allocator =');
  const cwd = folderWith({
    'set.yaml': SET.replace('points: 8,', 'limits: { work: 20000, memory: 32M },'),
    'class/slow.ts': slow,
    'class/correct.ts': CORRECT,
  });
  await grade(cwd, 'out');
  expect(resultsIn(join(cwd, 'out')).students[1].problems.map(({ verdict }) => verdict)).toEqual([
    'time-limit',
    'correct',
  ]);
});

test("a hidden problem is on the instructor's page and not on the student's", async () => {
  const cwd = folderWith({
    ...CLASS,
    'set.yaml': `${SET}  - { id: unseen, hidden: true, operations: [alloc Quokka 5, free Quokka] }\n`,
  });
  await grade(cwd, 'out');
  const files = visibleFiles(join(cwd, 'out'));
  expect(Object.keys(files).filter((name) => files[name].includes('Quokka'))).toEqual(['instructor/never-merges.html']);
});

test('writes the same bytes at any --jobs, cached or not, sharded or not', async () => {
  const cwd = folderWith(CLASS);
  await Promise.all([
    grade(cwd, 'one', '--jobs', '1'),
    grade(cwd, 'three', '--jobs', '3'),
    ...[1, 2, 3].map((index) => grade(cwd, `shard${index}`, '--shard', `${index}/3`)),
  ]);
  const expected = visibleFiles(join(cwd, 'one'));
  expect(visibleFiles(join(cwd, 'three'))).toEqual(expected);
  expect((await grade(cwd, 'three')).stderr).toContain('Kept 5 results');
  expect(visibleFiles(join(cwd, 'three'))).toEqual(expected);
  expect((await memjudge(['merge', 'shard3', 'shard1', 'shard2', '--out', 'merged'], { cwd })).code).toBe(0);
  expect(visibleFiles(join(cwd, 'merged'))).toEqual(expected);
});

test('merge refuses missing, repeated and foreign shards', async () => {
  const cwd = folderWith(CLASS);
  await grade(cwd, 'first', '--shard', '1/2');
  writeFileSync(join(cwd, 'set.yaml'), SET.replace('points: 8', 'points: 9'));
  await grade(cwd, 'foreign', '--shard', '2/2');
  const refusal = (words) => ({ code: 2, stdout: '', stderr: expect.stringContaining(words) });
  const merge = (...shards) => memjudge(['merge', ...shards, '--out', 'merged'], { cwd });
  expect(await merge('first')).toEqual(refusal('Shard 2/2 is missing'));
  expect(await merge('first', 'first')).toEqual(refusal('are both shard 1/2'));
  expect(await merge('first', 'foreign')).toEqual(refusal('different problem sets'));
});

test('the cache is never stale', async () => {
  const cwd = folderWith(CLASS);
  const scoreOfCorrect = () => resultsIn(join(cwd, 'out')).students[1].score;
  await grade(cwd, 'out');
  writeFileSync(join(cwd, 'class', 'correct', 'buddy.ts'), LOWEST_ADDRESS);
  writeFileSync(join(cwd, 'out', '.memjudge', 'cache', 'never-merges'), 'damaged');
  expect([(await grade(cwd, 'out')).stderr, scoreOfCorrect()]).toEqual([expect.stringContaining('Kept 3 results'), 15]);
  writeFileSync(join(cwd, 'set.yaml'), SET.replace('points: 8', 'points: 9'));
  expect([(await grade(cwd, 'out')).stderr, scoreOfCorrect()]).toEqual([expect.not.stringContaining('Kept'), 16]);
});

test('never overwrites a file that it did not write', async () => {
  const cwd = folderWith({ ...CLASS, 'out/grades.csv': 'last term' });
  expect(await grade(cwd, 'out')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('grades.csv was not written by memjudge'),
  });
  expect(visibleFiles(join(cwd, 'out'))).toEqual({ 'grades.csv': 'last term' });
});

test('a Canvas download gives a file to import', async () => {
  const download = zipSync({
    'correct_LATE_101_9001_buddy-1.ts': strToU8(CORRECT),
    'lowestaddress_102_9002_buddy.ts': strToU8(LOWEST_ADDRESS),
  });
  const cwd = folderWith({ 'set.yaml': SET, 'submissions.zip': download });
  await memjudge(['grade', 'set.yaml', 'submissions.zip', '--out', 'out', '--column', 'Lab 3'], { cwd });
  expect(resultsIn(join(cwd, 'out')).students[0]).toMatchObject({ id: '101', name: 'correct', late: true, score: 18 });
  expect(readFileSync(join(cwd, 'out', 'upload-canvas.csv'), 'utf8')).toBe(
    '\uFEFFStudent,ID,Section,Lab 3\r\nPoints Possible,,,18\r\ncorrect,101,,18\r\nlowestaddress,102,,15\r\n',
  );
});

test('a Moodle download fills in the worksheet', async () => {
  const sheet = (grade) =>
    `Identifier,Full name,Status,Grade,Maximum Grade,Grade can be changed\nParticipant 7,Lowest Address,Submitted,${grade},36.00,Yes\n`;
  const cwd = folderWith({
    'set.yaml': SET,
    'class/Lowest Address_7_assignsubmission_file/buddy.ts': LOWEST_ADDRESS,
    'sheet.csv': sheet(''),
  });
  await grade(cwd, 'out', '--gradebook', 'sheet.csv');
  expect(readFileSync(join(cwd, 'out', 'upload-sheet.csv'), 'utf8')).toContain(sheet(30));
});

test('cloned repositories reach the gradebook, also beside a folder without their prefix', async () => {
  const sheet = (...grades) =>
    `Student,ID,SIS Login ID,Section,Lab (7)\nPoints Possible,,,,18\n${['correct', 'lowest', 'emailed', 'absent'].map((login, at) => `${login},${at + 1},${login},,${grades[at] ?? ''}\n`).join('')}`;
  const cwd = folderWith({
    'set.yaml': SET,
    'sheet.csv': sheet(),
    'class/lab-3-correct/buddy.ts': CORRECT,
    'class/lab-3-lowest/buddy.ts': LOWEST_ADDRESS,
    'class/emailed/buddy.ts': CORRECT,
  });
  await grade(cwd, 'out', '--gradebook', 'sheet.csv', '--roster', 'sheet.csv');
  expect(readFileSync(join(cwd, 'out', 'upload-sheet.csv'), 'utf8')).toContain(sheet(18, 15, 18, 0));
});

test('a Canvas name may end in a number', async () => {
  const files = ['team_7_345_9015_buddy.ts', 'team_7_LATE_346_9016_buddy.ts', 'numbered_347_9017_2024001_buddy.ts'];
  const cwd = folderWith({ 'set.yaml': SET, ...Object.fromEntries(files.map((file) => [`class/${file}`, CORRECT])) });
  await grade(cwd, 'out');
  expect(resultsIn(join(cwd, 'out')).students.map(({ id, score }) => [id, score])).toEqual([
    ['345', 18],
    ['346', 18],
    ['347', 18],
  ]);
});

test('a Gradescope export is read with its metadata', async () => {
  const metadata = "submission_1:\n  :submitters:\n  - :name: Correct\n    :sid: '55'\n";
  const cwd = folderWith({
    'set.yaml': SET,
    'class/submission_metadata.yml': metadata,
    'class/submission_1/buddy.ts': CORRECT,
  });
  await grade(cwd, 'out');
  expect(resultsIn(join(cwd, 'out')).students).toMatchObject([{ id: '55', name: 'Correct', score: 18 }]);
});
