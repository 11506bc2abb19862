// Goes through an answer as a marker would: from the student's own state, with the rows put back in their places.
import type { AnswerKey } from '../answer-key.js';
import { differingFields } from '../compare.js';
import type { AnswerStep, Cell, MarkedStep, Slip } from '../result.js';
import { guideFor } from './expected.js';
import {
  absorb,
  after,
  afterGap,
  fitting,
  isHonest,
  type Move,
  movesFrom,
  type Reading,
  readingsOf,
} from './follower.js';
import { isSameRow, type Misplacement, misplacementAt, mistypedAt, type Rows } from './slips.js';

/** Where it earns no credit, telling new errors from consequences stops after this many. */
const MOST_ERRORS_FOLLOWED = 200;

/** A new error, with what the rules would have made of the student's own previous state. */
export interface Misstep {
  readonly index: number;
  readonly moves: readonly Move[];
  /** Every legal move from a state that is shown, but whose history is not known. */
  readonly legalMoves: readonly Move[];
  readonly isLegal: boolean;
  readonly mistyped?: Cell;
}

export interface FollowingOptions {
  /** False if the code stopped early, so that rows are lacking for that reason. */
  readonly isWhole: boolean;
  /** Leaves every row where it is. */
  readonly inPlace: boolean;
}

export class Following {
  /** In the order of the operations. */
  readonly rows: Rows;
  readonly marks: MarkedStep[] = [];
  readonly slips: Slip[] = [];
  private readonly extra: AnswerStep[] = [];
  /** Undefined while the answer is on the expected path. */
  private readings: Reading[] | undefined;
  private errors = 0;

  constructor(
    private readonly key: AnswerKey,
    rows: Readonly<Rows>,
    private readonly options: FollowingOptions,
  ) {
    this.rows = [...rows];
  }

  /** Marks as far as it is read. */
  *missteps(): Generator<Misstep> {
    const { key, rows, marks } = this;
    const guide = guideFor(key);
    const isTiring = (): boolean => this.errors >= MOST_ERRORS_FOLLOWED && !this.isForCredit;
    let hasImpossible = false;
    let swapped: AnswerStep | undefined;
    while (marks.length < key.steps.length) {
      const index = marks.length;
      const actual = rows[index];
      const expected = guide.stepFor(actual?.values);
      const differing = actual ? differingFields(key.problem.fields, expected, actual.values) : [];
      if (isTiring() || index >= rows.length) this.readings = undefined;
      else if (differing.length > 0) this.readings ??= readingsOf(guide.states(), this.knownOfPath());
      const { moves, fits } = this.tryRow(index, actual);
      let mark: MarkedStep = { status: statusOf(key, actual, differing, fits), expected, actual, differing };

      if (mark.status !== 'wrong' || actual === undefined || this.readings === undefined) {
        this.readings = fits.length === 0 ? undefined : actual ? after(key, fits) : afterGap(key, moves);
      } else {
        const place = { key, rows, index, moves };
        const misplacement = this.options.inPlace
          ? undefined
          : misplacementAt(place, this.options.isWhole, marks.at(-1));
        if (misplacement !== undefined) {
          if (misplacement.kind === 'swapped') swapped = actual;
          this.putBack(index, misplacement);
          continue;
        }
        const absorbed = absorb(key, moves, actual.values);
        const { readings, possible, isLegal } = absorbed;
        // Only an answer's one impossible step is reported as a slip.
        const mistyped = isLegal || (hasImpossible && !this.isForCredit) ? undefined : mistypedAt(place);
        hasImpossible ||= !isLegal;
        this.readings = readings;
        this.errors++;
        mark = { ...mark, legal: isLegal, isHonest: absorbed.isHonest, isSlip: mistyped !== undefined };
        const legalMoves = possible.filter(({ from }) => from.known === 'shown');
        yield { index, moves, legalMoves, isLegal, mistyped };
      }
      marks.push(swapped ? chargedFor(key, mark, swapped) : mark);
      swapped = undefined;
      guide.moveOn();
    }
    this.closeUp();
  }

  /** Where no credit is at stake, the guesses about the state are tried only if the known readings do not fit. */
  private tryRow(index: number, row: AnswerStep | undefined): { moves: Move[]; fits: Move[] } {
    const { key, readings = [] } = this;
    const firstGuess = this.isForCredit || !row ? -1 : readings.findIndex(({ known }) => known === 'nothing');
    const moves: Move[] = [];
    for (const some of firstGuess > 0 ? [readings.slice(0, firstGuess), readings.slice(firstGuess)] : [readings]) {
      moves.push(...movesFrom(key, some, index));
      const fits = row ? fitting(key, moves, row.values) : moves;
      if (fits.length > 0) return { moves, fits };
    }
    return { moves, fits: [] };
  }

  private get isForCredit(): boolean {
    return this.key.problem.scoring === 'follow-through';
  }

  /** An answer that is back on the path by chance may have come another way. */
  private knownOfPath(): Reading['known'] {
    if (this.errors === 0) return 'history';
    return this.key.stateFields.length > 0 ? 'shown' : 'nothing';
  }

  private putBack(index: number, { kind, distance }: Misplacement): void {
    const { rows } = this;
    if (kind === 'swapped') {
      [rows[index], rows[index + distance]] = [rows[index + distance], rows[index]];
      const numbers = [index + 1, index + distance + 1].sort((a, b) => a - b);
      this.note(index, `The rows for operations ${numbers.join(' and ')} are swapped.`);
    }
    for (let count = 0; count < distance; count++) {
      if (kind === 'extra') this.takeOut(index);
      if (kind === 'omitted') this.leaveGap(index + count);
    }
  }

  private leaveGap(index: number): void {
    this.rows.splice(index, 0, undefined);
    this.note(index, `The row for operation ${index + 1} is missing.`);
  }

  private takeOut(index: number): void {
    const [row = { values: {} }] = this.rows.splice(index, 1);
    const isRepeat = isSameRow(this.key, row.values, this.rows[index - 1]?.values);
    const where = index === 0 ? 'before the one for operation 1' : `after the one for operation ${index}`;
    this.extra.push(row);
    this.note(index, isRepeat ? `The row for operation ${index} is there twice.` : `There is an extra row ${where}.`);
  }

  private note(index: number, message: string): void {
    this.slips.push({ step: index + 1, message });
  }

  private closeUp(): void {
    const { key, rows, options } = this;
    const count = key.steps.length;
    if (rows.length === count - 1 && options.isWhole && count > 1) this.leaveGap(count - 1);
    if (rows.length === count + 1) this.takeOut(count);
    for (const actual of [...this.extra, ...rows.splice(count)])
      this.marks.push({ status: 'extra', actual, differing: [] });
  }
}

function statusOf(
  { problem }: AnswerKey,
  actual: AnswerStep | undefined,
  differing: readonly string[],
  fits: readonly Move[],
): MarkedStep['status'] {
  if (actual === undefined) return 'missing';
  if (differing.length === 0) return 'right';
  if (fits.length === 0) return 'wrong';
  return fits.some(({ from }) => isHonest(from)) || problem.scoring !== 'follow-through' ? 'follows' : 'invented';
}

/** The step on which a slip is charged shows the row as it was written. */
export function chargedFor(key: AnswerKey, mark: MarkedStep, written: AnswerStep): MarkedStep {
  const { expected = { why: '' }, status, isSlip } = mark;
  const differing = differingFields(key.problem.fields, expected, written.values);
  return { ...mark, status: 'wrong', actual: written, differing, isSlip: status !== 'wrong' || isSlip };
}
