import type { Student } from '../intake/types.js';
import { totalOf } from '../judge/marking/score.js';
import type { ProblemResult, Report, StudentResult, Verdict } from '../judge/result.js';
import type { Problem, ProblemSet } from '../problems/problem.js';

/** The result of a problem that earned nothing. The keys stand in the order in which they are written. */
export function resultWithout({ id, points, hidden }: Problem, verdict: Verdict, message?: string): ProblemResult {
  const score = verdict === 'grader-error' ? null : 0;
  return {
    id,
    verdict,
    score,
    maxScore: points,
    hidden: hidden || undefined,
    file: undefined,
    firstWrongStep: undefined,
    message,
    diagnoses: [],
  };
}

export function studentResult(
  { id, name, late }: Student,
  problems: readonly ProblemResult[],
  notes: readonly string[] = [],
): StudentResult {
  return { id, name, late, ...totalOf(problems), notes: notes.length > 0 ? notes : undefined, problems };
}

export function graderErrorReport(student: Student, { title, problems }: ProblemSet, cause: string): Report {
  const message = `The grader failed twice on this submission, which is not counted against it: ${cause}`;
  return {
    title,
    student: studentResult(
      student,
      problems.map((problem) => resultWithout(problem, 'grader-error', message)),
    ),
    details: new Map(),
  };
}
