// A page carries hundreds of steps, each much like the one before, so a list is written as an edit of the last one.
import type { Values } from '../../../../reference/core/technique.js';
import type { Schema } from '../../../../reference/core/values.js';
import { isRecord } from '../../../base/records.js';

export type Field = readonly [name: string, schema: Schema];

/** Stands for a field that is absent. No value is an empty list, because lists are written as edits. */
const ABSENT: readonly never[] = [];

/** Writes, or reads, one series of steps in order. A step becomes one item for each field. */
export class Series {
  /** How many rows have been written out. */
  weight = 0;
  private readonly fields: { name: string; columns: string[]; last: readonly unknown[] }[];

  constructor(fields: readonly Field[]) {
    this.fields = fields.map(([name, { items }]) => ({
      name,
      columns: Object.keys(items?.properties ?? {}),
      last: [],
    }));
  }

  /** A list becomes how many rows stay at its head, how many at its tail, and the rows between them. */
  pack(values: Values): unknown[] {
    return this.fields.map((field) => {
      const rows = values[field.name];
      if (!Array.isArray(rows)) return rows === undefined ? ABSENT : rows;
      const { last, columns } = field;
      const most = Math.min(rows.length, last.length);
      let [head, tail] = [0, 0];
      while (head < most && isSame(rows[head], last[head])) head++;
      while (head + tail < most && isSame(rows[rows.length - 1 - tail], last[last.length - 1 - tail])) tail++;
      const edit: unknown[] = [head, tail];
      for (let at = head; at < rows.length - tail; at++) edit.push(packRow(rows[at], columns));
      this.weight += edit.length - 2;
      field.last = rows;
      return edit;
    });
  }

  unpack(packed: readonly unknown[]): Values {
    const values: Record<string, unknown> = {};
    this.fields.forEach((field, position) => {
      const item = packed[position];
      if (!Array.isArray(item)) values[field.name] = item;
      else if (item.length > 0) {
        const { last, columns } = field;
        const between = item.slice(2).map((row) => unpackRow(row, columns));
        field.last = [...last.slice(0, item[0]), ...between, ...last.slice(last.length - item[1])];
        values[field.name] = field.last;
      }
    });
    return values;
  }
}

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  let unmatched = 0;
  for (const key in a) {
    if (!isSame((a as Values)[key], (b as Values)[key])) return false;
    unmatched++;
  }
  for (const _ in b) unmatched--;
  return unmatched === 0;
}

/** A row that has every column needs no column names. */
function packRow(row: unknown, columns: readonly string[]): unknown {
  if (!isRecord(row)) return row;
  const cells = columns.map((column) => row[column]);
  return cells.includes(undefined) ? row : cells;
}

function unpackRow(row: unknown, columns: readonly string[]): unknown {
  if (columns.length === 0 || !Array.isArray(row)) return row;
  return Object.fromEntries(columns.map((column, position) => [column, row[position]]));
}
