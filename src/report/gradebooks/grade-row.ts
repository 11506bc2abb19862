import type { Entry } from '../../intake/identity/types.js';

export interface GradeRow extends Entry {
  /** Null after a fault of the grader, or in a doubt: the student gets no grade from us. */
  readonly score: number | null;
  readonly maxScore: number;
}

/** A file for a platform to import. */
export interface Upload {
  readonly content: string | Buffer;
  readonly warnings: readonly string[];
}
