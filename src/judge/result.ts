import type { Step } from '../../reference/core/run.js';
import type { Technique, Values } from '../../reference/core/technique.js';
import type { Problem } from '../problems/problem.js';
import type { Failure, LogLine } from '../sandbox/types.js';

export type Verdict =
  | 'correct'
  | 'wrong'
  | 'missing'
  | 'invalid-output'
  | 'compile-error'
  | 'runtime-error'
  | 'time-limit'
  | 'memory-limit'
  | 'output-limit'
  | 'grader-error';

export interface Diagnosis {
  /** Such as `buddy/never-merges`. */
  readonly id: string;
  /** What the answer does. */
  readonly message: string;
  readonly rule: string;
  readonly hint: string;
}

export interface ProblemResult {
  readonly id: string;
  readonly verdict: Verdict;
  /** Null after a `grader-error`, which is never charged to the student. */
  readonly score: number | null;
  readonly maxScore: number;
  readonly hidden?: true;
  /** The file that was graded. */
  readonly file?: string;
  /** From 1. */
  readonly firstWrongStep?: number;
  /** Why the verdict is neither `correct` nor `wrong`. */
  readonly message?: string;
  /** The clock decided the verdict, not the count of work, so another machine might not give it. */
  readonly byClock?: true;
  readonly diagnoses: readonly Diagnosis[];
  /** Mistakes that all fit the answers, when the problems cannot tell them apart. */
  readonly possibleMistakes?: readonly string[];
}

export interface StudentResult {
  readonly id: string;
  readonly name?: string;
  readonly late?: boolean;
  /** Null if any problem has a `grader-error`. */
  readonly score: number | null;
  readonly maxScore: number;
  readonly notes?: readonly string[];
  readonly problems: readonly ProblemResult[];
}

export interface Results {
  readonly version: 1;
  readonly students: readonly StudentResult[];
}

/** One step of an answer after tolerant reading. */
export interface AnswerStep {
  /** The graded fields that were given and are well-formed. */
  readonly values: Values;
  /** The graded fields that were given but could not be read, each with the reason. */
  readonly unreadable?: Readonly<Record<string, string>>;
}

export interface MarkedStep {
  /** `wrong` is a new error; `follows` differs from the expected step only because of an earlier one. */
  readonly status: 'right' | 'follows' | 'wrong' | 'missing' | 'extra';
  /** Absent on an extra step. After a fair tie, it goes on from the student's choice. */
  readonly expected?: Step;
  /** Absent on a missing step. */
  readonly actual?: AnswerStep;
  /** The graded fields in which the two differ. */
  readonly differing: readonly string[];
  /** On a wrong step: true if the choice was possible, but not the policy's. */
  readonly legal?: boolean;
}

/** What a report can show of a problem that was answered, beyond its result. */
export interface Detail {
  readonly problem: Problem;
  readonly schema: Technique['schema'];
  /** The state fields before the first operation. */
  readonly initial: Values;
  readonly steps: readonly MarkedStep[];
  /** What is impossible in the answer, whatever the policy. `step` is from 1. */
  readonly facts: readonly { readonly step: number; readonly text: string }[];
  readonly log: readonly LogLine[];
  readonly failure?: Failure;
  /** A problem set in YAML on which the code still fails. */
  readonly smallestCase?: string;
}

/** Everything known about one submission. All of it is plain data. */
export interface Report {
  readonly title?: string;
  readonly student: StudentResult;
  /** By problem id, for the problems that were answered and are not `correct`. */
  readonly details: ReadonlyMap<string, Detail>;
}
