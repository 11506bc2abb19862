// Judges a known mistake within its own rule, so that a second fault elsewhere does not hide it.
import { sum } from '../../../reference/core/numbers.js';
import { AnswerKey } from '../answer-key.js';
import type { Attempt } from '../attempt.js';
import { variationOf } from '../catalogue.js';
import { Following } from '../marking/follow.js';
import { type Blame, observed } from './blame.js';
import { isPassedOver } from './departures.js';
import { type Explanation, reproduces } from './explanations.js';

/** If more of the steps than this cannot be judged, too little has been seen of the rule. */
const MOST_UNJUDGED = 0.2;

/**
 * Whether `mistakes` account for every break of their rules: marked as if they were the rules, the answers have errors
 * in other rules only. `blamesOf` gives the errors under the true rules.
 */
export function accountsFor(
  attempts: readonly Attempt[],
  blamesOf: (attempt: Attempt) => readonly Blame[],
  mistakes: Explanation,
): boolean {
  if (attempts.some((attempt) => isPassedOver(attempt, mistakes))) return false;
  let room = MOST_UNJUDGED * sum(attempts.map(({ rows }) => rows.length));
  for (const attempt of attempts) {
    if (!reproduces(attempt, mistakes)) room -= unjudgedIn(attempt, blamesOf(attempt), mistakes);
    if (room < 0) return false;
  }
  return true;
}

/** For mistakes that give a whole set's answers: whether a fresh answer first departs from them in their own rules. */
export function refutes(attempt: Attempt, mistakes: Explanation): boolean {
  if (reproduces(attempt, mistakes)) return false;
  if (mistakes.some(({ distort }) => distort) || isPassedOver(attempt, mistakes)) return true;
  const [first] = errorsBeside(attempt, mistakes);
  return first !== undefined && (first.broken === undefined || isOwn(first, mistakes));
}

export function isOwn({ broken }: Blame, mistakes: Explanation): boolean {
  return mistakes.some(({ breaks }) => breaks.includes(broken?.id ?? ''));
}

/** How many errors no rule explains; Infinity if one refutes the mistakes. */
function unjudgedIn(attempt: Attempt, blames: readonly Blame[], mistakes: Explanation): number {
  if (mistakes.some(({ distort }) => distort)) return Infinity;
  let unjudged = 0;
  const asBefore = new Map(blames.map((blame) => [blame.index, blame]));
  for (const blame of errorsBeside(attempt, mistakes)) {
    const before = asBefore.get(blame.index);
    if (isOwn(blame, mistakes)) return Infinity;
    if (blame.broken !== undefined) continue;
    // The step is not the mistake's, and no other rule explains why: it was right, or it broke the mistake's own rule.
    if (before === undefined ? blame.isClear : isOwn(before, mistakes)) return Infinity;
    unjudged++;
  }
  return unjudged;
}

/** The errors that are left if `mistakes` are taken for the rules. */
export function errorsBeside({ key: { problem, technique }, rows }: Attempt, mistakes: Explanation): Iterable<Blame> {
  const key = new AnswerKey({ ...problem, scoring: 'steps' }, technique, variationOf(mistakes));
  return observed(key, rows, new Following(key, rows, { isWhole: false, inPlace: true }).missteps());
}
