import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folders.js';
import { code, fileWith, readClass, workbook, zip } from './support.js';

const withRoster = (names, roster) =>
  readClass(folderWith(Object.fromEntries(names.map((name) => [name, code()]))), {
    roster: fileWith('list.csv', roster),
  });
const rows = ({ students }) => students.map(({ id, name }) => [id, name]);
const ROSTER = 'id,name\n1,"Présent, P"\n2,Absent\n';

test.each([
  ['plain', ROSTER],
  ['BOM and CRLF', `\uFEFF${ROSTER.replaceAll('\n', '\r\n')}`],
  ['UTF-16', iconv.encode(ROSTER, 'utf16')],
  ['Windows-1252', iconv.encode(ROSTER, 'windows-1252')],
  ['semicolons', 'sep=;\nID;Name\n1;Présent, P\n2;Absent'],
  ['tabs', 'Full name\tStudent ID\nPrésent, P\t1\nAbsent\t2'],
  ['a title and empty rows', 'Operating systems, spring\n\nid;name\n;\n1;Présent, P\n\n2;Absent\n2;Absent\n'],
  ['a space before a quote', 'id, name\n1, "Présent, P"\n2, Absent'],
  [
    'a workbook',
    workbook({ Notes: [], Class: [['Spring'], ['Student ID', 'Name'], [1, 'Présent, P'], [2, 'Absent']] }),
  ],
  ['no header', '1,"Présent, P"\n2,Absent'],
  ['a translated header', 'Matrikel,Studierende\n1,"Présent, P"\n2,Absent'],
  ['a title with a year above a translated header', 'OS 2026\nMatrikel,Studierende\n1,"Présent, P"\n2,Absent'],
  ['ids written as decimals', 'id,name\n1.0,"Présent, P"\n2,Absent'],
  ['zeros that the file name lacks', 'id,name\n001,"Présent, P"\n2,Absent'],
])('a roster: %s', async (kind, roster) => {
  const list = await withRoster(['1.ts'], roster);
  expect(rows(list)).toEqual([
    ['1', 'Présent, P'],
    ['2', 'Absent'],
  ]);
  expect([list.byId[2].work, list.doubts]).toEqual([undefined, []]);
  const warning = kind === 'Windows-1252' ? /read as windows-1252/ : /header/.test(kind) && /column 2 \(.*\) as names/;
  expect(list.warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

test.each([
  ['序号,学号,姓名,账号', []],
  ['Nr.,Matrikelnummer,Nachname,Benutzername', []],
  ['번호,학번,이름,아이디', []],
  ['№,Номер зачётки,ФИО,Логин', []],
  [
    'Sıra,Numara,Adı Soyadı,Hesap',
    [/column 2 .* as ids, column 3 .* as names, column 4 .* as ids/, /students: "Sıra, /],
  ],
])('headings in another language are understood, or the guess is told: %s', async (header, warnings) => {
  const list = await withRoster(
    ['7001.ts', 'stb.ts'],
    `${header}\n1,7001,Student A,sta\n2,7002,Student B,stb\n3,7003,Student C,stc`,
  );
  expect([rows(list), list.warnings]).toEqual([
    [
      ['7001', 'Student A'],
      ['7003', 'Student C'],
      ['stb', 'Student B'],
    ],
    warnings.map((warning) => expect.stringMatching(warning)),
  ]);
});

test.each(['Total: 2 students', 'Total,2', '合计：2人', '共2人', 'Printed 5 October 2026'])(
  'a remark on the list is no student: %s',
  async (remark) => {
    const list = await withRoster(['1.ts'], `${ROSTER}guest,Visitor\n\n${remark}`);
    expect([list.ids, list.warnings]).toEqual([['1', '2', 'guest'], [expect.stringContaining('not read as students')]]);
  },
);

test('beside "Vorname", "Name" is the family name', async () => {
  expect(rows(await withRoster(['7.ts'], 'Matrikelnummer;Name;Vorname\n7;A;Student'))).toEqual([['7', 'Student A']]);
});

test.each([
  [
    'present_5_1_buddy.ts',
    'Student,ID,SIS User ID,Section,Lab (1)\n,,,,Manual Posting\n    Points Possible,,,,10\nPresent,5,6,A,\nAbsent,6,5,A,\n"Student, Test",9,,A,',
  ],
  [
    'Present_5_assignsubmission_file/buddy.ts',
    'Kennung,Vollständiger Name,Status,Bewertung\nTeilnehmer/in5,Present,,\nTeilnehmer/in6,Absent,,',
  ],
  [
    'Lab_5_attempt_2025-03-01-10-00-00_a.ts',
    'Last Name\tFirst Name\tUsername\tStudent ID\nPresent\t\t5\t1\nAbsent\t\t6\t2',
  ],
])("a platform's sheet is a roster for %s", async (name, roster) => {
  const list = await withRoster([name], roster);
  expect([rows(list), list.warnings]).toEqual([
    [
      ['5', 'Present'],
      ['6', 'Absent'],
    ],
    [],
  ]);
});

test('cloned repositories are matched without the prefix that they share', async () => {
  const roster = 'identifier,github_username\n1,First\n2,second\n3,absent';
  const list = await withRoster(['lab-3-first/buddy.ts', 'lab-3-second/buddy.ts'], roster);
  expect([list.ids, list.warnings]).toEqual([['absent', 'lab-3-first', 'lab-3-second'], []]);
});

test("a group's work goes to each member, and its number is taken for nobody's", async () => {
  const roster =
    'Identifier,Full name,Status,Group\nParticipant 1,A,,Team 1\nParticipant 2,B,,Team 1\nParticipant 3,C,,Team 2';
  const { ids, byId } = await withRoster(['Team 1_3_assignsubmission_file/buddy.ts'], roster);
  expect(ids.map((id) => [id, byId[id].files['buddy.ts']])).toEqual([
    ['1', code()],
    ['2', code()],
    ['3', undefined],
  ]);
});

test("a lab group on the roster does not share one member's own work", async () => {
  expect((await withRoster(['a.ts'], 'id,group\na,Monday\nb,Monday')).byId.b.refusal).toBeDefined();
});

test('a roster inside the class folder is no student', async () => {
  const folder = folderWith({ 'a.ts': code(), 'list.csv': 'id\na' });
  expect((await readClass(folder, { roster: join(folder, 'list.csv') })).ids).toEqual(['a']);
});

test.each([
  ['id,name\n', /lists no students/],
  ['id,name\n1,"open\n2,b', /row 2: a quotation mark/],
  [zip({ 'xl/workbook.xml': '' }), /cannot be read as an .xlsx workbook/],
])('a bad roster is named (%#)', async (roster, message) => {
  await expect(withRoster(['a.ts'], roster)).rejects.toThrow(message);
});
