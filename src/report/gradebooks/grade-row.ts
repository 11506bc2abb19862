import type { Student } from '../../intake/types.js';

export interface GradeRow extends Student {
  /** Null after a fault of the grader: the student gets no grade from us. */
  readonly score: number | null;
  readonly maxScore: number;
}
