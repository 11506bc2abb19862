import { readFileSync } from 'node:fs';
import { decode, encodingWarnings } from '../../base/decode.js';
import { fileTrouble, InputError } from '../../base/errors.js';
import { megabytes } from '../../base/sizes.js';
import { LIMITS } from '../limits.js';
import { headerIndex } from './headings.js';
import { type Member, membersIn, membersOf, type Reading } from './members.js';
import { recognise } from './sheet-kinds.js';
import { cellText, isWorkbook, parseTable, type Row } from './table.js';

/** The people on a roster: CSV, an Excel workbook, or a platform's own sheet. */
export async function readRoster(file: string, reading: Reading & { readonly encoding?: string }): Promise<Member[]> {
  const bytes = tableBytes(file, 'roster');
  const { rows, warnings } = isWorkbook(bytes)
    ? await workbookRows(bytes, file)
    : textRows(bytes, file, reading.encoding);
  reading.warnings.push(...warnings);
  const sheet = recognise(rows);
  const members = sheet ? membersIn(sheet.students, sheet, 'roster', reading.handins) : membersOf(rows, file, reading);
  if (members.length === 0)
    throw new InputError(`The roster "${file}" lists no students. It needs an "id" column and a row for each student.`);
  return members;
}

export function tableBytes(file: string, what: string): Buffer {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (cause) {
    throw new InputError(`Cannot read the ${what} "${file}": ${fileTrouble(cause)}.`, { cause });
  }
  if (bytes.length > LIMITS.sheetBytes)
    throw new InputError(`"${file}" takes more than ${megabytes(LIMITS.sheetBytes)}. Is it the right file?`);
  return bytes;
}

function textRows(bytes: Buffer, file: string, encoding?: string): { rows: Row[]; warnings: string[] } {
  const decoded = decode(bytes, encoding);
  const { rows } = parseTable(decoded.text.replace(/^sep=.\n/i, '\n'), file, { isTyped: true });
  return { rows: rows.map((row) => row.map(cellText)), warnings: encodingWarnings(`"${file}"`, decoded) };
}

async function workbookRows(bytes: Buffer, file: string): Promise<{ rows: Row[]; warnings: string[] }> {
  const { default: readWorkbook } = await import('read-excel-file/node');
  // A long student number stays as it is written.
  const all = await readWorkbook(bytes, { parseNumber: (text: string) => text }).catch((cause: unknown) => {
    throw new InputError(`"${file}" cannot be read as an .xlsx workbook. Save it as CSV or .xlsx, with no password.`, {
      cause,
    });
  });
  const sheets = all
    .map(({ sheet, data }) => ({ sheet, rows: data.map((row) => row.map((cell) => cellText(String(cell ?? '')))) }))
    .filter(({ rows }) => rows.some((row) => row.some(Boolean)));
  const { sheet, rows = [] } = sheets.find(({ rows }) => headerIndex(rows) >= 0) ?? sheets[0] ?? {};
  return {
    rows,
    warnings: sheets.length > 1 ? [`"${file}" has ${sheets.length} sheets; only "${sheet}" was read.`] : [],
  };
}
