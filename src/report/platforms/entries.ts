import { counted } from '../../base/words.js';
import { totalOf } from '../../judge/marking/score.js';
import type { ProblemResult, Report, Verdict } from '../../judge/result.js';
import { explanationOf, outcomeOf, storable } from './words.js';

const MOST_EXPLAINED = 200;
const LEFT_OUT = '  There is no room for the explanation. Run "memjudge check" with --problem to see it.';

/** One test, as a platform lists it. */
export interface Entry extends Pick<ProblemResult, 'verdict' | 'score' | 'maxScore'> {
  readonly name: string;
  readonly outcome: string;
  readonly explanation: string;
}

/**
 * What `draw` makes of the fullest entries that fit in `mostBytes`. The last explanations are given up first. Then
 * the last problems share one entry, so that the points still add up.
 */
export function drawWithin(mostBytes: number, report: Report, draw: (entries: readonly Entry[]) => string): string {
  const { problems } = report.student;
  const explainable = problems.filter(({ id, message }) => report.details.has(id) || message !== undefined);
  const explanations: [ProblemResult, string][] = [];
  const distinct = new Set<string>();
  let room = mostBytes;
  for (const problem of explainable.slice(0, MOST_EXPLAINED)) {
    const text = explanationOf(problem, report);
    explanations.push([problem, text]);
    if (!distinct.has(text)) room -= text.length;
    if (room < 0) break;
    distinct.add(text);
  }

  const drawn = (listed: number, explained: number): string => {
    const texts = new Map([
      ...explainable.slice(explained).map((problem) => [problem, LEFT_OUT] as const),
      ...explanations.slice(0, explained),
    ]);
    const entries = problems.slice(0, listed).map((problem) => entryOf(problem, texts.get(problem) ?? ''));
    return draw(listed < problems.length ? [...entries, sharedEntry(problems.slice(listed))] : entries);
  };
  const fits = (text: string): boolean => Buffer.byteLength(text) <= mostBytes;

  // The first explanation is worth more than the last rows.
  const fewest = Math.min(1, explanations.length);
  const listed = largest(problems.length, (count) => fits(drawn(count, fewest)));
  const explained = largest(explanations.length, (count) => fits(drawn(listed, count)));
  return drawn(listed, explained);
}

function entryOf(problem: ProblemResult, explanation: string): Entry {
  const { id, verdict, score, maxScore } = problem;
  return { name: storable(id), verdict, score, maxScore, outcome: outcomeOf(problem), explanation };
}

function sharedEntry(problems: readonly ProblemResult[]): Entry {
  const { score, maxScore } = totalOf(problems);
  const correct = problems.filter(({ verdict }) => verdict === 'correct').length;
  const verdict: Verdict = score === null ? 'grader-error' : correct === problems.length ? 'correct' : 'wrong';
  const name = counted(problems.length, 'more problem');
  return { name, verdict, score, maxScore, outcome: `${correct} correct`, explanation: '' };
}

/** The largest count up to `most` that passes, or 0. */
function largest(most: number, passes: (count: number) => boolean): number {
  if (passes(most)) return most;
  let [passing, failing] = [0, most];
  while (failing - passing > 1) {
    const middle = (passing + failing) >>> 1;
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}
