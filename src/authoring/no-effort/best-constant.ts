import { sum } from '../../../reference/core/numbers.js';
import type { Values } from '../../../reference/core/technique.js';
import { groupBy } from '../../base/group-by.js';
import { sameValue } from '../../judge/compare.js';

/** Values that would earn `points`, as part of a step. */
export interface Prize {
  readonly values: Values;
  readonly points: number;
}

const SEARCH = { starts: 20, prizes: 200 };

/** Whether one step can hold both. */
export function agree(a: Values, b: Values): boolean {
  return Object.keys(a).every((field) => !(field in b) || sameValue(a[field], b[field]));
}

/** The one step that wins the most. It can win different prizes, since operations differ in the fields they have. */
export function bestConstant(prizes: readonly Prize[]): Values {
  const best = (all: readonly Prize[]): Prize[] => all.toSorted((a, b) => b.points - a.points);
  const alike = groupBy(prizes, ({ values }) => JSON.stringify(values)).values();
  const ranked = best(
    Array.from(alike, (group) => ({ values: group[0].values, points: sum(group.map(({ points }) => points)) })),
  ).slice(0, SEARCH.prizes);
  const gathered = ranked
    .slice(0, SEARCH.starts)
    .map((start) =>
      ranked.reduce(
        (won, { values, points }) =>
          agree(won.values, values) ? { values: { ...won.values, ...values }, points: won.points + points } : won,
        { values: start.values, points: 0 },
      ),
    );
  return best(gathered)[0]?.values ?? {};
}
