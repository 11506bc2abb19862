import { amountIn } from '../../../reference/core/numbers.js';
import type { AnswerKey } from '../answer-key.js';
import type { Detail, MarkedStep } from '../result.js';

const MOST_FACTS = 4;

/** The first few impossible things in an answer, each at the step where it first shows. */
export function factsOf(key: AnswerKey, marks: readonly MarkedStep[]): Detail['facts'] {
  const { technique, problem } = key;
  const firstSeen = new Map<string, number>();
  for (const [index, { status, actual }] of marks.entries()) {
    if (status !== 'wrong' || actual === undefined) continue;
    for (const text of technique.facts?.(actual.values, problem.config, (size) => amountIn(problem.unit, size)) ?? []) {
      if (!firstSeen.has(text)) firstSeen.set(text, index + 1);
    }
    if (firstSeen.size >= MOST_FACTS) break;
  }
  return [...firstSeen].slice(0, MOST_FACTS).map(([text, step]) => ({ step, text }));
}
