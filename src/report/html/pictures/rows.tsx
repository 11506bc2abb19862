// Lists of records as tables: plain ones, `slots` with their cells, and `regions` with the gaps between them.
import type { ComponentChildren, VNode } from 'preact';
import type { Values } from '../../../../reference/core/technique.js';
import type { Schema } from '../../../../reference/core/values.js';
import { shorten } from '../../../base/words.js';
import { sameValue } from '../../../judge/compare.js';
import { columnsOf, showValue } from '../../values.js';
import { classes, Wide } from '../text.js';
import { Cells } from './cells.js';
import { type Drawing, foldLabel, labelOf, Mark, marksOf, recordOf, stretchesOf } from './drawing.js';

const MOST_ROWS = 64;
const LONGEST_CELL = 2000;

export function Rows(drawing: Drawing): VNode {
  const { schema, rows, marked } = drawing;
  const columns = columnsOf(schema).filter(([column]) => rows.some((row) => recordOf(row)[column] !== undefined));
  const across = (style: string, text: string): VNode => (
    <tr class={style}>
      <td colSpan={columns.length + 1}>{text}</td>
    </tr>
  );
  return (
    <Wide>
      <table class={classes('rows', schema.picture)}>
        <thead>
          <tr>
            <td />
            {columns.map(([column]) => (
              <th scope="col">{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {stretchesOf(drawing, MOST_ROWS).map((stretch) => {
            if (stretch.folded) return across('folded', foldLabel(drawing, stretch, 'rows'));
            const [row, isMarked] = [recordOf(rows[stretch.from]), marked.has(stretch.from)];
            const twin = isMarked ? twinOf(drawing, row) : undefined;
            const between = schema.picture === 'regions' ? spaceBefore(drawing, stretch.from) : undefined;
            return (
              <>
                {between && across(...between)}
                <tr class={classes('row', isMarked && 'marked')}>
                  <td>
                    <Mark on={isMarked} />
                  </td>
                  {columns.map((column) => (
                    <td>{cellOf(drawing, column, row, twin)}</td>
                  ))}
                </tr>
              </>
            );
          })}
        </tbody>
      </table>
    </Wide>
  );
}

/** The row of the other list that this one is most likely a change of: it has the same leading columns. */
function twinOf({ schema, other = [] }: Drawing, row: Values): Values | undefined {
  const columns = columnsOf(schema).map(([column]) => column);
  const key = schema.orderBy?.length ? schema.orderBy : columns.slice(0, 1);
  const [twin, another] = other.map(recordOf).filter((some) => key.every((column) => some[column] === row[column]));
  return another === undefined ? twin : undefined;
}

function cellOf(
  { schema, unit }: Drawing,
  [column, cellSchema]: [string, Schema],
  row: Values,
  twin: Values | undefined,
): ComponentChildren {
  const [cell, other] = [row[column], twin?.[column]];
  const slots = schema.picture === 'slots' && columnsOf(schema).findLast(([, some]) => some.items !== undefined)?.[0];
  if (column === slots && Array.isArray(cell) && cell.length > 0) {
    const byPlace: Schema = cellSchema.orderBy === undefined ? { picture: 'frames' } : cellSchema;
    const marked = Array.isArray(other) ? marksOf(byPlace, cell, other) : new Set<number>();
    return <Cells schema={cellSchema} unit={unit} rows={cell} marked={marked} />;
  }
  const text = shorten(showValue(cellSchema, cell, unit), LONGEST_CELL);
  return twin === undefined || sameValue(other, cell) ? text : <strong>{text}</strong>;
}

/** What lies between a region and the one before it. Columns ahead of `start` in the order tell address spaces apart. */
function spaceBefore({ schema, unit, rows }: Drawing, position: number): [style: string, text: string] | undefined {
  if (position === 0) return undefined;
  const [previous, region] = [recordOf(rows[position - 1]), recordOf(rows[position])];
  const order = schema.orderBy ?? [];
  const space = order.slice(0, Math.max(0, order.indexOf('start')));
  if (space.some((column) => previous[column] !== region[column])) return ['apart', ''];
  const gap = Number(region.start) - Number(previous.end);
  const amount = labelOf(schema.items?.properties?.start ?? {}, Math.abs(gap), unit);
  return gap > 0 ? ['between', `gap of ${amount}`] : gap < 0 ? ['flaw', `overlap of ${amount}`] : undefined;
}
