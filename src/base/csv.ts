import { stringify } from 'csv-stringify/sync';

/** Starts a CSV file, so that Excel reads it as UTF-8. */
export const CSV_BOM = '\uFEFF';

type Cell = string | number | null | undefined;

/** Text that a spreadsheet would run as a formula gets a `'` in front. */
export function asText(cell: string): string {
  return /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(cell) ? `'${cell}` : cell;
}

/** One line of CSV, with its line ending. */
export function csvRow(cells: readonly Cell[]): string {
  const safe = cells.map((cell) => (typeof cell === 'string' ? asText(cell) : cell));
  // Where Excel splits on semicolons, quotes keep one from starting a new cell.
  return stringify([safe], { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ });
}
