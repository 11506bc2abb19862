// What passes between the main thread and the workers.
import type { Source } from '../intake/source.js';
import type { Student } from '../intake/types.js';
import type { Report, StudentResult } from '../judge/result.js';
import type { Problem, ProblemSet } from '../problems/problem.js';

export interface CheckTask {
  readonly student: Student;
  readonly source: Source;
  /** With the student's own variants, and only the problems to grade. */
  readonly set: ProblemSet;
  readonly allProblems: readonly Pick<Problem, 'id' | 'technique'>[];
  readonly shrink: boolean;
}

export interface Checked {
  readonly report: Report;
  /** By problem id. The main thread writes them as YAML, since it has that code loaded. */
  readonly smallestCases: ReadonlyMap<string, Problem>;
}

/** Given to each worker once, when it starts. */
export interface ClassData {
  readonly set: ProblemSet;
  /** The digest of the problems and the grader. */
  readonly context: string;
}

export interface GradeTask {
  readonly student: Student;
  readonly source: Source;
  /** The digest under which this student's last result was cached. */
  readonly cached?: string;
}

export interface Pages {
  readonly student: string;
  readonly instructor: string;
}

export interface Marked {
  /** Of the submission, the problems and the grader. Absent for a result that must not be reused. */
  readonly digest?: string;
  readonly result: StudentResult;
  readonly pages: Pages;
}

export interface Tasks {
  check(task: CheckTask): Promise<Checked>;
  /** Null if the cached result stands. */
  grade(task: GradeTask): Promise<Marked | null>;
}

export interface Request {
  readonly name: keyof Tasks;
  readonly task: CheckTask | GradeTask;
}

export type Reply = { readonly value: unknown } | { readonly error: unknown };
