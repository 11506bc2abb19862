import { expect, test } from 'vitest';
import { trace } from '../../src/index.js';
import { CORRECT, LOWEST_ADDRESS } from '../support/course.js';
import { courseWith } from './support.js';

const attempts = (...all) =>
  Object.fromEntries(
    all.map(([user, day, file, text]) => [`class/Lab_${user}_attempt_2026-10-0${day}-12-00-00_${file}`, text]),
  );
const sheet = (absent = '') =>
  `Student,ID,SIS Login ID,Section,Lab (7)\nPoints Possible,,,,18\nPresent,101,p,A,18\nAbsent,102,q,A,${absent}\n`;

test('an attempt with no solve is no answer, and a broken one that replaces a better is listed', async () => {
  const course = courseWith(
    attempts(
      ...['helper', 'tests', 'empty', 'broken'].map((user) => [user, 1, 'buddy.ts', CORRECT]),
      ['helper', 2, 'helper.ts', 'export const K = 1024;'],
      ['tests', 2, 'buddy.test.ts', "import { solve } from './buddy';\nsolve({});"],
      ['empty', 2, 'buddy.ts', ''],
      ['broken', 2, 'buddy.ts', 'export function* solve( {'],
    ),
  );
  const { scores, warnings } = await course.grade();
  expect([scores, warnings]).toEqual([
    { helper: 18, tests: 18, empty: 18, broken: 0 },
    ['An earlier attempt scores more than the one that counts: "broken". See index.html.'],
  ]);
  expect(course.read('out/index.html')).toMatch(/An earlier attempt scores more.*Attempt 1 .* would score 18\/18/s);
});

test('an extension before the due time is a fault, and a due time before everyone a warning', async () => {
  const course = courseWith(attempts(['a', 4, 'buddy.ts', CORRECT], ['b', 7, 'buddy.ts', CORRECT]));
  const late = (year) => `late: { due: ${year}-10-05, perDay: 10% }`;
  await expect(
    course.grade({ adjustments: `${late(2026)}\nstudents: { b: { extension: 2025-10-09 } }` }),
  ).rejects.toThrow(/:2:\d+: "2025-10-09" is before the due time/);
  expect((await course.grade({ adjustments: late(2026) })).warnings).toEqual([]);
  expect((await course.grade({ adjustments: late(2025) })).warnings).toEqual([
    expect.stringContaining('Everyone whose time'),
  ]);
});

test("a comment reaches an absentee's page, and leaves their cell as it was", async () => {
  const course = courseWith({ 'sheet.csv': sheet(5), 'class/present_101_9001_buddy.ts': CORRECT });
  await course.grade({ gradebook: 'sheet.csv', adjustments: 'students: { 102: { comment: See me } }' });
  expect(course.read('out/students/102.html')).toContain('See me');
  expect(course.read('out/upload-sheet.csv')).toBe(sheet(5));
});

test('a group that handed in nothing can be given a score', async () => {
  const course = courseWith({ 'roster.csv': 'id,group\na,Owls\nb,Bats\nc,Bats', 'class/Owls/buddy.ts': CORRECT });
  const { scores } = await course.grade({ roster: 'roster.csv', adjustments: 'students: { Bats: { score: 2 } }' });
  expect(scores).toEqual({ a: 18, b: 2, c: 2 });
});

test("work in doubt is no student in the class's figures", async () => {
  const course = courseWith({ 'roster.csv': 'id\na\nb', 'class/a.ts': LOWEST_ADDRESS, 'class/my-lab.ts': CORRECT });
  const { statistics } = await course.grade({ roster: 'roster.csv' });
  expect([statistics.students().map(({ id }) => id), statistics.percentages()]).toEqual([['a', 'b'], [83.3]]);
});

test("a variant is found under another spelling of the student's id, unless that is someone else's", async () => {
  const set =
    'secret: s\nproblems:\n  - { id: own, technique: buddy, config: { memory: 1M }, generate: { seed: 1, perStudent: true } }';
  const { at } = courseWith({ 'set.yaml': set });
  const typed = { capitals: 'CAPITALS', unpadded: '7002', padded: '007003', copier: '7005' };
  const answers = Object.entries(typed).map(async ([login, student]) => [
    `class/${login}/answers.json`,
    JSON.stringify(await trace(at('set.yaml'), { student })),
  ]);
  const course = courseWith({
    'set.yaml': set,
    'roster.csv': 'id,login\n007001,capitals\n007002,unpadded\n7003,padded\n007005,copier\n7005,absent',
    ...Object.fromEntries(await Promise.all(answers)),
  });
  const { byId } = await course.grade({ roster: 'roster.csv' });
  expect(Object.keys(typed).map((id) => byId[id].problems[0].verdict)).toEqual([
    'correct',
    'correct',
    'correct',
    'wrong',
  ]);
});
