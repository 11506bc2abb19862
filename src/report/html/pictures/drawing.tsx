// What all pictures of a list share.
import type { VNode } from 'preact';
import type { Unit, Values } from '../../../../reference/core/technique.js';
import type { Schema } from '../../../../reference/core/values.js';
import { isRecord } from '../../../base/records.js';
import { shorten } from '../../../base/words.js';
import { diffRows } from '../../row-diff.js';
import { showValue } from '../../values.js';

export interface Drawing {
  readonly schema: Schema;
  readonly unit: Unit;
  readonly rows: readonly unknown[];
  /** The positions of the rows that `other` lacks. */
  readonly marked: ReadonlySet<number>;
  /** The list that this one is compared with. */
  readonly other?: readonly unknown[];
  /** For a student's list: the reference's, which shows how far memory reaches. */
  readonly sound?: readonly unknown[];
  /** All the lists that are drawn to one scale, this one among them. */
  readonly peers?: readonly Pick<Drawing, 'rows' | 'sound'>[];
}

/** The rows from `from` up to `to`: one that is drawn, or a run that is only counted. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly folded: boolean;
}

const LONGEST_LABEL = 80;

export function marksOf(schema: Schema, rows: readonly unknown[], other: readonly unknown[]): Set<number> {
  if (schema.picture === 'frames') return new Set([...rows.keys()].filter((at) => rows[at] !== other[at]));
  const own = diffRows(schema, other, rows).filter(({ side }) => side !== 'expected');
  return new Set([...own.keys()].filter((at) => own[at]?.side === 'actual'));
}

/** Every row of a short list. Of a longer one about `most`: the marked rows, their neighbours and the beginning. */
export function stretchesOf({ rows, marked }: Drawing, most: number): Stretch[] {
  const kept = new Set<number>();
  for (const at of marked) if (kept.size < most) for (const near of [at - 1, at, at + 1]) kept.add(near);
  for (let at = 0; kept.size < most / 2; at++) kept.add(at);
  kept.add(rows.length - 1);
  const isKept = (at: number): boolean => rows.length <= most || kept.has(at);
  const stretches: Stretch[] = [];
  for (let from = 0; from < rows.length; ) {
    let to = from + 1;
    while (!isKept(from) && !isKept(to)) to++;
    stretches.push({ from, to, folded: to - from > 1 });
    from = to;
  }
  return stretches;
}

/** `312 more blocks, 4 marked` */
export function foldLabel({ marked }: Drawing, { from, to }: Stretch, nouns: string): string {
  let count = 0;
  for (let at = from; at < to; at++) if (marked.has(at)) count++;
  return `${to - from} more ${nouns}${count > 0 ? `, ${count} marked` : ''}`;
}

export function recordOf(row: unknown): Values {
  return isRecord(row) ? row : {};
}

export function labelOf(schema: Schema, value: unknown, unit: Unit): string {
  return shorten(showValue(schema, value, unit), LONGEST_LABEL);
}

/** The same name has the same tint in every picture. */
export function tintOf(name: unknown): string {
  let tint = 0;
  for (const character of String(name).slice(0, LONGEST_LABEL)) tint = (tint * 3 + (character.codePointAt(0) ?? 0)) % 8;
  return `tint t${tint}`;
}

/** The sign on whatever is marked, for those who cannot see its colour. The style sheet picks the glyph. */
export function Mark({ on }: { on: boolean }): VNode | null {
  return on ? <span class="mark" role="img" aria-label="differs" /> : null;
}
