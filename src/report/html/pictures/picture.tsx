import type { VNode } from 'preact';
import type { Unit } from '../../../../reference/core/technique.js';
import type { Picture as Kind, Schema } from '../../../../reference/core/values.js';
import { columnsOf } from '../../values.js';
import { Cells, Line } from './cells.js';
import { type Drawing, labelOf, marksOf } from './drawing.js';
import { MemoryMap } from './memory-map.js';
import { Rows } from './rows.js';
import { BitFields, MOST_PARTS, Walk } from './translation.js';

const DRAWERS: Readonly<Record<Kind, (drawing: Drawing) => VNode>> = {
  'memory-map': MemoryMap,
  'buddy-tree': MemoryMap,
  frames: Cells,
  'bit-fields': (drawing) => (drawing.rows.length > MOST_PARTS ? Rows : BitFields)(drawing),
  walk: (drawing) => (drawing.rows.length > MOST_PARTS ? Rows : Walk)(drawing),
  regions: Rows,
  slots: Rows,
};

interface Props extends Pick<Drawing, 'sound' | 'peers'> {
  readonly schema: Schema;
  readonly unit: Unit;
  readonly value: unknown;
  /** What differs from this value is marked. */
  readonly against?: unknown;
}

/** Any value, drawn as its schema asks. */
export function Picture({ schema, unit, value, against, ...scale }: Props): VNode {
  if (!Array.isArray(value) || value.length === 0) return <p class="value">{labelOf(schema, value, unit)}</p>;
  const other = Array.isArray(against) ? against : undefined;
  const marked = other === undefined ? new Set<number>() : marksOf(schema, value, other);
  const Drawer = schema.picture ? DRAWERS[schema.picture] : columnsOf(schema).length > 0 ? Rows : Line;
  return <Drawer schema={schema} unit={unit} rows={value} marked={marked} other={other} {...scale} />;
}
