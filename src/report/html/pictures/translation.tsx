import type { VNode } from 'preact';
import { columnsOf } from '../../values.js';
import { classes } from '../text.js';
import { type Drawing, labelOf, Mark, recordOf } from './drawing.js';

/** More fields or stages than this are no address and no walk, and are drawn as a table. */
export const MOST_PARTS = 32;
const MOST_BITS = 64;

/** A word cut into its fields, with the numbers of the bits above them. */
export function BitFields({ schema, unit, rows, marked }: Drawing): VNode {
  const fields = rows.map(recordOf);
  const valueSchema = schema.items?.properties?.value ?? {};
  return (
    <ol class="bits">
      {fields.map(({ name, bits, value }, position) => {
        const width = Math.max(0, Math.min(MOST_BITS, Number(bits)));
        const lowest = fields.slice(position + 1).reduce((total, field) => total + Number(field.bits), 0);
        return (
          <li class={classes(marked.has(position) && 'marked')} style={`flex-grow:${width}`}>
            <small>
              <span>{lowest + Number(bits) - 1}</span> {bits !== 1 && <span>{lowest}</span>}
            </small>
            <div class={`block tint t${(position * 3 + 1) % 8}`}>
              <Mark on={marked.has(position)} />
              <span>{`${labelOf({}, name, unit)} (${bits})`}</span>
              <span class="binary">{Number(value).toString(2).padStart(width, '0')}</span>
              <b>{labelOf(valueSchema, value, unit)}</b>
            </div>
          </li>
        );
      })}
    </ol>
  );
}

/** The stages of a journey as cards, each headed by its first column. */
export function Walk({ schema, unit, rows, marked }: Drawing): VNode {
  const [[head, headSchema] = ['', {}], ...columns] = columnsOf(schema);
  return (
    <ol class="walk">
      {rows.map(recordOf).map((stage, position) => (
        <li class={classes(marked.has(position) && 'marked')}>
          <div class="block">
            <Mark on={marked.has(position)} />
            <b>{`${typeof stage[head] === 'string' ? '' : `${head} `}${labelOf(headSchema, stage[head], unit)}`}</b>
            <dl>
              {columns
                .filter(([column]) => stage[column] !== undefined)
                .map(([column, cellSchema]) => (
                  <>
                    <dt>{column}</dt>
                    <dd>{labelOf(cellSchema, stage[column], unit)}</dd>
                  </>
                ))}
            </dl>
          </div>
        </li>
      ))}
    </ol>
  );
}
