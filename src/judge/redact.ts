import type { Detail, ProblemResult, Report } from './result.js';

const STOPPED_BY_CLOCK =
  'The clock stopped your code. Look for a loop that never ends, or that works on a large array.';

/** The report as its student may see it. Every format for students is drawn from this and nothing else. */
export function forStudent(report: Report): Report {
  const hidden = new Set(report.student.problems.filter((problem) => problem.hidden).map(({ id }) => id));
  const problems = report.student.problems.map((problem) =>
    problem.hidden ? redact(problem, report.details.get(problem.id)) : problem,
  );
  return {
    ...report,
    student: { ...report.student, problems },
    details: new Map([...report.details].filter(([id]) => !hidden.has(id))),
  };
}

/** Names what stays, so that a field added later is hidden too. */
function redact(problem: ProblemResult, detail: Detail | undefined): ProblemResult {
  const { id, verdict, score, maxScore, file, message, byClock } = problem;
  const reason = isBeforeProblem(problem, detail) ? { file, message } : byClock && { message: STOPPED_BY_CLOCK };
  return { id, verdict, score, maxScore, hidden: true, ...reason, ...(byClock && { byClock }), diagnoses: [] };
}

/** Whether the verdict came before any code saw the problem: in choosing the file, or in compiling and loading it. */
function isBeforeProblem({ verdict }: ProblemResult, detail: Detail | undefined): boolean {
  // A problem that was answered, and not rightly, has a detail.
  if (detail === undefined) return verdict === 'missing' || verdict === 'invalid-output';
  return detail.failure?.beforeProblem === true;
}
