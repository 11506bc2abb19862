import { fold } from '../../base/words.js';
import { nameColumns, titled } from './headings.js';
import { participantId } from './ids.js';
import type { Columns } from './members.js';
import type { Row } from './table.js';

export interface GradeColumn {
  readonly index: number;
  /** The title without the platform's additions. */
  readonly title: string;
  /** The most that the column takes, as the sheet writes it. */
  readonly outOf: string;
}

/** A platform's grade sheet, as far as we need to understand it. */
export interface Sheet extends Columns {
  /** The students' rows by their index in the file. */
  readonly students: ReadonlyMap<number, Row>;
  readonly gradeColumns: readonly GradeColumn[];
}

const HEADER_WITHIN = 20;
const NUMBER = /^\d+([.,]\d+)*$/;

/** Knows a sheet by its content, since its headers may be translated. */
export function recognise(rows: readonly Row[]): Sheet | undefined {
  for (const [at, header] of rows.slice(0, HEADER_WITHIN).entries()) {
    if (header.filter(Boolean).length < 2) continue;
    const below = [...rows.entries()].filter(([index, row]) => index > at && row.filter(Boolean).length > 1);
    const sheet = canvas(header, below) ?? blackboard(header, below) ?? moodle(header, below);
    if (sheet) return sheet;
  }
  return undefined;
}

/** `1,000` is a thousand; `10,00` and `1.000,00` have a decimal comma. */
export function numberIn(text: string): number {
  if (!NUMBER.test(text)) return Number.NaN;
  return Number(hasDecimalComma(text) ? text.replaceAll('.', '').replace(',', '.') : text.replaceAll(',', ''));
}

export function hasDecimalComma(text: string): boolean {
  return /^[\d.]+,(\d{1,2}|\d{4,})$/.test(text);
}

function canvas(header: Row, below: [number, Row][]): Sheet | undefined {
  const idColumns = columnsCalled(header, ['id', 'sisuserid', 'sisloginid']);
  const [section] = columnsCalled(header, ['section']);
  if (!/^(student|lastname)$/.test(fold(header[0] ?? '')) || idColumns.length === 0 || section === undefined)
    return undefined;
  const points = below.find(([, row]) => fold(row[0] ?? '') === 'pointspossible')?.[1] ?? [];
  const gradeColumns = header.flatMap((title, index) => {
    const outOf = points[index] ?? '';
    const isAssignment = index > section && (NUMBER.test(outOf) || /\(\d+\)$/.test(title));
    return isAssignment ? [{ index, title: title.replace(/ \(\d+\)$/, ''), outOf }] : [];
  });
  const students = below.filter(([, row]) => row[0] !== 'Student, Test' && idColumns.some((at) => row[at]));
  const platform = fold(header[idColumns[0] ?? 0] ?? '') === 'id' ? 'canvas' : undefined;
  return {
    header,
    students: new Map(students),
    ids: idColumns,
    platform,
    name: nameColumns(header),
    groups: titled(header, 'group'),
    gradeColumns,
  };
}

function blackboard(header: Row, below: [number, Row][]): Sheet | undefined {
  const columns = header.flatMap((cell, index) => {
    const { title, inside, id } =
      /^(?<title>.*)\[(?<inside>[^[\]]*:[^[\]]*)\] *(?<id>\| *\d+)?$/s.exec(cell)?.groups ?? {};
    if (title === undefined || inside === undefined || !(id || /total pts/i.test(inside))) return [];
    // A column that Blackboard works out says `up to 100`, and a column of text has no points.
    return [{ index, title: title.trim(), outOf: /: *([\d.,]+)/.exec(inside)?.[1] ?? '' }];
  });
  if (columns.length === 0) return undefined;
  const named = [...columnsCalled(header, ['username']), ...columnsCalled(header, ['studentid'])];
  const gradeColumns = columns.filter(({ outOf }) => numberIn(outOf) > 0);
  return {
    header,
    students: new Map(below),
    ids: named.length > 0 ? named : [2, 3],
    name: named.length > 0 ? nameColumns(header) : [1, 0],
    groups: titled(header, 'group'),
    gradeColumns,
  };
}

function moodle(header: Row, below: [number, Row][]): Sheet | undefined {
  const rows = below.map(([, row]) => row);
  if (rows.length === 0 || participantId(header[0]) || !rows.every((row) => participantId(row[0]))) return undefined;
  // The maximum is the same number in every row, and the grade stands just before it.
  const isMaximum = (at: number): boolean =>
    rows.every((row) => row[at] === rows[0]?.[at] && numberIn(row[at] ?? '') > 0);
  const isGrade = (at: number): boolean => rows.every((row) => !row[at] || row[at] === '-' || NUMBER.test(row[at]));
  const gradeColumns = header.flatMap((title, index) =>
    index > 0 && isGrade(index) && isMaximum(index + 1) && !isMaximum(index + 2)
      ? [{ index, title, outOf: rows[0]?.[index + 1] ?? '' }]
      : [],
  );
  const last = gradeColumns.at(-1);
  if (last === undefined) return undefined;
  // Between the name and the grade, a column of distinct words holds ids, and any other may hold the groups.
  const between = [...header.keys()].slice(2, last.index);
  const isId = (at: number): boolean => {
    const cells = rows.map((row) => row[at] ?? '').filter(Boolean);
    return new Set(cells).size === cells.length && cells.every((cell) => /^\S+$/.test(cell));
  };
  const groups = titled(header, 'group');
  const english = gradeColumns.filter(({ title }) => title === 'Grade');
  return {
    header,
    students: new Map(below),
    ids: [0, ...between.filter((at) => isId(at) && !groups.includes(at))],
    platform: 'moodle',
    // Under blind marking there are no names.
    name: header[1] === 'Status' ? [] : [1],
    groups:
      groups.length > 0
        ? groups
        : between.filter((at) => !isId(at) || !rows.some((row) => /^\d+$|@/.test(row[at] ?? ''))),
    gradeColumns: english.length > 0 ? english : gradeColumns,
  };
}

function columnsCalled(header: Row, titles: readonly string[]): number[] {
  return header.flatMap((title, index) => (titles.includes(fold(title)) ? [index] : []));
}
