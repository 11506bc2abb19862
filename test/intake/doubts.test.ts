import { expect, test } from 'vitest';
import { settlingLine } from '../../src/report/settling-line.js';
import { folderWith } from '../support/folders.js';
import { code, fileWith, readClass } from './support.js';

const classOf = (names, { roster, sheet, owners = {}, ...more } = {}) =>
  readClass(folderWith(Object.fromEntries(names.map((name) => [name, code(name)]))), {
    roster: roster && fileWith('roster.csv', roster),
    gradebook: sheet && fileWith('sheet.csv', sheet),
    owners: new Map(Object.entries(owners)),
    ...more,
  });
/** Each row as `id name`, with `?` if it is in doubt and `-` if it has no work. */
const rows = ({ students }) =>
  students.map(({ id, name, work, isInDoubt }) => [id, name, isInDoubt ? '?' : !work && '-'].filter(Boolean).join(' '));
const sheetRows = ({ students }) => Object.fromEntries(students.map(({ id, rows }) => [id, rows]));
const lines = ({ doubts }) => doubts.map(({ choices }) => choices.map(settlingLine));

const CANVAS =
  'Student,ID,SIS User ID,Section,Lab (7)\nPoints Possible,,,,10\n"A, Student",101,S1,x,\n"B, Student",102,S2,x,\n';
const CLASSROOM = 'identifier,github_username,github_id,name\nS1,alpha,102,\nS2,beta,101,\n';
const worksheet = (...people) =>
  `Identifier,Full name,Status,Group,Grade,Maximum Grade\n${people.map(([id, name, group = '']) => `Participant ${id},${name},x y,${group},,10.00\n`).join('')}`;

test('no one gets 0 while a submission that may be theirs is unmatched', async () => {
  const given = { roster: 'id,name\n1,Present\n2,Absent' };
  const open = await classOf(['1.ts', 'my-lab.ts'], given);
  expect(rows(open)).toEqual(['1 Present', '2 Absent ?', 'my-lab ?']);
  expect(lines(open)).toEqual([['submissions: { "my-lab": "2" }', 'submissions: { "my-lab": nobody }']]);
  expect(rows(await classOf(['1.ts', 'my-lab.ts'], { ...given, owners: { 'my-lab': ['2'] } }))).toEqual([
    '1 Present',
    '2 Absent',
  ]);
  expect(rows(await classOf(['1.ts', 'my-lab.ts'], { ...given, owners: { 'my-lab': [] } }))).toEqual([
    '1 Present',
    '2 Absent -',
  ]);
});

test("a Canvas user who is not in Canvas's own list is no one else", async () => {
  const list = await classOf(['astudent_101_9001_buddy.ts', 'studenttest_999_9002_buddy.ts'], { roster: CANVAS });
  expect([rows(list), list.warnings]).toEqual([
    ['101 A, Student', '102 B, Student -', '999 studenttest'],
    ['Not on the roster, but graded: "999".'],
  ]);
});

test("a Canvas file under another name than its user's may be a group's", async () => {
  const open = await classOf(['owls_101_9001_buddy.ts'], { roster: CANVAS });
  expect([rows(open), lines(open)[0][0]]).toEqual([
    ['101 A, Student', '102 B, Student ?'],
    'submissions: { "101": ["101", "102"] }',
  ]);
  const { byId } = await classOf(['owls_101_9001_buddy.ts'], { roster: CANVAS, owners: { 101: ['101', '102'] } });
  expect([byId[102].files, byId[102].canvasId]).toEqual([byId[101].files, '102']);
});

test('a roster of student numbers meets a Canvas download by name', async () => {
  const list = await classOf(['astudent_101_9001_buddy.ts'], {
    roster: 'id,name\n20240001,Student A\n20240002,Student B',
  });
  expect(list.students.map(({ id, canvasId }) => [id, canvasId])).toEqual([
    ['101', '101'],
    ['20240002', undefined],
  ]);
});

test("a Canvas user whom the roster calls otherwise keeps Canvas's id once the doubt is settled", async () => {
  const given = { roster: 'id,name\n20240001,Student A', owners: { 101: ['20240001'] } };
  expect((await classOf(['renamed_101_9001_buddy.ts'], given)).students).toMatchObject([
    { id: '101', name: 'Student A', canvasId: '101' },
  ]);
});

test('numbers that meet by chance give way to the names', async () => {
  const names = ['Student A_1002_assignsubmission_file/a.ts', 'Student B_1001_assignsubmission_file/a.ts'];
  expect(rows(await classOf(names, { roster: 'id,name\n1001,Student A\n1002,Student B' }))).toEqual([
    '1001 Student B',
    '1002 Student A',
  ]);
});

test('namesakes are told apart by id, and are a doubt without one', async () => {
  const names = ['Student A_502_assignsubmission_file/a.ts'];
  expect(sheetRows(await classOf(names, { sheet: worksheet([501, 'Student A'], [502, 'Student A']) }))).toEqual({
    502: [2],
  });
  expect(rows(await classOf(names, { roster: 'id,name\n1,Student A\n2,Student A\n3,Student B' }))).toEqual([
    '1 Student A ?',
    '2 Student A ?',
    '3 Student B -',
    '502 Student A ?',
  ]);
});

