// A row that fits no move may be out of place, or mistyped. That is believed only if the rows after it bear it out.
import type { Values } from '../../../reference/core/technique.js';
import type { AnswerKey } from '../answer-key.js';
import { sameStep } from '../compare.js';
import type { AnswerStep, Cell, MarkedStep } from '../result.js';
import { mistypedCell } from './cells.js';
import { after, fitting, type Move, movesFrom } from './follower.js';
import { doesWork } from './work.js';

const MOST_ROWS_AT_ONCE = 8;
const FURTHEST_SWAP = 30;
/** One working row fits by chance too often. */
const WORK_TO_BEAR_OUT = 2;

/** One row for each operation, with a gap where one was left out. */
export type Rows = (AnswerStep | undefined)[];

export type Misplacement = { readonly kind: 'omitted' | 'extra' | 'swapped'; readonly distance: number };

export interface Place {
  readonly key: AnswerKey;
  readonly rows: Readonly<Rows>;
  readonly index: number;
  /** What the rules make of the student's state for that operation. */
  readonly moves: readonly Move[];
}

/** Rows can be omitted only from an answer that has too few, and extra only in one that has too many. */
export function misplacementAt(place: Place, isWhole: boolean, last: MarkedStep | undefined): Misplacement | undefined {
  const { key, rows, index, moves } = place;
  const surplus = rows.length - key.steps.length;
  const shifts = surplus > 0 || isWhole ? Math.min(Math.abs(surplus), MOST_ROWS_AT_ONCE) : 0;
  for (let distance = 1; distance <= shifts; distance++) {
    const shift = Math.sign(surplus) * distance;
    if (isBorneOut(place, (at) => (at + shift < index ? 'gap' : rows[at + shift])))
      return { kind: surplus > 0 ? 'extra' : 'omitted', distance };
  }
  for (let distance = 1; distance <= FURTHEST_SWAP; distance++) {
    const other = index + distance;
    const row = rows[other];
    if (row === undefined || other >= key.steps.length) break;
    if (!moves.some(({ step }) => sameStep(key.problem.fields, step, row.values))) continue;
    if (isBorneOut(place, (at) => rows[at === index ? other : at === other ? index : at], other))
      return { kind: 'swapped', distance };
  }
  // Of two swapped rows, the first may pass where it stands, since a field that is not asked for is ignored.
  const fitsLast =
    last?.status === 'right' && sameStep(key.problem.fields, last.expected ?? {}, rows[index]?.values ?? {});
  if (fitsLast && isBorneOut(place, (at) => rows[at === index ? at - 1 : at])) return { kind: 'swapped', distance: -1 };
  return undefined;
}

/** The one value that is wrong in the row, if the next rows go on from the right one or copy the wrong one. */
export function mistypedAt({ key, rows, index, moves }: Place): Cell | undefined {
  const row = rows[index]?.values ?? {};
  for (const move of moves.slice(0, MOST_ROWS_AT_ONCE)) {
    const slip = { meant: move.step, row };
    const cell = mistypedCell(key, slip);
    if (cell === undefined) continue;
    const meant = { ...move, from: { ...move.from, slip } };
    const next = index + 1;
    const later = next < key.steps.length ? movesFrom(key, after(key, [meant]), next) : [];
    if (isBorneOut({ key, rows, index: next, moves: later }, (at) => rows[at])) return cell;
  }
  return undefined;
}

/** Whether the rows fit until enough of those after `last` have done work, or else to the very end. */
function isBorneOut(place: Place, rowAt: (index: number) => AnswerStep | 'gap' | undefined, last = -1): boolean {
  const { key, rows, index } = place;
  let { moves } = place;
  let previous: Values = { ...key.initial, ...rows[index - 1]?.values };
  let work = 0;
  for (let at = index; at < key.steps.length; at++) {
    const row = rowAt(at);
    if (row === undefined) return false;
    if (at > index) moves = movesFrom(key, after(key, moves), at);
    if (row === 'gap') continue;
    moves = fitting(key, moves, row.values);
    if (moves[0] === undefined) return false;
    work += Number(at > last && doesWork(key, previous, row.values, moves[0].step));
    if (work >= WORK_TO_BEAR_OUT) return true;
    previous = { ...previous, ...row.values };
  }
  return rowAt(key.steps.length) === undefined;
}
