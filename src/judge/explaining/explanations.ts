// Which known mistakes give exactly a student's answers.
import { groupBy } from '../../base/group-by.js';
import type { Attempt } from '../attempt.js';
import { canCombine, catalogueOf, type KnownMistake, policyOptionsOf } from '../catalogue.js';
import { firstDeparture } from '../reading/departure.js';
import { departureOf, whereLeft, whereShown } from './departures.js';

/** Pairs are many, and each is run as far as the first wrong step. */
const LATEST_STEP_FOR_PAIRS = 2000;

export type Explanation = readonly KnownMistake[];

export function isMistaken({ missteps }: Attempt): boolean {
  return missteps.length > 0;
}

/** Whether a student who makes `mistakes` would have given this answer, apart from its slips. */
export function reproduces(attempt: Attempt, mistakes: Explanation): boolean {
  const { key, rows } = attempt;
  const [only, another] = mistakes;
  const departure = only && !another ? departureOf(attempt, only) : firstDeparture(key, rows, mistakes);
  // A right answer may differ from the canonical one by its fair ties.
  const mayTie = !isMistaken(attempt) && key.problem.ties === 'any';
  return (
    departure === Infinity ||
    (mayTie &&
      firstDeparture(
        key,
        key.steps.map((values) => ({ values })),
        mistakes,
      ) === Infinity)
  );
}

export function isPartOf(part: Explanation, whole: Explanation): boolean {
  return part.every((mistake) => whole.some(({ id }) => id === mistake.id));
}

/**
 * A program has a branch for each value of a technique's first policy option, and a mistake may live in one
 * branch alone. So the problems are grouped by that value; groups with no wrong answer are left out.
 */
export function mistakenGroups(attempts: readonly Attempt[]): Attempt[][] {
  const cheapestFirst = attempts.toSorted((a, b) => cost(a) - cost(b));
  const groups = groupBy(cheapestFirst, (attempt) => attempt.key.problem.config[branchOption(attempt)]);
  return [...groups.values()].filter((group) => group.some(isMistaken));
}

function branchOption({ key }: Attempt): string {
  return policyOptionsOf(key.technique)[0]?.[0] ?? '';
}

/** Wrong answers first, the earliest error first: they refute a guess soonest. */
function cost(attempt: Attempt): number {
  return isMistaken(attempt) ? (attempt.missteps[0]?.index ?? 0) : Number.MAX_SAFE_INTEGER;
}

/** Every single mistake that explains all the groups; if there is none, every such pair. */
export function explanationsOf(groups: readonly Attempt[][]): Explanation[] {
  const first = groups[0]?.[0];
  if (first === undefined) return [];
  const wrong = groups.flat().filter(isMistaken);
  const catalogue = catalogueOf(first.key.technique).filter(({ appliesTo }) =>
    wrong.some(({ key }) => appliesTo(key.problem)),
  );
  const alone = groups.map((group) => new Set(catalogue.filter((mistake) => explains(group, [mistake]))));
  const singles = catalogue.filter((mistake) => alone.every((mistakes) => mistakes.has(mistake)));
  if (singles.length > 0 || cost(first) > LATEST_STEP_FOR_PAIRS) return singles.map((mistake) => [mistake]);

  const pairs = catalogue.flatMap((a, position) =>
    catalogue
      .slice(position + 1)
      .filter((b) => b.id !== a.id)
      .map((b) => [a, b] as const),
  );
  return pairs.filter(([a, b]) =>
    groups.every(
      (group, position) =>
        alone[position]?.has(a) ||
        alone[position]?.has(b) ||
        (canCombine(a, b) && opens(group, [a, b]) && explains(group, [a, b])),
    ),
  );
}

export function explains(group: readonly Attempt[], mistakes: Explanation): boolean {
  return group.every((attempt) => reproduces(attempt, mistakes));
}

/** Spares most pairs a run: one of the two must first show where the answer first goes wrong. */
function opens([first]: readonly Attempt[], pair: Explanation): boolean {
  return first !== undefined && pair.some((mistake) => whereShown(first.key, mistake) === whereLeft(first));
}

/** Right answers must agree too. Only "one policy was taken for another" is confined to a branch by nature. */
export function holdsElsewhere(explanation: Explanation, attempts: readonly Attempt[]): boolean {
  return attempts.every((attempt) => {
    const general = explanation.filter(({ variation }) => variation?.config?.[branchOption(attempt)] === undefined);
    return isMistaken(attempt) || reproduces(attempt, general) || reproduces(attempt, explanation);
  });
}

/** The one mistake of a pair that is enough, or else the whole explanation. */
export function partAtWork(explanation: Explanation, isEnough: (part: Explanation) => boolean): Explanation {
  if (explanation.length <= 1) return explanation;
  return explanation.map((mistake) => [mistake]).find(isEnough) ?? explanation;
}
