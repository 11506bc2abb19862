// Where an answer parts from what a student with known mistakes would have given. Positions are from 0; Infinity is never.
import type { AnswerKey } from '../answer-key.js';
import type { Attempt } from '../attempt.js';
import { type KnownMistake, stepsWith } from '../catalogue.js';
import { sameStep } from '../compare.js';
import { firstDeparture } from '../reading/departure.js';

/** Where a mistake first shows in a problem is the same for the whole class, so it is worked out once. */
const remembered = new WeakMap<AnswerKey | Attempt, Map<KnownMistake | undefined, number>>();

function once(owner: AnswerKey | Attempt, mistake: KnownMistake | undefined, find: () => number): number {
  const known = remembered.get(owner) ?? new Map<KnownMistake | undefined, number>();
  const position = known.get(mistake) ?? find();
  remembered.set(owner, known.set(mistake, position));
  return position;
}

export function whereShown(key: AnswerKey, mistake: KnownMistake): number {
  return once(key, mistake, () => firstDifference(key, [], [mistake]));
}

export function whereLeft(attempt: Attempt): number {
  return once(attempt, undefined, () => firstDeparture(attempt.key, attempt.rows, []));
}

/** The machine is run only if the mistake first shows where the answer first leaves the canonical trace. */
export function departureOf(attempt: Attempt, mistake: KnownMistake): number {
  const [shown, left] = [whereShown(attempt.key, mistake), whereLeft(attempt)];
  const mustRun = shown < Infinity && (shown === left || attempt.rows[shown] === undefined);
  return mustRun
    ? once(attempt, mistake, () => firstDeparture(attempt.key, attempt.rows, [mistake]))
    : Math.min(shown, left);
}

/** Whether the answer is still right at a step where the one mistake of `mistakes` would have shown. */
export function isPassedOver(attempt: Attempt, [only, another]: readonly KnownMistake[]): boolean {
  const isStrict = attempt.key.problem.ties === 'strict';
  return isStrict && only !== undefined && another === undefined && departureOf(attempt, only) < whereLeft(attempt);
}

/** The first step of a student who makes `mistakes` that one who makes `usual` would mark wrong. */
export function firstDifference(
  key: AnswerKey,
  usual: readonly KnownMistake[],
  mistakes: readonly KnownMistake[],
): number {
  const others = stepsWith(key, mistakes)[Symbol.iterator]();
  let index = 0;
  for (const step of stepsWith(key, usual)) {
    if (!sameStep(key.problem.fields, step, others.next().value)) return index;
    index++;
  }
  return Infinity;
}
