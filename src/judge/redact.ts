import type { ProblemResult, Report } from './result.js';

/** The report as its student may see it. Every format for students is drawn from this and nothing else. */
export function forStudent(report: Report): Report {
  const hidden = new Set(report.student.problems.filter((problem) => problem.hidden).map(({ id }) => id));
  // Names what stays, so that a field added later is hidden too.
  const redact = ({ id, verdict, score, maxScore }: ProblemResult): ProblemResult => ({
    id,
    verdict,
    score,
    maxScore,
    hidden: true,
    diagnoses: [],
  });
  const problems = report.student.problems.map((problem) => (problem.hidden ? redact(problem) : problem));
  return {
    ...report,
    student: { ...report.student, problems },
    details: new Map([...report.details].filter(([id]) => !hidden.has(id))),
  };
}
