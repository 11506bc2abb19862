import { groupBy } from '../../base/group-by.js';
import type { Id } from '../identity/columns.js';
import { looseName } from '../identity/names.js';
import type { Layout } from '../layout-names.js';
import type { Handin } from '../layouts/types.js';
import { bestColumn, formsAmong, participantId } from './ids.js';
import type { Row } from './table.js';
import { type Timing, timingOf } from './worksheet-times.js';

/** A person, as a roster or a gradebook lists them. */
export interface Member {
  /** What they are called in the results, if they handed in nothing under a name of their own. */
  readonly id: string;
  readonly name?: string;
  readonly ids: readonly Id[];
  readonly groups: readonly string[];
  /** Their rows in the file: a student in two sections has two. */
  readonly rows: readonly number[];
  readonly timing?: Timing;
  /** What Moodle calls everyone under blind marking: "Participant", in its language. */
  readonly unnamed?: string;
}

/** Which columns of a table say who a row is about. */
export interface Columns {
  readonly header: Row;
  /** The likeliest first. */
  readonly ids: readonly number[];
  /** The platform whose own numbers are in the first of `ids`. */
  readonly platform?: 'canvas' | 'moodle';
  /** The parts of the name, in the order in which they are shown. */
  readonly name: readonly number[];
  readonly groups: readonly number[];
}

export interface Reading {
  readonly layout: Layout;
  readonly handins: readonly Handin[];
  readonly warnings: string[];
}

const TITLES = {
  id: /^(id|identifier|sid|(student|user|sisuser|sislogin|login|net|participant|canvas(user)?)id|(student|id)(number|no)|username|login|github(username)?|email(address)?)$/,
  name: /^((full|student)?name|student)$/,
  first: /^(first|given)name$/,
  last: /^(last|family|sur)name$/,
  group: /^((group|team)(name)?|gruppe|groupe|grupo|gruppo|groep)$/,
};
const PREFERRED: Partial<Record<Layout, string>> = { canvas: 'id', blackboard: 'username', gradescope: 'sid' };
const HEADER_WITHIN = 20;

export function titled(header: Row, kind: keyof typeof TITLES): number[] {
  return header.flatMap((title, at) => (TITLES[kind].test(looseName(title)) ? [at] : []));
}

export function nameColumns(header: Row, otherwise: readonly number[]): readonly number[] {
  const parts = [...titled(header, 'first').slice(0, 1), ...titled(header, 'last').slice(0, 1)];
  return [titled(header, 'name').slice(0, 1), parts].find((columns) => columns.length > 0) ?? otherwise;
}

export function headerIndex(rows: readonly Row[]): number {
  const isTitle = (cell: string): boolean => Object.values(TITLES).some((pattern) => pattern.test(looseName(cell)));
  const counts = rows.slice(0, HEADER_WITHIN).map((row) => row.filter(isTitle).length);
  const most = Math.max(0, ...counts);
  return most === 0 ? -1 : counts.indexOf(most);
}

