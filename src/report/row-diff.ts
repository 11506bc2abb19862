import { diffArrays } from 'diff';
import type { Schema } from '../../reference/core/values.js';
import { itemKey } from '../judge/compare.js';

export interface DiffRow {
  readonly side: 'both' | 'expected' | 'actual';
  readonly row: unknown;
}

/** Past this many edits, lining the rows up is slow and shows nothing. */
const MOST_EDITS = 200;

/** The rows of two lists, lined up. */
export function diffRows(schema: Schema, expected: readonly unknown[], actual: readonly unknown[]): DiffRow[] {
  const keyed = (rows: readonly unknown[]): { key: string; row: unknown }[] =>
    rows.map((row) => ({ key: itemKey(row, schema.items), row }));
  const changes = diffArrays(keyed(expected), keyed(actual), {
    comparator: (a, b) => a.key === b.key,
    maxEditLength: MOST_EDITS,
  });
  if (changes === undefined) {
    return [
      ...expected.map((row): DiffRow => ({ side: 'expected', row })),
      ...actual.map((row): DiffRow => ({ side: 'actual', row })),
    ];
  }
  return changes.flatMap(({ added, removed, value }) =>
    value.map(({ row }): DiffRow => ({ side: added ? 'actual' : removed ? 'expected' : 'both', row })),
  );
}
