import { roundScore, scaled } from '../base/rounding.js';
import type { StudentResult, Verdict } from '../judge/result.js';

export const VERDICT_WORDS: Readonly<Record<Verdict, string>> = {
  correct: 'correct',
  wrong: 'wrong',
  missing: 'missing',
  'invalid-output': 'invalid output',
  'compile-error': 'compile error',
  'runtime-error': 'runtime error',
  'time-limit': 'time limit',
  'memory-limit': 'memory limit',
  'output-limit': 'output limit',
  'grader-error': 'grader error',
};

type Scored = Pick<StudentResult, 'score' | 'maxScore'>;

/** `6.5/8` */
export function showScore({ score, maxScore }: Scored): string {
  return `${score === null ? '?' : roundScore(score, maxScore)}/${maxScore}`;
}

/** To one decimal. Null after a grader error. */
export function percentOf({ score, maxScore }: Scored): number | null {
  if (score === null) return null;
  return scaled(score, maxScore, 100, 1);
}
