// Asks a technique's rulebook about one step.
import { amountIn } from '../../../reference/core/numbers.js';
import { isBroken, type Rule, type Scene, UNSURE } from '../../../reference/core/rulebook.js';
import type { AnyOperation, Values } from '../../../reference/core/technique.js';
import { groupBy } from '../../base/group-by.js';
import type { AnswerKey } from '../answer-key.js';
import { sameValue } from '../compare.js';
import type { Misstep } from '../marking/follow.js';
import type { Move } from '../marking/follower.js';
import type { Rows } from '../marking/slips.js';
import type { Evidence } from '../result.js';

export type AnyRule = Rule<Values, AnyOperation, Values>;
type Moment = Pick<Scene<Values, AnyOperation, Values>, 'before' | 'actual' | 'expected'>;

export interface Hearing {
  /** The rules that were seen to be kept, before any that was not. */
  readonly kept: readonly AnyRule[];
  readonly broken?: AnyRule;
  readonly evidence?: Evidence;
  /** True if the student's state was known, and every rule gave a clear answer. */
  readonly isClear: boolean;
}

export function rulesAt({ technique, problem }: AnswerKey, index: number): AnyRule[] {
  const op = problem.operations[index]?.op ?? '';
  return technique.rulebook.filter(({ on }) => on?.includes(op) ?? true);
}

export function sceneOf({ problem }: AnswerKey, index: number, moment: Moment): Scene<Values, AnyOperation, Values> {
  const { config, operations, unit } = problem;
  return {
    config,
    operations,
    index,
    operation: operations[index] ?? { op: '' },
    before: moment.before,
    actual: moment.actual,
    expected: moment.expected,
    same: (a, b) => a === b || (a !== undefined && sameValue(a, b)),
    amount: (size) => amountIn(unit, size),
  };
}

/** Asks the rules in order; the first "no" is the broken one. */
export function hear(key: AnswerKey, index: number, moment: Moment): Hearing {
  const scene = sceneOf(key, index, moment);
  const { actual, expected } = moment;
  const kept: AnyRule[] = [];
  for (const rule of rulesAt(key, index)) {
    const ruling = rule.check(scene);
    if (ruling === UNSURE) return { kept, isClear: false };
    if (ruling === true) kept.push(rule);
    if (!isBroken(ruling)) continue;
    // The key of a student with a known mistake breaks that rule itself, and this is nothing more.
    if (key.variation && expected && ruling === rule.check({ ...scene, actual: gradedPart(key, expected) })) continue;
    const evidence =
      typeof ruling === 'string'
        ? ruling
        : { path: [ruling.field], expected: expected?.[ruling.field], actual: actual[ruling.field] };
    return { kept, broken: rule, evidence, isClear: true };
  }
  return { kept, isClear: expected !== undefined };
}

/**
 * Judges a new error from the student's own previous state. Where that has several readings, only what all of them
 * break is blamed. `trustsGuesses` is for answers that show no state, and whose earlier errors cannot have changed it.
 */
export function hearMisstep(key: AnswerKey, rows: Readonly<Rows>, misstep: Misstep, trustsGuesses: boolean): Hearing {
  const { index, moves, legalMoves, isLegal } = misstep;
  const actual = rows[index]?.values ?? {};
  const from = (move: Move): Hearing =>
    hear(key, index, { before: key.runner.show(move.from.state), actual, expected: move.step });

  const sure = moves.filter((move) => trustsGuesses || move.from.known === 'history');
  if (sure.length > 0) {
    const hearings = [...groupBy(sure, (move) => move.from).values()].map((ties) => furthest(ties.map(from)));
    const [first = NO_HEARING] = hearings;
    return hearings.every(({ broken }) => broken === first.broken) ? first : NO_HEARING;
  }
  // Without the history, any legal choice may have been the policy's.
  if (legalMoves.length > 0 && !isLegal) return { ...furthest(legalMoves.map(from)), isClear: false };
  const before = index === 0 ? key.initial : rows[index - 1]?.values;
  return before === undefined ? NO_HEARING : hear(key, index, { before, actual });
}

const NO_HEARING: Hearing = { kept: [], isClear: false };

/** Of several moves that may be right, the student made the one that keeps the most rules. */
function furthest(hearings: readonly Hearing[]): Hearing {
  const merit = ({ kept, broken }: Hearing): number => 2 * kept.length + Number(broken === undefined);
  return hearings.reduce((best, other) => (merit(other) > merit(best) ? other : best));
}

export function gradedPart({ problem }: AnswerKey, step: Values): Values {
  return Object.fromEntries(problem.fields.map((field) => [field, step[field]]));
}
