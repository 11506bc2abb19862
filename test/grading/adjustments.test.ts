import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { adjustmentsSchemaText } from '../../src/grading/adjustments/editor-schema.js';
import { Adjustments } from '../../src/grading/adjustments/file.js';
import { trace } from '../../src/index.js';
import { CORRECT, LOWEST_ADDRESS, NEVER_MERGES, SET } from '../support/course.js';
import { ROOT } from '../support/problems.js';
import { courseWith } from './support.js';

const sheet = (...grades) =>
  `Student,ID,SIS Login ID,Section,Lab (7)\nPoints Possible,,,,100\n${['Late', 'Extended', 'Appeal', 'Emailed'].map((name, at) => `${name},${101 + at},${name[0]}${at},A,${grades[at] ?? ''}\n`).join('')}`;
const CANVAS = {
  'sheet.csv': sheet(),
  'class/late_LATE_101_9001_buddy.ts': CORRECT,
  'class/extended_LATE_102_9002_buddy.ts': CORRECT,
  'class/appeal_103_9003_buddy.ts': LOWEST_ADDRESS,
  'class/my-lab.ts': NEVER_MERGES,
};
const LISTS = { roster: 'sheet.csv', gradebook: 'sheet.csv' };

test('a late student, an extension, an appeal and a doubt reach every output, and no code runs again', async () => {
  const course = courseWith(CANVAS);
  const first = await course.grade(LISTS);
  expect([first.scores[104], course.read('out/upload-sheet.csv')]).toEqual([null, sheet(100, 100, 83.33)]);
  expect(course.read('out/index.html')).toContain('submissions: { &quot;my-lab&quot;: &quot;104&quot; }');

  const adjustments = `late: { penalty: 10% }
submissions: { my-lab: 104 }
students:
  E1: { extension: true }
  103: { score: 17, comment: "Regraded <b>after</b> an appeal." }`;
  const { byId, doubts, changes, warnings, reused } = await course.grade({ ...LISTS, adjustments });
  expect(course.read('out/upload-sheet.csv')).toBe(sheet(90, 100, 94.44, 88.89));
  expect([byId[101], byId[103]]).toMatchObject([
    { late: true, score: 16.2, rawScore: 18 },
    { score: 17, rawScore: 15 },
  ]);
  expect([byId[102].rawScore, byId[102].late, doubts, reused]).toEqual([undefined, undefined, [], 4]);
  expect(warnings).toContainEqual(expect.stringContaining('Canvas takes its own penalty'));
  expect(changes.map(({ id, from, to }) => [id, from, to])).toEqual([
    ['101', '18/18', '16.2/18'],
    ['103', '15/18', '17/18'],
    ['104', 'no grade', '16/18'],
    ['my-lab', '16/18', undefined],
  ]);
  expect(course.read('out/grades.csv')).toContain(
    '101,Late,16.2,18,90,late,,"Handed in late, which costs 10%: 18/18 becomes 16.2/18.",8,10',
  );
  expect(course.read('out/students/103.html')).toMatch(/set the score to 17\/18.*Regraded &lt;b>after/s);
  const forgotten = await course.grade(LISTS);
  expect([forgotten.scores, forgotten.warnings.at(-1)]).toEqual([
    first.scores,
    expect.stringContaining('no longer adjusted'),
  ]);
});

test('a dropped problem counts for no one, and a score for one problem comes before the penalty', async () => {
  const generated = '  - { id: drawn, hidden: true, generate: { seed: 1, count: 3, length: 4 } }\n';
  const course = courseWith({ 'set.yaml': SET + generated, 'class/late_LATE_1_2_buddy.ts': LOWEST_ADDRESS });
  const one = await course.grade({ adjustments: 'drop: [drawn-2]' });
  expect([one.byId[1].maxScore, one.byId[1].problems.map(({ id }) => id)]).toEqual([
    20,
    ['figure', 'recency', 'drawn-1', 'drawn-3'],
  ]);
  const all = await course.grade({
    adjustments: 'drop: drawn\nlate: { penalty: 50% }\nstudents: { 1: { problems: { Recency: 9 } } }',
  });
  expect(all.byId[1]).toMatchObject({
    score: 8.5,
    rawScore: 15,
    maxScore: 18,
    problems: [{}, { score: 9, rawScore: 7 }],
  });
  expect(course.read('out/upload-canvas.csv')).toContain('Points Possible,,,18\r\nlate,1,,8.5');
});

test('the last attempt with an answer is graded, or the best after its penalty', async () => {
  const attempt = (user, day, file, text) => [`class/Lab_${user}_attempt_2026-10-0${day}-12-00-00_${file}`, text];
  const course = courseWith(
    Object.fromEntries([
      attempt('worse', 1, 'buddy.ts', CORRECT),
      attempt('worse', 2, 'buddy.ts', LOWEST_ADDRESS),
      attempt('blank', 1, 'buddy.ts', CORRECT),
      attempt('blank', 2, 'notes.pdf', '%PDF'),
      attempt('blank', 3, 'buddy.ts', '// memjudge:starter\nexport function* solve() {}'),
      attempt('tardy', 1, 'buddy.ts', LOWEST_ADDRESS),
      attempt('tardy', 9, 'buddy.ts', CORRECT),
    ]),
  );
  const last = await course.grade();
  expect(last.scores).toEqual({ blank: 18, tardy: 18, worse: 15 });
  expect(last.byId.worse.notes).toEqual(['The last of 2 attempts (2026-10-02-12-00-00) was graded.']);
  expect(last.byId.blank.notes).toEqual([expect.stringContaining('Attempt 1 of 3')]);
  const best = await course.grade({ adjustments: 'attempt: best\nlate: { due: 2026-10-05, perDay: 10% }' });
  expect(best.scores).toEqual({ blank: 18, tardy: 15, worse: 18 });
});

