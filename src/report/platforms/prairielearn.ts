import { KEPT_DIGITS, roundScore, scaled } from '../../base/rounding.js';
import type { ProblemResult, Report } from '../../judge/result.js';
import { jsonLines } from '../json.js';
import { drawWithin, type Entry } from './entries.js';
import { explanationOf, NO_SCORE, notesOf, overviewOf, paragraphs } from './words.js';

/** Under PrairieLearn's 1 MiB. */
const MOST_BYTES = 1_000_000;
/** The page shows a percentage to two decimals, so any more would read as 100. */
const MOST_SHORT_OF_FULL = 0.9999;
const NOTHING_RAN = 'Nothing in the submission could be graded, so it does not count as an attempt.';

export function render(report: Report): string {
  const { score, maxScore, problems } = report.student;
  if (score === null) return ungradable(NO_SCORE, report, ({ verdict }) => verdict === 'grader-error');
  if (problems.every((problem) => neverRan(problem, report)))
    return ungradable(NOTHING_RAN, report, ({ verdict }) => verdict !== 'missing');
  const share = score >= maxScore ? 1 : Math.min(MOST_SHORT_OF_FULL, scaled(score, maxScore, 1, KEPT_DIGITS));
  const message = overviewOf(report);
  return drawWithin(MOST_BYTES, report, (entries) =>
    results({ gradable: true, score: share, message, tests: entries.map(testOf) }),
  );
}

/** Code that ran has seen the problems, and must not get a free attempt by spoiling its own output. */
function neverRan({ id, verdict, message }: ProblemResult, { details }: Report): boolean {
  if (verdict === 'missing') return true;
  if (verdict !== 'compile-error' && verdict !== 'invalid-output') return false;
  const detail = details.get(id);
  // Without a detail, there is a message only for a cause that came before the problem.
  return detail === undefined ? message !== undefined : detail.failure?.beforeProblem === true;
}

function ungradable(reason: string, report: Report, isCause: (problem: ProblemResult) => boolean): string {
  const explained = report.student.problems.filter(({ message }) => message !== undefined);
  // A public problem's explanation also shows the line of code.
  const shown = explained.toSorted((a, b) => Number(a.hidden ?? false) - Number(b.hidden ?? false));
  const cause = shown.find(isCause) ?? shown[0];
  const output = paragraphs(cause ? explanationOf(cause, report) : '', notesOf(report));
  return results({ gradable: false, format_errors: [reason], output });
}

function results(fields: object): string {
  return `${jsonLines(fields, 2)}\n`;
}

function testOf({ name, score, maxScore, outcome, explanation }: Entry): object {
  return {
    name,
    points: roundScore(score ?? 0, maxScore),
    max_points: maxScore,
    message: outcome,
    output: explanation,
  };
}
