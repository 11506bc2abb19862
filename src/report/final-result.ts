// A result once it is known whose it is, and the instructor has had the last word.
import type { ProblemResult, Report, StudentResult } from '../judge/result.js';

export interface FinalProblem extends ProblemResult {
  /** The score as marked, where the instructor set another. */
  readonly rawScore?: number | null;
}

export interface FinalResult extends StudentResult {
  /** The score as marked, out of the same maximum, where a penalty or the instructor changed it. */
  readonly rawScore?: number | null;
  /** A sentence for each adjustment. */
  readonly adjustments?: readonly string[];
  /** The instructor's. */
  readonly comment?: string;
  /** Says that it is not certain whose work this is, or that nothing was handed in. In the second case `score` is null. */
  readonly doubt?: string;
  /** The id whose variant of the problems was used, where that is not `id`. */
  readonly variant?: string;
  readonly problems: readonly FinalProblem[];
}

export interface FinalResults {
  readonly version: 1;
  readonly students: readonly FinalResult[];
}

export interface FinalReport extends Report {
  readonly student: FinalResult;
}
