import { sum } from '../../../reference/core/numbers.js';
import { KEPT_DIGITS, rounded, roundScore, scaled } from '../../base/rounding.js';
import type { AnswerKey } from '../answer-key.js';
import { sameStep, sameValue } from '../compare.js';
import type { MarkedStep, ProblemResult } from '../result.js';

/** The most that follow-through gives an answer that takes no notice of the operations. */
const SHARE_FOR_IGNORING = 0.1;

export function scoreOf(key: AnswerKey, marks: readonly MarkedStep[]): number {
  const { points } = key.problem;
  const share = shareOf(key, marks);
  return scaled(share, 1, points, KEPT_DIGITS);
}

function shareOf(key: AnswerKey, marks: readonly MarkedStep[]): number {
  const firstWrong = marks.findIndex(({ status }) => status !== 'right');
  if (firstWrong < 0) return 1;
  const shareWith = (...statuses: MarkedStep['status'][]): number =>
    marks.filter(({ status }) => statuses.includes(status)).length / marks.length;
  switch (key.problem.scoring) {
    case 'all-or-nothing':
      return 0;
    case 'prefix':
      return firstWrong / marks.length;
    case 'steps':
      return shareWith('right');
    case 'follow-through':
      return ignoresOperations(key, marks)
        ? Math.min(shareWith('right'), SHARE_FOR_IGNORING)
        : shareWith('right', 'follows');
  }
}

/** True if the answer never leaves the initial state, or repeats one step, where the expected steps do not. */
export function ignoresOperations(key: AnswerKey, marks: readonly MarkedStep[]): boolean {
  const answered = marks.flatMap(({ expected, actual }) =>
    expected && actual ? [{ expected, actual: actual.values }] : [],
  );
  const staysInitial = (side: 'expected' | 'actual'): boolean =>
    answered.every((pair) => sameStep(key.stateFields, key.initial, pair[side]));
  const repeats = (side: 'expected' | 'actual'): boolean =>
    key.problem.fields.every((field) => {
      const values = answered.filter(({ expected }) => expected[field] !== undefined).map((pair) => pair[side][field]);
      return values.every((value) => sameValue(values[0], value) && sameValue(value, values[0]));
    });
  return [staysInitial, repeats].some((standsStill) => standsStill('actual') && !standsStill('expected'));
}

export function totalOf(problems: readonly ProblemResult[]): { score: number | null; maxScore: number } {
  const maxScore = rounded(sum(problems.map((problem) => problem.maxScore)));
  if (problems.some(({ score }) => score === null)) return { score: null, maxScore };
  const isFull = problems.every((problem) => problem.score === problem.maxScore);
  const earned = Math.min(sum(problems.map(({ score }) => score ?? 0)), maxScore - 10 ** -KEPT_DIGITS);
  return { score: isFull ? maxScore : roundScore(earned, maxScore, KEPT_DIGITS), maxScore };
}
