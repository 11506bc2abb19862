// A class whose truth is known, written out as each platform and each instructor would write it.
import fc from 'fast-check';
import { csvRow } from '../../src/base/csv.js';

const GROUPS = ['Team 1', 'Team 1.1', 'Team 11', 'Team 2'];
const table = (...rows) => rows.map(csvRow).join('');
const full = ({ first, last }) => `${first} ${last}`;
const onCanvas = (name) => name.toLowerCase().replace(/\W/g, '');

/** Where numbers collide, each system gives the same numbers to other people. The first student always hands in. */
export const classes = (more = {}) =>
  fc
    .record({
      students: fc.array(fc.record({ isAbsent: fc.boolean(), isNamesake: fc.boolean(), group: fc.nat(3) }), {
        minLength: 4,
        maxLength: 12,
      }),
      hasNamesakes: fc.boolean(),
      collides: fc.boolean(),
      inGroups: fc.boolean(),
      /** How many of the students, from the last, joined after the roster was made. */
      unlisted: fc.nat(1),
      ...more,
    })
    .map(({ students, hasNamesakes, collides, inGroups, unlisted }) => {
      const numberIn = (system, at) =>
        String(collides ? 101 + ((at + system) % students.length) : (system + 1) * 10_000 + at);
      const people = students.map(({ isAbsent, isNamesake, group }, at) => {
        const letter = String.fromCharCode(97 + at);
        const team = inGroups ? (at === 0 ? 0 : group) : undefined;
        const handsIn = at === 0 || (inGroups ? team === 0 || !students[team].isAbsent : !isAbsent);
        return {
          first: 'Student',
          last: hasNamesakes && isNamesake && at > 0 ? 'Namesake' : letter.toUpperCase(),
          number: numberIn(0, at),
          canvasId: numberIn(1, at),
          participant: numberIn(2, at),
          login: `login-${letter}`,
          github: `Hub${letter}`,
          email: `login-${letter}@example.edu`,
          group: GROUPS[team] ?? '',
          groupNumber: numberIn(3, team ?? 0),
          score: handsIn ? 1 + (team ?? at) : 0,
          isListed: at < students.length - unlisted,
        };
      });
      return { people, inGroups };
    });

/** Each takes a submitter, who stands for their group if they have one, and gives the path of their file. */
export const DOWNLOADS = {
  numbers: (one) => `${one.group || one.number}/buddy.ts`,
  groupNumbers: (one) => `${one.group.replace('Team ', '') || one.number}/buddy.ts`,
  logins: (one) => `${one.group || one.login}.ts`,
  names: (one) => `${one.group || full(one)}/${one.number}.ts`,
  repositories: (one) => `lab-3-${one.group ? one.group.replace(/\W/g, '-') : one.github}/buddy.ts`,
  canvas: (one) => `${onCanvas(one.group || one.last + one.first)}_${one.canvasId}_9${one.number}_buddy.ts`,
  moodle: (one) =>
    `${one.group || full(one)}_${one.group ? one.groupNumber : one.participant}_assignsubmission_file/buddy.ts`,
  blackboard: (one) => `Lab 3_${one.group || one.login}_poging_2026-10-05-14-32-11_buddy.ts`,
  gradescope: (one) => `submission_${one.number}/buddy.ts`,
};

/** A file's text is the score that it earns. */
export function downloadOf(layout, { people }) {
  const submitters = people.filter(
    (one) => one.score > 0 && (!one.group || one === people.find(({ group }) => group === one.group)),
  );
  const files = Object.fromEntries(submitters.map((one) => [DOWNLOADS[layout](one), String(one.score)]));
  if (layout === 'blackboard')
    for (const one of submitters)
      files[DOWNLOADS.blackboard(one).replace('_buddy.ts', '.txt')] =
        `Naam: ${one.group || full(one)} (${one.group || one.login})\n`;
  if (layout === 'gradescope') {
    const person = (one) => `  - :name: ${full(one)}\n    :sid: '${one.number}'\n    :email: ${one.email}\n`;
    const team = (one) => people.filter((other) => other === one || (one.group && other.group === one.group));
    files['submission_metadata.yml'] = submitters
      .map((one) => `submission_${one.number}:\n  :submitters:\n${team(one).map(person).join('')}`)
      .join('');
  }
  return files;
}

export const ROSTERS = {
  numbers: (people) => table(['id', 'name'], ...people.map((one) => [one.number, full(one)])),
  complete: (people) =>
    table(
      ['Student number', 'Last name', 'First name', 'Login', 'GitHub', 'Email', 'Group'],
      ...people.map((one) => [one.number, one.last, one.first, one.login, one.github, one.email, one.group]),
    ),
  counted: (people) =>
    table(
      ['序号', '学号', '姓名', '账号', '小组'],
      ...people.map((one, at) => [at + 1, one.number, full(one), one.login, one.group.replace('Team ', '')]),
      [`合计：${people.length}人`],
    ),
  canvasGroups: (people) =>
    table(
      ['name', 'canvas_user_id', 'user_id', 'login_id', 'group_name'],
      ...people.map((one) => [`${one.last}, ${one.first}`, one.canvasId, one.number, one.login, one.group]),
    ),
  classroomNames: (people) =>
    table(['identifier', 'github_username', 'name'], ...people.map((one) => [full(one), one.github, ''])),
  classroom: (people) =>
    table(
      ['identifier', 'github_username', 'github_id', 'name'],
      ...people.map((one) => [one.login, one.github, one.canvasId, '']),
    ),
};

/** The grade is in the last column but one, and the students are the last rows. */
export const SHEETS = {
  canvas: (people) =>
    table(
      ['Student', 'ID', 'SIS User ID', 'SIS Login ID', 'Section', 'Lab (7)', 'Current Score'],
      ['Points Possible', '', '', '', '', 100, '(read only)'],
      ...people.map((one) => [`${one.last}, ${one.first}`, one.canvasId, one.number, one.login, 'A', '', '']),
    ),
  moodle: (people) =>
    table(
      ['Identifikator', 'Polno ime', 'Številka', 'E-naslov', 'Status', 'Skupina', 'Ocena', 'Najvišja ocena'],
      ...people.map((one) => [
        `Udeleženec ${one.participant}`,
        full(one),
        one.number,
        one.email,
        'x',
        one.group,
        '',
        '100,00',
      ]),
    ),
  blackboard: (people) =>
    table(
      ['Last Name', 'First Name', 'Username', 'Student ID', 'Lab [Total Pts: 100 Score] |1', 'Availability'],
      ...people.map((one) => [one.last, one.first, one.login, one.number, '', 'Yes']),
    ),
};