test('the chosen file is graded, with what it imports', async () => {
  const course = courseWith({
    'class/a/src/buddy.ts': NEVER_MERGES,
    'class/a/old/second try.ts': "export { solve } from './lib/impl';",
    'class/a/old/lib/impl.ts': CORRECT,
  });
  const { byId } = await course.grade({ adjustments: 'students: { a: { file: second try.ts } }' });
  expect([byId.a.score, byId.a.problems[0].file]).toEqual([18, 'old/second try.ts']);
});

test('what is given to a group goes to each member, unless they have their own', async () => {
  const course = courseWith({ 'roster.csv': 'id,group\na,Team 1\nb,Team 1', 'class/Team 1/buddy.ts': LOWEST_ADDRESS });
  const adjustments = 'students: { b: { score: 3 }, Team 1: { score: 16 } }';
  expect((await course.grade({ roster: 'roster.csv', adjustments })).scores).toEqual({ a: 16, b: 3 });
});

test('a written answer is marked against the variant of the id that it was made for', async () => {
  const set =
    'secret: s\nproblems:\n  - { id: own, technique: buddy, config: { memory: 1M }, generate: { seed: 1, perStudent: true } }';
  const { at } = courseWith({ 'set.yaml': set });
  const madeFor = async (student) => JSON.stringify(await trace(at('set.yaml'), { student }));
  const course = courseWith({
    'set.yaml': set,
    'roster.csv': 'id,login\nS1,alpha\nS2,beta\nS3,copier',
    'class/lab-3-alpha/answers.json': await madeFor('alpha'),
    'class/lab-3-beta/answers.json': await madeFor('S2'),
    'class/lab-3-copier/answers.json': await madeFor('alpha'),
  });
  const { byId } = await course.grade({ roster: 'roster.csv' });
  expect(Object.values(byId).map(({ problems }) => problems[0].verdict)).toEqual(['correct', 'correct', 'wrong']);
  expect(byId['lab-3-beta'].variant).toBe('S2');
});

test.each([
  ['students:\n  "1O3": { score: 1 }', /:2:3: No student has the id "1O3". Did you mean "103"\?/],
  ['students:\n  103:\n    scor: 1', /:3:5: Unknown key "scor" in "103". Did you mean "score"\?/],
  ['students: { 103: { score: 19 } }', /at most 18/],
  ['students: { 103: { problems: { figure: 9, nope: 1 } } }', /worth 8.*No problem "nope".*2 faults/s],
  ['students: { 103: { file: budy.ts } }', /no code or JSON file "budy.ts".*Did you mean "buddy.ts"/],
  ['students: { 103: { score: 1 }, "103": { score: 2 } }', /given twice/],
  ['students: { 103: { score: 1 }, Appeal: { score: 2 } }', /are the same student/],
  ['submissions: { my-lap: 104 }', /no submission "my-lap". Did you mean "my-lab"/],
  ['submissions: { my-lab: 104 }\nsubmissions: { 103: 104 }', /already given/],
  ['late: { penalty: 10 }', /"penalty" cannot be 10.*such as 10%/],
  ['late: { perDay: 10% }', /not by how long.*"101" and "102"/],
  ['late: { penalty: 5%, due: 2026-04-31 }', /no such time/],
  ['drop: [figure, recency]', /Every problem is dropped/],
  ['- late', /must be a mapping/],
])('a fault is named with its place, before anything is written: %j', async (adjustments, message) => {
  const course = courseWith(CANVAS);
  await expect(course.grade({ ...LISTS, adjustments })).rejects.toThrow(message);
  expect(() => course.read('out/.memjudge')).toThrow('ENOENT');
});

test('the schema in docs/ is current, and it and the loader accept every example there', () => {
  const schema = JSON.parse(readFileSync(join(ROOT, 'docs', 'adjustments.schema.json'), 'utf8'));
  expect(schema).toEqual(JSON.parse(adjustmentsSchemaText()));
  const isValid = new Ajv({ allowUnionTypes: true }).compile(schema);
  const examples = [...readFileSync(join(ROOT, 'docs', 'adjustments.md'), 'utf8').matchAll(/```yaml\n(.*?)```/gs)];
  expect(examples.length).toBeGreaterThan(1);
  for (const [, text] of examples) {
    expect(isValid(parse(text)), text).toBe(true);
    expect(Object.keys(new Adjustments({ file: 'example', text, warnings: [] }).value)).toEqual(
      Object.keys(parse(text)),
    );
  }
  expect(isValid({ late: { penalty: 10 } })).toBe(false);
});