/** The people of a list in no platform's form. The submitters' ids show which column holds such ids. */
export function membersOf(table: readonly Row[], file: string, { layout, handins, warnings }: Reading): Member[] {
  const all = table.filter((row) => row.some(Boolean) && !/^(# |```)/.test(row[0] ?? ''));
  // Moodle's worksheet, less its grades. A student number such as `S1` has the same shape, but a shorter word.
  const isWorksheet = (row: Row): boolean =>
    row.length > 3 && /^(\D{5}|[^ -~])/.test(row[0] ?? '') && !!participantId(row[0]);
  const worksheetAt = layout === 'moodle' && isWorksheet(all.at(-1) ?? []) ? all.findIndex(isWorksheet) - 1 : -1;
  const headerAt = worksheetAt >= 0 ? worksheetAt : headerIndex(all);
  const header = all[headerAt] ?? [];
  let rows = all.slice(headerAt + 1).filter(([first]) => first !== 'Points Possible' && first !== 'Student, Test');

  const preferred = worksheetAt >= 0 ? 0 : header.map(looseName).indexOf(PREFERRED[layout] ?? 'id');
  const known = [...(preferred >= 0 ? [preferred] : []), ...titled(header, 'id')];
  const groups = titled(header, 'group');
  // No download is named by GitHub's numbers, so they could match only by chance.
  const others = [...(all[headerAt] ?? all.at(-1) ?? []).keys()].filter(
    (at) => !groups.includes(at) && header[at] !== 'github_id',
  );
  const submitters = handins.flatMap(formsAmong(handins));
  const best = worksheetAt >= 0 ? 0 : bestColumn(rows, [...known, ...others], submitters).column;
  if (headerAt < 0) rows = belowUnknownHeader(rows, best, submitters, file, warnings);

  // Folders may be named for the students, and then the best column is the names, which need not be unique.
  const name = nameColumns(header, worksheetAt >= 0 || (headerAt < 0 && best <= 1) ? [1] : []);
  const ids = [...new Set([...known, ...(name.includes(best) ? [] : [best]), ...(headerAt < 0 ? [0] : [])])];
  const columns = { header, ids, name, groups, platform: worksheetAt >= 0 ? ('moodle' as const) : undefined };
  return membersIn(new Map(rows.entries()), columns, 'roster', handins);
}

/** `list` is what to call the table. */
export function membersIn(
  rows: ReadonlyMap<number, Row>,
  columns: Columns,
  list: string,
  handins: readonly Handin[],
): Member[] {
  const { header, platform } = columns;
  const cut = (row: Row): Row => (platform === 'moodle' ? row.with(0, participantId(row[0]) ?? row[0] ?? '') : row);
  // One platform's numbers mean nothing in another's download.
  const isForeign =
    platform !== undefined &&
    handins.some(({ layout }) => layout !== 'plain') &&
    !handins.some(({ layout }) => layout === platform);
  const shown = [...columns.ids.slice(isForeign ? 1 : 0), ...(columns.name.length === 1 ? columns.name : [])];
  const { column: best } = bestColumn([...rows.values()].map(cut), shown, handins.flatMap(formsAmong(handins)));
  const listed = Array.from(rows, ([index, written]) => {
    const row = cut(written);
    const cells = (places: readonly number[]): string[] => places.map((at) => row[at] ?? '').filter(Boolean);
    const name = cells(columns.name).join(' ') || undefined;
    const ids = columns.ids.flatMap((at, position): Id[] => {
      const column = header[at] ? `"${header[at]}" in the ${list}` : `column ${at + 1} of the ${list}`;
      return row[at] ? [{ column, value: row[at], issuer: position === 0 ? platform : undefined }] : [];
    });
    const timing = platform === 'moodle' ? timingOf(row) : undefined;
    const unnamed = platform === 'moodle' ? written[0]?.replace(/\s*\d+$/, '') : undefined;
    return {
      id: row[best] || ids[0]?.value || name || '',
      name,
      ids,
      groups: cells(columns.groups),
      index,
      timing,
      unnamed,
    };
  });
  // Rows with nothing but a name may be namesakes.
  const people = groupBy(
    listed.filter(({ id }) => id !== ''),
    ({ name, ids, index }) => JSON.stringify([name, ids.length > 0 ? ids : index]),
  );
  return Array.from(people.values(), (own) => {
    const { index: _index, ...member } = own[0];
    return {
      ...member,
      groups: [...new Set(own.flatMap(({ groups }) => groups))],
      rows: own.map(({ index }) => index),
    };
  });
}

/** With no header that we know, the rows above the first that looks like a student's are taken for one. */
function belowUnknownHeader(
  rows: Row[],
  column: number,
  ids: readonly string[],
  file: string,
  warnings: string[],
): Row[] {
  const isId = (row: Row): boolean => bestColumn([row], [column], ids).matches > 0;
  const first = rows[0];
  if (first === undefined || isId(first) || /^\d+$/.test(first[column] ?? '')) return rows;
  // Ids are numbers, or else at least have a digit, which a title such as "OS 2026" has too.
  for (const shape of [/^\d+$/, /\d/]) {
    const start = rows.findIndex((row) => shape.test(row[column] ?? ''));
    if (start > 0 && rows.slice(start).every((row) => !row[column] || shape.test(row[column])))
      return rows.slice(start);
  }
  warnings.push(`"${file}" has no "id" heading, so its first row, "${first.join(', ')}", was read as a student.`);
  return rows;
}
