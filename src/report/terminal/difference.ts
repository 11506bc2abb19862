import type { Block } from '../../../reference/core/blocks.js';
import type { Unit } from '../../../reference/core/technique.js';
import type { Schema } from '../../../reference/core/values.js';
import { type DiffRow, diffRows } from '../row-diff.js';
import { columnsOf, isMemoryMap, showValue } from '../values.js';
import { memoryBar } from './memory-bar.js';
import { draw, frameLabels, frameRow, rowCells } from './pictures.js';
import { tableRows } from './table.js';
import { beside, labelled, type Paint, WIDTH, widthOf } from './text.js';

const [EXPECTED, YOURS] = ['    expected  ', '    yours     '];
const ROOM = WIDTH - EXPECTED.length;
const MOST_ROWS = 16;
/** A longer list is shown by its differing rows alone. */
const MOST_DRAWN = 128;

/** Expected against actual for one field, with the difference marked by signs as well as by colour. */
export function renderDifference(
  schema: Schema,
  expected: unknown,
  actual: unknown,
  unit: Unit,
  paint: Paint,
): string[] {
  const both = (wanted: string[], given: string[]): string[] => [
    ...beside(EXPECTED, wanted).map(paint.green),
    ...beside(YOURS, given).map(paint.red),
  ];
  const canvas = { unit, width: ROOM };
  if (!Array.isArray(expected) || !Array.isArray(actual))
    return both(draw(schema, expected, canvas), draw(schema, actual, canvas));

  const rows = diffRows(schema, expected, actual);
  const isSmall = Math.max(expected.length, actual.length) <= MOST_DRAWN;
  if (schema.picture === 'frames' && isSmall && actual.length > 0) {
    const cellWidth = Math.max(1, ...frameLabels(schema, [...expected, ...actual], unit).map(widthOf));
    const differs = (frame: number): boolean => expected[frame] !== actual[frame];
    return both(
      frameRow(schema, expected, { ...canvas, cellWidth }),
      frameRow(schema, actual, { ...canvas, cellWidth }, differs),
    );
  }
  if (columnsOf(schema).length === 0 && isSmall)
    return both(draw(schema, expected, canvas), draw(schema, actual, canvas));

  const changed = new Set(rows.filter(({ side }) => side !== 'both').map(({ row }) => row));
  const bar = (blocks: unknown[]): string[] =>
    blocks.length === 0 ? ['none'] : memoryBar(blocks as Block[], ROOM, (block) => changed.has(block));
  return [
    ...(isMemoryMap(schema) && isSmall ? both(bar(expected), bar(actual)) : []),
    ...changedRows(schema, rows, unit, paint),
  ];
}

/** For a field that the answer lacks, or gives in a form that cannot be read. */
export function renderAbsence(schema: Schema, expected: unknown, reason: string, unit: Unit, paint: Paint): string[] {
  return [
    ...beside(EXPECTED, draw(schema, expected, { unit, width: ROOM })).map(paint.green),
    ...labelled(YOURS, reason).map(paint.red),
  ];
}

function changedRows(schema: Schema, rows: readonly DiffRow[], unit: Unit, paint: Paint): string[] {
  const changed = rows.filter(({ side }) => side !== 'both');
  const ofSide = (wanted: DiffRow['side']): DiffRow[] =>
    changed.filter(({ side }) => side === wanted).slice(0, MOST_ROWS / 2);
  const shown = changed.length <= MOST_ROWS ? changed : [...ofSide('expected'), ...ofSide('actual')];
  const columns = columnsOf(schema).map(([column]) => column);
  const cells = ({ side, row }: DiffRow): string[] => [
    side === 'expected' ? '- expected' : '+ yours',
    ...(columns.length > 0 ? rowCells(schema, row, unit) : [showValue(schema.items ?? {}, row, unit)]),
  ];
  const [header = [], ...lines] = tableRows([['', ...columns], ...shown.map(cells)], { width: WIDTH - 4 });
  return [
    ...(columns.length > 0 ? header.map((line) => paint.dim(`    ${line}`)) : []),
    ...lines.flatMap((row, position) =>
      row.map((line) => (shown[position]?.side === 'expected' ? paint.green : paint.red)(`    ${line}`)),
    ),
    ...(changed.length > shown.length ? [`    and ${changed.length - shown.length} more rows that differ`] : []),
  ];
}
