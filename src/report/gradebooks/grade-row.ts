import type { Student } from '../../intake/types.js';

export interface GradeRow extends Student {
  /** Null after a fault of the grader: the student gets no grade from us. */
  readonly score: number | null;
  readonly maxScore: number;
}

/** The score out of `outOf`, to two decimals. Only a full score comes out as full. */
export function scaled(score: number, maxScore: number, outOf: number): number {
  if (score >= maxScore) return outOf;
  const hundredths = Math.round((score / maxScore) * outOf * 100);
  const belowFull = Math.ceil(Number((outOf * 100).toFixed(6))) - 1;
  return Math.max(0, Math.min(hundredths, belowFull)) / 100;
}
