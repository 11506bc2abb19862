import { dequal } from 'dequal';
import { klona } from 'klona';
import { chooseBest, compareRanks, type Runner, type Step } from '../../../reference/core/run.js';
import type { Decider } from '../../../reference/core/technique.js';

export interface Outcome {
  readonly state: unknown;
  readonly step: Step;
}

/** How far a decision may stray from the policy's pick: not at all, to an equal rank, or to any candidate. */
type Freedom = 'strict' | 'ties' | 'legal';

/** One operation can hold many decisions. Ties decide grades, so they get far more room. */
const MOST_OUTCOMES: Readonly<Record<Freedom, number>> = { strict: 1, ties: 5000, legal: 128 };

/** Up to this many states, comparing each pair is faster than writing each out. */
const FEW = 16;

/** The ways that one operation can go from `state`: the policy's first, then those with the fewest other picks. */
export function outcomesOf(runner: Runner, state: unknown, index: number, freedom: Freedom): Outcome[] {
  const outcomes: Outcome[] = [];
  // A script says which alternative to take at each decision; 0, or nothing, is the policy's pick.
  const scripts: number[][] = [[]];
  for (const script of scripts) {
    const taken: number[] = [];
    const choose: Decider['choose'] = (candidates, rank) => {
      const ranked = candidates.map((candidate, position) => ({ candidate, rank: rank(candidate, position) }));
      ranked.sort((a, b) => compareRanks(a.rank, b.rank));
      const allowed = ranked.filter(
        (entry) => freedom === 'legal' || compareRanks(entry.rank, ranked[0]?.rank ?? 0) === 0,
      );
      const isNew = taken.length >= script.length;
      for (let pick = 1; isNew && pick < allowed.length && scripts.length < MOST_OUTCOMES[freedom]; pick++) {
        scripts.push([...taken, pick]);
      }
      const pick = script[taken.length] ?? 0;
      taken.push(pick);
      return allowed[pick]?.candidate;
    };
    const next = klona(state);
    outcomes.push({ state: next, step: runner.step(next, index, freedom === 'strict' ? chooseBest : choose) });
  }
  return outcomes;
}

/** The first `most` of `items` whose states differ. */
export function distinct<Item extends { readonly state: unknown }>(items: readonly Item[], most: number): Item[] {
  if (items.length <= FEW)
    return items
      .filter(({ state }, at) => items.findIndex((other) => dequal(other.state, state)) === at)
      .slice(0, most);
  const seen = new Map<string, Item>();
  for (const item of items) {
    const text = JSON.stringify(item.state, (_key, value) =>
      value instanceof Map || value instanceof Set ? [...value] : value,
    );
    if (!seen.has(text)) seen.set(text, item);
    if (seen.size === most) break;
  }
  return [...seen.values()];
}
