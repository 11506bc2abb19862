import type { Values } from '../../../reference/core/technique.js';
import type { AnswerKey } from '../answer-key.js';
import { differingFields, sameStep } from '../compare.js';
import type { AnswerStep, MarkedStep } from '../result.js';
import { expectationsFor } from './expected.js';
import { Follower } from './follower.js';

/** Where it earns no credit, telling new errors from consequences stops after this many. */
const MOST_ERRORS_FOLLOWED = 200;

/** One mark for each step that was expected or given. */
export function markSteps(key: AnswerKey, answer: readonly AnswerStep[]): MarkedStep[] {
  const { fields } = key.problem;
  const isCanonical = key.steps.every(
    (step, index) => answer[index] === undefined || sameStep(fields, step, answer[index].values),
  );
  const marks = isCanonical
    ? key.steps.map(
        (expected, index): MarkedStep => ({
          status: answer[index] ? 'right' : 'missing',
          expected,
          actual: answer[index],
          differing: [],
        }),
      )
    : withoutIdleCredit(key, markOneByOne(key, answer));
  const extra = answer
    .slice(key.steps.length)
    .map((actual): MarkedStep => ({ status: 'extra', actual, differing: [] }));
  return marks.concat(extra);
}

function markOneByOne(key: AnswerKey, answer: readonly AnswerStep[]): MarkedStep[] {
  const marks: MarkedStep[] = [];
  let follower: Follower | undefined;
  let errors = 0;
  for (const { step: expected, statesBefore } of expectationsFor(key, answer)) {
    const index = marks.length;
    const actual = answer[index];
    const differing = actual ? differingFields(key.problem.fields, expected, actual.values) : [];
    const mark = { expected, actual, differing };
    if (actual === undefined) {
      marks.push({ status: 'missing', ...mark });
    } else if (differing.length === 0) {
      if (!follower?.follows(index, actual.values)) follower = undefined;
      marks.push({ status: 'right', ...mark });
    } else if (errors >= MOST_ERRORS_FOLLOWED && key.problem.scoring !== 'follow-through') {
      follower = undefined;
      marks.push({ status: 'wrong', ...mark });
    } else if (follower?.follows(index, actual.values)) {
      marks.push({ status: 'follows', ...mark });
    } else {
      follower ??= new Follower(key, statesBefore());
      errors++;
      marks.push({ status: 'wrong', legal: follower.absorb(index, actual.values), ...mark });
    }
  }
  return marks;
}

/**
 * "Nothing happens" follows the rules from any state that has lost track of the work. Such steps count only in an
 * answer that does more real work than it makes impossible moves.
 */
function withoutIdleCredit(key: AnswerKey, marks: MarkedStep[]): MarkedStep[] {
  const stateAt = (index: number): Values => (index < 0 ? key.initial : (marks[index]?.actual?.values ?? {}));
  const isIdle = (index: number): boolean =>
    sameStep(key.stateFields, stateAt(index - 1), stateAt(index)) &&
    key.outcomeFields.every(
      (field) => marks[index]?.expected?.[field] === undefined || isNothing(stateAt(index)[field]),
    );
  const impossible = marks.filter(({ status, legal }) => status === 'wrong' && !legal).length;
  const work = marks.filter(
    ({ status, legal }, index) => (status === 'right' || status === 'follows' || legal) && !isIdle(index),
  ).length;
  if (impossible <= work) return marks;
  return marks.map((mark, index) =>
    mark.status === 'follows' && isIdle(index) ? { ...mark, status: 'wrong', legal: false } : mark,
  );
}

function isNothing(value: unknown): boolean {
  return value === undefined || value === null || value === false || (Array.isArray(value) && value.length === 0);
}
