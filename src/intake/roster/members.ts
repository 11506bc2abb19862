import { groupBy } from '../../base/group-by.js';
import { listing } from '../../base/words.js';
import type { Id } from '../identity/columns.js';
import { firstFilled } from '../identity/link.js';
import { looseName } from '../identity/names.js';
import type { Layout } from '../layout-names.js';
import type { Handin } from '../layouts/types.js';
import { firstStudent, guessColumns, looksLikeName, withoutRemarks } from './contents.js';
import { headerIndex, holdsCanvasIds, nameColumns, titled } from './headings.js';
import { bestColumn, formsAmong, looseId, participantId } from './ids.js';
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

const PREFERRED: Partial<Record<Layout, string>> = { canvas: 'id', blackboard: 'username', gradescope: 'sid' };

/** The people of a list in no platform's form. The submitters' ids show which column holds such ids. */
export function membersOf(table: readonly Row[], file: string, { layout, handins, warnings }: Reading): Member[] {
  const all = table.filter((row) => row.some(Boolean) && !/^(# |```)/.test(row[0] ?? ''));
  // Moodle's worksheet, less its grades. A student number such as `S1` has the same shape, but a shorter word.
  const isWorksheet = (row: Row): boolean =>
    row.length > 3 && /^(\D{5}|[^ -~])/.test(row[0] ?? '') && !!participantId(row[0]);
  const worksheetAt = layout === 'moodle' && isWorksheet(all.at(-1) ?? []) ? all.findIndex(isWorksheet) - 1 : -1;
  const headerAt = worksheetAt >= 0 ? worksheetAt : headerIndex(all);
  const submitters = handins.flatMap(formsAmong(handins));
  const handedIn = new Set(submitters.map(looseId));
  const below = all.slice(headerAt + 1).filter(([first]) => first !== 'Points Possible' && first !== 'Student, Test');
  const kept = withoutRemarks(below, (cell) => handedIn.has(looseId(cell)));
  const start = headerAt < 0 ? firstStudent(kept, submitters) : 0;
  const rows = kept.slice(Math.max(0, start));
  const header = all[headerAt] ?? [];

  const preferred = worksheetAt >= 0 ? 0 : header.map(looseName).indexOf(PREFERRED[layout] ?? 'id');
  const known = {
    ids: [...new Set([...(preferred >= 0 ? [preferred] : []), ...titled(header, 'id')])],
    name: firstFilled(nameColumns(header), worksheetAt >= 0 ? [1] : []),
  };
  const guessed = worksheetAt >= 0 ? { ids: [], name: [] } : guessColumns(header, rows, known, submitters);
  const readings = [...guessed.ids.map((at) => ({ at, as: 'ids' })), ...guessed.name.map((at) => ({ at, as: 'names' }))]
    .sort((a, b) => a.at - b.at)
    .map(({ at, as }) => `column ${at + 1} ("${header[at] || rows[0]?.[at] || ''}") as ${as}`);
  const students = new Set(rows);
  const shown = (row: Row = []): string => row.filter(Boolean).join(', ');
  if (readings.length > 0 && rows.length > 0)
    warnings.push(
      `"${file}" was read by its content: ${readings.join(', ')}. If that is wrong, head the columns "id", "name" and "group".`,
    );
  if (start < 0 && rows.length > 0)
    warnings.push(`"${file}" has no "id" heading, so its first row, "${shown(rows[0])}", was read as a student.`);
  warnings.push(
    ...listing(
      `Rows of "${file}" that were not read as students`,
      below.filter((row) => !students.has(row)).map(shown),
    ),
  );

  const columns = {
    header,
    ids: [...known.ids, ...guessed.ids],
    name: [...known.name, ...guessed.name],
    groups: titled(header, 'group'),
    platform: worksheetAt >= 0 ? ('moodle' as const) : undefined,
  };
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
  // GitHub Classroom's identifier is whatever the instructor chose, and its `name` whatever the student did.
  const identifiers = platform ? [] : columns.ids.filter((at) => /identifier$/.test(looseName(header[at] ?? '')));
  const listed = Array.from(rows, ([index, written]) => {
    const row = cut(written);
    const cells = (places: readonly number[]): string[] => places.map((at) => row[at] ?? '').filter(Boolean);
    const name = cells(identifiers).find(looksLikeName) ?? (cells(columns.name).join(' ') || undefined);
    const ids = columns.ids.flatMap((at, position): Id[] => {
      const column = header[at] ? `"${header[at]}" in the ${list}` : `column ${at + 1} of the ${list}`;
      const issuer = holdsCanvasIds(header[at]) ? 'canvas' : position === 0 ? platform : undefined;
      return row[at] ? [{ column, value: row[at], issuer }] : [];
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
