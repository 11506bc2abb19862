import { STARTER_MARK } from '../intake/starter.js';
import { AnswerKey } from '../judge/answer-key.js';
import { judge, type Solver } from '../judge/attempt.js';
import { causeOf } from '../judge/explaining/cause.js';
import { shrink } from '../judge/explaining/shrink.js';
import type { Detail, Verdict } from '../judge/result.js';
import type { Problem } from '../problems/problem.js';
import type { Graded } from './grade-submission.js';
import { jobFor } from './solver.js';

const MOST_CASES = 3;
/** How many smaller problems are tried. A run that ends at a limit costs as much as hundreds that do not. */
const TRIES: Partial<Record<Verdict, number>> = { wrong: 150, 'runtime-error': 150, 'time-limit': 5 };
const MOST_OPERATIONS_RUN = 20_000;
const MOST_OPERATIONS_SHOWN = 20;
/** Trying an endless loop again must not take long, even where it cannot be counted. */
const SECONDS_FOR_A_TRY = 2;

/** The smallest failing case of the first public problem with each cause, by problem id. */
export async function smallestCases({ report, solvers }: Graded): Promise<Map<string, Problem>> {
  const cases = new Map<string, Problem>();
  const causes = new Set<string>();
  for (const result of report.student.problems.filter(({ hidden }) => !hidden)) {
    const [detail, solve, tries] = [report.details.get(result.id), solvers.get(result.id), TRIES[result.verdict]];
    const isUnstarted = detail?.failure?.place?.source.includes(STARTER_MARK);
    if (!detail || !solve || !tries || isUnstarted || causes.has(causeOf(result))) continue;
    const smallest = await smallestCase(detail, result.verdict, solve, tries);
    if (smallest.operations.length <= MOST_OPERATIONS_SHOWN) cases.set(result.id, smallest);
    if (causes.add(causeOf(result)).size === MOST_CASES) break;
  }
  return cases;
}

async function smallestCase(
  { problem, steps }: Detail,
  verdict: Verdict,
  solve: Solver,
  tries: number,
): Promise<Problem> {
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
  return { ...smallest.problem, id: 'small', title: undefined, points: 1, scoring: 'steps', limits: problem.limits };
}
