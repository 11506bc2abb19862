import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../base/errors.js';
import { groupBy } from '../../base/group-by.js';

export type Row = readonly string[];

export interface Table {
  readonly delimiter: string;
  /** Every record, empty ones too, with its cells as they are written, less their quotes. */
  readonly rows: readonly Row[];
}

const DELIMITERS = ['\t', ';', ','];
const OPTIONS = { relax_column_count: true, relax_quotes: true, record_delimiter: ['\r\n', '\n', '\r'] };
const SAMPLE_ROWS = 50;

/** True for .xlsx, and for the older .xls and a workbook with a password, which share a form. */
export function isWorkbook(bytes: Buffer): boolean {
  return ['504b0304', 'd0cf11e0'].includes(bytes.toString('hex', 0, 4));
}

/** Reads CSV with commas, semicolons or tabs. People who type it put a space before a quoted cell: `a, "b, c"`. */
export function parseTable(written: string, file: string, { isTyped = false } = {}): Table {
  const text = isTyped ? written.replace(/("(?:[^"]|"")*")|(?<=^|[,;\t]) +(?=")/gm, '$1') : written;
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
