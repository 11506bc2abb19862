import { amountIn } from '../../../reference/core/numbers.js';
import { lookalikes } from '../../base/lookalikes.js';
import type { Attempt } from '../attempt.js';
import type { Detail } from '../result.js';

const MOST_FACTS = 4;

/** The first few impossible things in an answer, each at the step where it first shows. */
export function factsOf({ key, marks, rows, missteps }: Attempt): Detail['facts'] {
  const { technique, problem } = key;
  const firstSeen = new Map<string, number>();
  for (const { index } of missteps) {
    const [expected, actual] = [marks[index]?.expected, rows[index]];
    if (actual === undefined) continue;
    const impossible = technique.facts?.(actual.values, problem.config, (size) => amountIn(problem.unit, size)) ?? [];
    // The search is slow, and matters where the report shows the two side by side.
    const alike = index === missteps[0]?.index ? lookalikes(expected, actual.values) : [];
    for (const text of [...alike, ...impossible]) {
      if (!firstSeen.has(text)) firstSeen.set(text, index + 1);
    }
    if (firstSeen.size >= MOST_FACTS) break;
  }
  return [...firstSeen].slice(0, MOST_FACTS).map(([text, step]) => ({ step, text }));
}
