import { roundScore } from '../../base/rounding.js';
import type { Report } from '../../judge/result.js';
import { jsonLines } from '../json.js';
import { drawWithin, type Entry } from './entries.js';
import { explanationOf, NO_SCORE, overviewOf, paragraphs } from './words.js';

/** Gradescope states no limit, but passes every earlier result of a student to each new run. */
const MOST_BYTES = 1_000_000;

export function render(report: Report): string {
  const { score, maxScore, problems } = report.student;
  if (score === null) {
    const cause = problems.find(({ verdict, message }) => verdict === 'grader-error' && message !== undefined);
    return unscored(paragraphs(NO_SCORE, cause ? explanationOf(cause, report) : ''));
  }
  const output = overviewOf(report);
  return drawWithin(MOST_BYTES, report, (entries) =>
    results({ score: roundScore(score, maxScore), output, tests: entries.map(testOf) }),
  );
}

/** Gradescope refuses results with neither a score nor tests, so one test that is worth nothing stands in. */
export function unscored(output: string): string {
  const standIn = { name: 'Not graded', verdict: 'grader-error', score: 0, maxScore: 0, explanation: '' } as const;
  return results({
    output,
    tests: [testOf({ ...standIn, outcome: 'The 0 that Gradescope shows is not your grade.' })],
  });
}

function results(fields: object): string {
  // Without `text`, Gradescope renders the output as HTML.
  return `${jsonLines({ ...fields, output_format: 'text', stdout_visibility: 'hidden' }, 2)}\n`;
}

function testOf({ name, verdict, score, maxScore, outcome, explanation }: Entry): object {
  return {
    name,
    name_format: 'text',
    score: roundScore(score ?? 0, maxScore),
    max_score: maxScore,
    status: verdict === 'correct' ? 'passed' : 'failed',
    output: paragraphs(outcome, explanation),
    output_format: 'text',
    // A hidden problem is already down to what students may see.
    visibility: 'visible',
  };
}
