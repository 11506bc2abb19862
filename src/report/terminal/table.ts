import { sum } from '../../../reference/core/numbers.js';
import { padded, plainLine, WIDTH, widthOf, wrap } from './text.js';

const GAP = '  ';
const NARROWEST = 6;

interface TableOptions {
  readonly width?: number;
  /** The positions of the columns that line up on the right. */
  readonly right?: readonly number[];
}

export function columnWidths(rows: readonly (readonly string[])[]): number[] {
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, widthOf(cell));
  return widths;
}

export function totalWidth(widths: readonly number[]): number {
  return sum(widths) + GAP.length * (widths.length - 1);
}

/** The lines of each row. Cells are made plain; the widest columns wrap until the table fits. */
export function tableRows(
  given: readonly (readonly string[])[],
  { width = WIDTH, right = [] }: TableOptions = {},
): string[][] {
  const rows = given.map((row) => row.map(plainLine));
  const widths = columnWidths(rows).map((columnWidth) => Math.min(columnWidth, width));
  while (totalWidth(widths) > width && Math.max(...widths) > NARROWEST) {
    const widest = Math.max(...widths);
    widths[widths.lastIndexOf(widest)] = widest - 1;
  }
  return rows.map((row) => {
    const cells = row.map((cell, column) =>
      widthOf(cell) > (widths[column] ?? 0) ? wrap(cell, widths[column] ?? 0) : [cell],
    );
    return Array.from({ length: Math.max(...cells.map((lines) => lines.length)) }, (_, line) =>
      cells
        .map((lines, column) =>
          padded(lines[line] ?? '', widths[column] ?? 0, right.includes(column) ? 'right' : 'left'),
        )
        .join(GAP)
        .trimEnd(),
    );
  });
}

export function table(rows: readonly (readonly string[])[], options?: TableOptions): string[] {
  return tableRows(rows, options).flat();
}
