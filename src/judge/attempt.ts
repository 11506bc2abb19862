import type { Failure, LogLine } from '../sandbox/types.js';
import type { AnswerKey } from './answer-key.js';
import { markSteps } from './marking/mark.js';
import { scoreOf } from './marking/score.js';
import { readAnswer } from './reading/read-answer.js';
import type { AnswerStep, MarkedStep, Verdict } from './result.js';

/** What a submission produced for one problem. */
export interface Produced {
  readonly steps: readonly unknown[];
  readonly log?: readonly LogLine[];
  readonly failure?: Failure;
}

/** Runs a student's code on a problem of the judge's own making. */
export type Solver = (key: AnswerKey) => Promise<Produced>;

/** One answer to one problem, marked. */
export interface Attempt {
  readonly key: AnswerKey;
  readonly answer: readonly AnswerStep[];
  readonly marks: readonly MarkedStep[];
  readonly log: readonly LogLine[];
  readonly failure?: Failure;
  readonly verdict: Verdict;
  readonly score: number;
  /** From 1. After a failure, the steps that never came do not count as wrong. */
  readonly firstWrongStep?: number;
}

export function judge(key: AnswerKey, produced: Produced): Attempt {
  const answer = readAnswer(key, produced.steps);
  const marks = markSteps(key, answer);
  const failure = produced.failure ?? shapeFailure(key, answer, marks);
  const firstWrong = marks.findIndex(({ status }) => status !== 'right' && !(failure && status === 'missing'));
  return {
    key,
    answer,
    marks,
    log: produced.log ?? [],
    failure,
    verdict: failure?.verdict ?? (firstWrong < 0 ? 'correct' : 'wrong'),
    score: scoreOf(key, marks),
    firstWrongStep: firstWrong < 0 ? undefined : firstWrong + 1,
  };
}

/** An answer in which nothing at all can be read is not so much wrong as in the wrong shape. */
function shapeFailure(
  { problem }: AnswerKey,
  answer: readonly AnswerStep[],
  marks: readonly MarkedStep[],
): Failure | undefined {
  const isBlank = ({ values }: AnswerStep): boolean => Object.keys(values).length === 0;
  if (!answer.every(isBlank) || !marks.some(({ status }) => status === 'wrong')) return undefined;
  const [reason = 'no step has a graded field'] = Object.values(answer[0]?.unreadable ?? {});
  const shape = `Each step must be an object such as { ${problem.fields.join(', ')} }.`;
  return { verdict: 'invalid-output', message: `The steps cannot be read: ${reason}. ${shape}` };
}
