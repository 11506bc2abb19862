import { klona } from 'klona';
import { sum } from '../../../reference/core/numbers.js';
import type { Step } from '../../../reference/core/run.js';
import type { Values } from '../../../reference/core/technique.js';
import { propertyOf } from '../../problems/scalars.js';
import type { AnswerKey } from '../answer-key.js';
import { editsBetween, sameStep } from '../compare.js';
import type { AnswerStep } from '../result.js';
import { distinct, type Outcome, outcomesOf } from './outcomes.js';

/** The graded fields may not show how a tie was broken, so several states can be alive at once. */
const MOST_STATES = 1024;

interface Expectation {
  readonly step: Step;
  /** The states that the problem may be in before the step. Ask before taking the next expectation. */
  statesBefore(): readonly unknown[];
}

/** What each step should be: the canonical step, or the one that goes on from the student's own fair ties. */
export function expectationsFor(key: AnswerKey, answer: readonly AnswerStep[]): Iterable<Expectation> {
  return key.problem.ties === 'any' ? throughFairTies(key, answer) : canonical(key);
}

/** The machine is run only as far as a state is asked for. */
function* canonical({ runner, steps }: AnswerKey): Generator<Expectation> {
  const state = runner.start();
  let reached = 0;
  for (const [index, step] of steps.entries()) {
    const statesBefore = (): unknown[] => {
      for (; reached < index; reached++) runner.step(state, reached);
      return [klona(state)];
    };
    yield { step, statesBefore };
  }
}

function* throughFairTies(key: AnswerKey, answer: readonly AnswerStep[]): Generator<Expectation> {
  let before = [key.runner.start()];
  for (let index = 0; index < key.steps.length; index++) {
    const actual = answer[index]?.values;
    const outcomes = before.flatMap((state) => outcomesOf(key.runner, state, index, actual ? 'ties' : 'strict'));
    const matching = actual ? outcomes.filter(({ step }) => sameStep(key.problem.fields, step, actual)) : [];
    const kept = matching.length > 0 ? distinct(matching, MOST_STATES) : [closestTo(key, outcomes, actual ?? {})];
    if (kept[0] !== undefined) yield { step: kept[0].step, statesBefore: () => before };
    before = kept.map(({ state }) => state);
  }
}

/** The outcome that takes the fewest edits to become `actual`; the earliest of equals. */
export function closestTo(key: AnswerKey, outcomes: readonly Outcome[], actual: Values): Outcome {
  const distanceOf = ({ step }: Outcome): number =>
    sum(key.problem.fields.map((field) => editsIn(key, field, step, actual).length));
  const distances = outcomes.length > 1 ? outcomes.map(distanceOf) : [0];
  const closest = outcomes[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))];
  if (closest === undefined) throw new RangeError('An operation had no outcome.');
  return closest;
}

export function editsIn({ technique }: AnswerKey, field: string, expected: Values, actual: Values): string[] {
  return editsBetween(propertyOf(technique.schema.step, field) ?? {}, expected[field], actual[field]);
}
