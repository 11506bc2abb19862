import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../base/errors.js';
import { groupBy } from '../../base/group-by.js';
import { megabytes } from '../../base/sizes.js';
import { LIMITS } from '../limits.js';

export interface Table {
  readonly delimiter: string;
  /** Every record, empty ones too, with its cells as they are written, less their quotes. */
  readonly rows: readonly (readonly string[])[];
}

const DELIMITERS = ['\t', ';', ','];
const OPTIONS = { relax_column_count: true, relax_quotes: true, record_delimiter: ['\r\n', '\n', '\r'] };
const SAMPLE_ROWS = 50;

/** Refuses what is no text table, before it is decoded. */
export function checkTableBytes(bytes: Uint8Array, file: string): void {
  const signature = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (signature === '504b0304' || signature === 'd0cf11e0')
    throw new InputError(`"${file}" is a spreadsheet workbook. Save it as CSV and give that file.`);
  if (bytes.length > LIMITS.sheetBytes)
    throw new InputError(`"${file}" takes more than ${megabytes(LIMITS.sheetBytes)}. Is it the right file?`);
}

/** Reads CSV with commas, semicolons or tabs. */
export function parseTable(text: string, file: string): Table {
  const fits = DELIMITERS.map((delimiter) => ({ delimiter, fit: fitOf(text, delimiter) }));
  const best = fits.reduce((a, b) => (b.fit > a.fit ? b : a));
  try {
    return { delimiter: best.delimiter, rows: parse(text, { ...OPTIONS, delimiter: best.delimiter }) };
  } catch (cause) {
    if (!(cause instanceof CsvError)) throw cause;
    const row = Number(cause.records) + 1;
    throw new InputError(`"${file}", row ${row}: a quotation mark is never closed. Close it or remove it.`, { cause });
  }
}

/** A cell as its author meant it, without the marks that keep Excel from reading it as a number. */
export function cellText(cell: string | undefined): string {
  return (cell ?? '')
    .trim()
    .replace(/^="(.*)"$|^'(?=\d)|^"(.*)"$/, '$1$2')
    .normalize('NFC');
}

/** The right delimiter splits the most rows into the same number of cells; more cells break a tie. */
function fitOf(text: string, delimiter: string): number {
  const rows = parse(text, { ...OPTIONS, delimiter, to: SAMPLE_ROWS, skip_records_with_error: true });
  const widths = groupBy(
    rows.filter((row) => row.length > 1),
    (row) => String(row.length),
  );
  return Math.max(0, ...Array.from(widths, ([width, alike]) => alike.length + 1 - 1 / Number(width)));
}
