import { readFileSync } from 'node:fs';
import { decodeText } from '../../base/decode.js';
import { fileTrouble, InputError } from '../../base/errors.js';
import type { Layout } from '../layout-names.js';
import { bestColumn, looseName, participantId } from './ids.js';
import { cellText, checkTableBytes, parseTable } from './table.js';

export interface Member {
  readonly id: string;
  readonly name: string;
  readonly group: string;
  /** The member's other ids, such as a login or an email address. */
  readonly aliases: readonly string[];
}

type Row = readonly string[];

const HEADERS = {
  id: /^(id|identifier|sid|(student|user|sisuser|sislogin|login|net|participant)id|(student|id)(number|no)|username|login|github(username)?|email(address)?)$/,
  name: /^((full|student)?name|student)$/,
  first: /^(first|given)name$/,
  last: /^(last|family|sur)name$/,
  group: /^((group|team)(name)?|gruppe|groupe|grupo|gruppo|groep)$/,
};
const PREFERRED: Partial<Record<Layout, string>> = { canvas: 'id', blackboard: 'username', gradescope: 'sid' };
const HEADER_WITHIN = 20;

/** The people on a roster. `submitters` shows which column holds the ids that the download uses. */
export function readRoster(file: string, layout: Layout, submitters: readonly string[], warnings: string[]): Member[] {
  const all = rowsOf(file);
  const isWorksheet = (row: Row): boolean => row.length > 3 && participantId(row[0]) !== undefined;
  const worksheetAt = layout === 'moodle' && isWorksheet(all.at(-1) ?? []) ? all.findIndex(isWorksheet) - 1 : -1;
  const headerAt = worksheetAt >= 0 ? worksheetAt : headerIndex(all);
  const header = (all[headerAt] ?? []).map(looseName);
  const columns = (pattern: RegExp): number[] => header.flatMap((title, at) => (pattern.test(title) ? [at] : []));
  let rows = all.slice(headerAt + 1).filter((row) => !isCanvasExtra(row));
  if (worksheetAt >= 0) rows = rows.map((row) => row.with(0, participantId(row[0]) ?? row[0] ?? ''));

  const preferred = worksheetAt >= 0 ? 0 : header.indexOf(PREFERRED[layout] ?? 'id');
  const idColumns = [...(preferred >= 0 ? [preferred] : []), ...columns(HEADERS.id)];
  const everyColumn = [...(all[headerAt] ?? all.at(-1) ?? []).keys()];
  const [groupAt = -1] = columns(HEADERS.group);
  const { column } = bestColumn(rows, [...idColumns, ...everyColumn.filter((at) => at !== groupAt)], submitters);
  if (headerAt < 0) rows = belowUnknownHeader(rows, column, submitters, file, warnings);

  const [[firstAt = -1], [lastAt = -1]] = [columns(HEADERS.first), columns(HEADERS.last)];
  const guessed = worksheetAt >= 0 || (headerAt < 0 && column === 0) ? 1 : -1;
  const [nameAt = guessed] = columns(HEADERS.name);
  const members = rows.map((row) => {
    const name = row[nameAt] || `${row[firstAt] ?? ''} ${row[lastAt] ?? ''}`.trim();
    const aliases = idColumns.map((at) => row[at] ?? '').filter(Boolean);
    return { id: row[column] || aliases[0] || name, name, group: row[groupAt] ?? '', aliases };
  });
  if (!members.some((member) => member.id))
    throw new InputError(`The roster "${file}" lists no students. It needs an "id" column and a row for each student.`);
  return members.filter((member) => member.id);
}

function rowsOf(file: string): Row[] {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (cause) {
    throw new InputError(`Cannot read the roster "${file}": ${fileTrouble(cause)}.`, { cause });
  }
  checkTableBytes(bytes, file);
  const { rows } = parseTable(decodeText(bytes).replace(/^sep=.\n/i, '\n'), file);
  return rows.map((row) => row.map(cellText)).filter((row) => row.some(Boolean) && !/^(# |```)/.test(row[0] ?? ''));
}

function headerIndex(rows: readonly Row[]): number {
  const isTitle = (cell: string): boolean => Object.values(HEADERS).some((pattern) => pattern.test(looseName(cell)));
  const counts = rows.slice(0, HEADER_WITHIN).map((row) => row.filter(isTitle).length);
  const most = Math.max(0, ...counts);
  return most === 0 ? -1 : counts.indexOf(most);
}

function isCanvasExtra([first]: Row): boolean {
  return first === 'Points Possible' || first === 'Student, Test';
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
  const start = rows.findIndex((row) => /^\d+$/.test(row[column] ?? ''));
  if (start > 0 && rows.slice(start).every((row) => /^\d*$/.test(row[column] ?? ''))) return rows.slice(start);
  warnings.push(`"${file}" has no "id" heading, so its first row, "${first.join(', ')}", was read as a student.`);
  return rows;
}
