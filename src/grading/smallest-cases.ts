import { STARTER_MARK } from '../intake/starter.js';
import { AnswerKey } from '../judge/answer-key.js';
import { judge, type Solver } from '../judge/attempt.js';
import { causeOf } from '../judge/cause.js';
import type { Detail, Report, Verdict } from '../judge/result.js';
import { shrink } from '../judge/shrink.js';
import type { Graded } from './grade-submission.js';
import { jobFor } from './solver.js';

const MOST_CASES = 3;
/** How many smaller problems are tried. A run that ends at a limit costs as much as hundreds that do not. */
const TRIES: Partial<Record<Verdict, number>> = { wrong: 150, 'runtime-error': 150, 'time-limit': 5 };
const MOST_OPERATIONS_RUN = 20_000;
const MOST_OPERATIONS_SHOWN = 20;
/** Trying an endless loop again must not take long, even where it cannot be counted. */
const SECONDS_FOR_A_TRY = 2;

/** Adds the smallest failing case to the first public problem with each cause. */
export async function withSmallestCases({ report, solvers }: Graded): Promise<Report> {
  const details = new Map(report.details);
  const causes = new Set<string>();
  for (const result of report.student.problems) {
    const [detail, solve] = [details.get(result.id), solvers.get(result.id)];
    const tries = TRIES[result.verdict];
    if (
      result.hidden ||
      !detail ||
      !solve ||
      tries === undefined ||
      causes.has(causeOf(result)) ||
      causes.size === MOST_CASES
    )
      continue;
    if (detail.failure?.place?.source.includes(STARTER_MARK)) continue;
    causes.add(causeOf(result));
    details.set(result.id, { ...detail, smallestCase: await smallestCase(detail, result.verdict, solve, tries) });
  }
  return { ...report, details };
}

async function smallestCase(
  { problem, steps }: Detail,
  verdict: Verdict,
  solve: Solver,
  tries: number,
): Promise<string | undefined> {
  const limits = { ...problem.limits, work: jobFor(problem).limits.work, seconds: SECONDS_FOR_A_TRY };
  const whole = await AnswerKey.of({ ...problem, limits });
  let operationsRun = 0;
  const stillFails = async (key: AnswerKey): Promise<boolean> => {
    operationsRun += key.steps.length;
    return operationsRun <= MOST_OPERATIONS_RUN && judge(key, await solve(key)).verdict === verdict;
  };
  // What comes after the first bad step seldom matters.
  const operations = problem.operations.slice(0, steps.findIndex(({ status }) => status !== 'right') + 1 || undefined);
  const prefix = new AnswerKey({ ...whole.problem, operations }, whole.technique);
  const start = operations.length < problem.operations.length && (await stillFails(prefix)) ? prefix : whole;
  const smallest = await shrink(start, stillFails, tries);
  if (smallest.steps.length > MOST_OPERATIONS_SHOWN) return undefined;

  const { writeProblems } = await import('../problems/write.js');
  const small = {
    ...smallest.problem,
    id: 'small',
    title: undefined,
    points: 1,
    scoring: 'steps' as const,
    limits: problem.limits,
  };
  return writeProblems([{ problem: small, technique: smallest.technique }]);
}