test("a name that differs does not undo Moodle's id, where other names show that it is no team's", async () => {
  const names = ['Student A_501_assignsubmission_file/a.ts', 'Renamed_502_assignsubmission_file/a.ts'];
  const sheet = worksheet([501, 'Student A'], [502, 'Student B']);
  expect(sheetRows(await classOf(names, { sheet }))).toEqual({ 501: [1], 502: [2] });
  expect(sheetRows(await classOf(names.slice(1), { sheet }))).toEqual({ 502: [] });
});

test('blind marking has ids and no names', async () => {
  const sheet = 'Identifier,Status,Grade,Maximum Grade\nParticipant 5,Submitted,,10.00\nParticipant 6,None,,10.00\n';
  expect(sheetRows(await classOf(['Participant_5_assignsubmission_file/a.ts'], { sheet }))).toEqual({ 5: [1] });
});

test('groups whose names differ in punctuation are two groups', async () => {
  const sheet = worksheet([501, 'Student A', 'Group 1.1'], [502, 'Student B', 'Group 11']);
  expect(sheetRows(await classOf(['Group 1.1_502_assignsubmission_file/a.ts'], { sheet }))).toEqual({ 502: [1] });
});

test("the roster's matches reach the gradebook", async () => {
  const list = await classOf(['lab-1-Alpha/a.ts', 'lab-1-beta/a.ts'], { roster: CLASSROOM, sheet: CANVAS });
  expect(sheetRows(list)).toEqual({ 'lab-1-Alpha': [2], 'lab-1-beta': [3] });
  expect(list.byId['lab-1-Alpha'].variants).toEqual(['lab-1-Alpha', '1-Alpha', 'Alpha', 'S1', 'alpha', '101']);
});

test('two repositories of one student are one doubt', async () => {
  const names = ['lab-1-alpha/a.ts', 'lab-1-alpha-1/a.ts', 'lab-1-beta/a.ts'];
  const open = await classOf(names, { roster: CLASSROOM, sheet: CANVAS });
  expect([sheetRows(open), open.doubts.length]).toEqual([
    { 'lab-1-alpha': [], 'lab-1-alpha-1': [], 'lab-1-beta': [3] },
    1,
  ]);
  const settled = await classOf(names, { roster: CLASSROOM, sheet: CANVAS, owners: { 'lab-1-alpha-1': ['S1'] } });
  expect([sheetRows(settled), settled.warnings]).toEqual([
    { 'lab-1-alpha-1': [2], 'lab-1-beta': [3] },
    ['By the adjustments, the submission "lab-1-alpha-1" is graded in place of the submission "lab-1-alpha".'],
  ]);
});

test('a student number within a longer name is proof, and a login there is only a hint', async () => {
  const roster = 'id,login\n20240001,ann\n20240002,lee\n20240003,kim';
  expect(rows(await classOf(['20240001_lab3.ts', 'kim.ts', 'lee-smith.ts'], { roster }))).toEqual([
    '20240001_lab3',
    'kim',
    'lee ?',
    'lee-smith ?',
  ]);
});

test.each([
  ['a name with a dash', ['student-a_20241005_1432_buddy.ts', 'student-b_20241006_1610_buddy.ts']],
  ['one id with two names', ['a_20241005_1432_buddy.ts', 'b_20241005_1610_buddy.ts']],
  ['a number with a leading zero', ['a_20241005_0915_buddy.ts', 'b_20241006_0800_buddy.ts']],
  ['two words for "attempt"', ['lab_1_a_2026-10-05-14-32-11_buddy.ts', 'lab_1_b_2026-10-05-14-32-11_buddy.ts']],
])('names that break a rule of a platform are not its download: %s', async (_rule, names) => {
  const { layout, ids } = await classOf(names);
  expect([layout, ids]).toEqual(['plain', names.map((name) => name.slice(0, -3))]);
});

test.each([
  [
    ['a_42_9001_20240001_buddy.ts', 'b_43_9002_buddy.ts'],
    ['42', '43'],
  ],
  [
    ['a_42_9001_20240001_buddy.ts', 'b_43_9002_20240002_buddy.ts'],
    ['42', '43'],
  ],
  [
    ['team_7_345_9015_buddy.ts', 'team_8_346_9016_buddy.ts'],
    ['345', '346'],
  ],
])("the other names show where a Canvas user's id stands (%#)", async (names, ids) => {
  expect((await classOf(names)).ids).toEqual(ids);
});

test("Canvas's suffix is undone, and a student's own numbering is kept", async () => {
  const { byId } = await readClass(
    folderWith({
      'a_1_10_answers-1.json': '{"fifo-1": []}',
      'a_1_11_answers-2.json': '{"fifo-2": []}',
      'b_2_12_answers.json': '{"fifo-1": []}',
      'b_2_13_answers-1.json': '{"fifo-1": [{}]}',
      'c_3_14_buddy.ts-1.txt': code(),
    }),
  );
  expect([1, 2, 3].map((id) => byId[id].files)).toEqual([
    { 'answers-1.json': '{"fifo-1": []}', 'answers-2.json': '{"fifo-2": []}' },
    { 'answers.json': '{"fifo-1": [{}]}' },
    { 'buddy.ts': code() },
  ]);
});
