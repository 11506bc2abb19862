import { sum } from '../../reference/core/numbers.js';
import type { Values } from '../../reference/core/technique.js';
import type { AnswerKey } from './answer-key.js';
import { sameValue } from './compare.js';
import type { MarkedStep, ProblemResult } from './result.js';

/** The most that follow-through gives an answer that takes no notice of the operations. */
const SHARE_FOR_IGNORING = 0.1;
const PRECISION = 1e6;

export function scoreOf(key: AnswerKey, marks: readonly MarkedStep[]): number {
  const { points } = key.problem;
  const share = shareOf(key, marks);
  return share === 1 ? points : roundedShortOf(points * share, points);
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

/** True if the answer says the same on every step where the expected steps do not. */
function ignoresOperations(key: AnswerKey, marks: readonly MarkedStep[]): boolean {
  const answered = marks.flatMap(({ expected, actual }) =>
    expected && actual ? [{ expected, actual: actual.values }] : [],
  );
  const varies = (steps: readonly Values[], field: string): boolean => {
    const values = steps.map((step) => step[field]).filter((value) => value !== undefined);
    return values.some((value) => !sameValue(values[0], value));
  };
  const [expected, actual] = [answered.map((pair) => pair.expected), answered.map((pair) => pair.actual)];
  const standsStill = (fields: readonly string[]): boolean =>
    fields.some((field) => varies(expected, field)) && !fields.some((field) => varies(actual, field));
  return standsStill(key.stateFields) || standsStill(key.problem.fields);
}

export function totalOf(problems: readonly ProblemResult[]): { score: number | null; maxScore: number } {
  const maxScore = rounded(sum(problems.map((problem) => problem.maxScore)));
  if (problems.some(({ score }) => score === null)) return { score: null, maxScore };
  const isFull = problems.every((problem) => problem.score === problem.maxScore);
  return {
    score: isFull ? maxScore : roundedShortOf(sum(problems.map(({ score }) => score ?? 0)), maxScore),
    maxScore,
  };
}

function rounded(value: number): number {
  return Math.round(value * PRECISION) / PRECISION;
}

/** Rounding never makes a score full. */
function roundedShortOf(score: number, full: number): number {
  return Math.max(0, Math.min(rounded(score), rounded(full - 1 / PRECISION)));
}
