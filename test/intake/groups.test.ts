import { expect, test } from 'vitest';
import { canvasImport } from '../../src/report/gradebooks/canvas-import.js';
import { settlingLine } from '../../src/report/settling-line.js';
import { folderWith } from '../support/folders.js';
import { fileWith, readClass } from './support.js';

const classOf = (names, roster, sheet) =>
  readClass(folderWith(Object.fromEntries(names.map((name) => [name, name]))), {
    roster: fileWith('roster.csv', roster),
    gradebook: sheet && fileWith('sheet.csv', sheet),
  });
/** By each row's name or id: the submission that it is graded on, `?` in a doubt, or `-`. */
const works = ({ students }) =>
  Object.fromEntries(
    students.map(({ id, name, work, isInDoubt }) => [name ?? id, isInDoubt ? '?' : (work?.key ?? '-')]),
  );
const upload = ({ students }) =>
  canvasImport(
    students.map((entry) => ({ ...entry, score: entry.work ? 7 : null, maxScore: 10 })),
    'Lab',
  )
    .content.trim()
    .split('\r\n')
    .slice(2);
const counted = (word = '') =>
  `No.,id,name,group\n1,7001,A,${word}2\n2,7002,B,${word}2\n3,7003,C,${word}1\n4,7004,D,${word}1`;
const SHEET =
  'Student,ID,SIS Login ID,Section,Lab (7)\nPoints Possible,,,,10\n"A, Student",101,sta,x,\n"B, Student",102,stb,x,\n';

test.each([
  ['', ''],
  ['', 'Team '],
  ['team', ''],
])('a row counter is no id, and the folder "%s1" is the group "%s1"', async (folder, group) => {
  const [one, two] = [`${folder}1`, `${folder}2`];
  expect(works(await classOf([`${one}/a.ts`, `${two}/a.ts`], counted(group)))).toEqual({
    A: two,
    B: two,
    C: one,
    D: one,
  });
});

test("numbers are not taken for groups' while one of them is no group's", async () => {
  const list = await classOf(['1/a.ts', '2/a.ts', '3/a.ts'], counted());
  expect(new Set(Object.values(works(list)))).toEqual(new Set('?'));
});

test("a name that fits both a student's id and a group is a doubt", async () => {
  const list = await classOf(['1/a.ts'], 'id,name,group\n1,A,2\n2,B,1\n3,C,1\n4,D,2');
  expect([works(list), list.doubts[0].choices.map(settlingLine)]).toEqual([
    { 1: '?', A: '?', B: '?', C: '?', D: '-' },
    ['submissions: { "1": ["2", "3"] }', 'submissions: { "1": "1" }', 'submissions: { "1": nobody }'],
  ]);
});

test("numbers that run past the teams' are the students'", async () => {
  const list = await classOf(['1.ts', '3.ts'], 'id,name,group\n1,A,Team 2\n2,B,Team 1\n3,C,Team 1');
  expect(works(list)).toEqual({ A: '1', B: '-', C: '3' });
});

test("a repository that Classroom's grades list for each member is the group's", async () => {
  const roster =
    'github_username,student_repository_name,group_name\na,lab-owls,owls\nb,lab-owls,owls\nc,lab-bats,bats';
  const { students, doubts } = await classOf(['lab-owls/a.ts', 'lab-bats/a.ts'], roster);
  expect([students.map(({ work }) => work.key).sort(), doubts]).toEqual([['lab-bats', 'lab-owls', 'lab-owls'], []]);
});

test("the ids in Canvas's group export stand under ID, though its other numbers collide with them", async () => {
  const roster = 'name,canvas_user_id,user_id,group_name\nA,101,102,Team 1\nB,102,101,Team 1';
  expect(upload(await classOf(['team1_101_9001_a.ts'], roster))).toEqual(['A,101,,7', 'B,102,,7']);
});

test("work in doubt is not imported, even under Canvas's own id", async () => {
  const roster = 'name,canvas_user_id,group_name\nA,101,Team 2\nB,102,Team 1';
  const lines = upload(await classOf(['team1_101_9001_a.ts'], roster));
  expect(lines.map((line) => line.split(',').at(-1))).toEqual(['', '', '']);
});

test('a doubt says that no group has the name, where there are groups', async () => {
  const { doubts } = await classOf(
    ['owls_101_9001_a.ts'],
    'name,canvas_user_id,group\nStudent A,101,1\nStudent B,102,1',
  );
  expect(doubts[0].text).toMatch(/No group is called "owls"\.$/);
});

test('a folder that names two students can be given to both', async () => {
  const { doubts } = await classOf(['Student A and Student B/a.ts'], 'id,name\n1,Student A\n2,Student B');
  expect(doubts[0].choices[0].owners[0][1]).toEqual(['1', '2']);
});

test.each([
  'identifier,github_username,github_id,name\nStudent A,alpha,102,Al\n"B, Student",beta,101,',
  'assignment_name,github_username,roster_identifier,student_repository_name\nLab,alpha,sta,lab-alpha\nLab,beta,stb,lab-beta',
])("Classroom's identifier leads to the gradebook (%#)", async (roster) => {
  const { students, warnings } = await classOf(['lab-alpha/a.ts', 'lab-beta/a.ts'], roster, SHEET);
  expect([students.map(({ rows }) => rows), warnings]).toEqual([[[2], [3]], []]);
});

const WORKSHEET =
  'Identifier,Full name,Status,Group,Grade,Maximum Grade\nParticipant 501,Student A,x y,Team 1,,10\nParticipant 502,Student B,x y,Team 1,,10\n';

test('a group is one, though the roster has only its number', async () => {
  const { students } = await classOf(['Team 1/a.ts'], 'id,name,group\n7001,Student A,1', WORKSHEET);
  expect(students.flatMap(({ work, rows }) => (work ? rows : [])).sort()).toEqual([1, 2]);
});

test('no one gets 0 who may be a member that the gradebook calls otherwise', async () => {
  const list = await classOf(['Team 1/a.ts'], 'id,name\n7001,Student A\n7002,Renamed', WORKSHEET);
  expect([works(list).Renamed, list.doubts.length]).toEqual(['?', 1]);
});

test('a number proves nothing while two columns dispute the others', async () => {
  const list = await classOf(['101.ts', '102.ts', '103.ts'], 'name,canvas_user_id,user_id\nA,102,101\nB,103,102');
  expect(new Set(Object.values(works(list)))).toEqual(new Set('?'));
});
