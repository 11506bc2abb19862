// Which known mistakes give exactly a student's answers.
import { groupBy } from '../../base/group-by.js';
import type { AnswerKey } from '../answer-key.js';
import type { Attempt } from '../attempt.js';
import { canCombine, catalogueOf, type KnownMistake, policyOptionsOf, stepsWith } from '../catalogue.js';
import { sameStep } from '../compare.js';
import type { AnswerStep } from '../result.js';

/** Pairs are many, and each is run as far as the first wrong step. */
const LATEST_STEP_FOR_PAIRS = 2000;

export type Explanation = readonly KnownMistake[];

export function isMistaken({ marks }: Attempt): boolean {
  return marks.some(({ status }) => status === 'wrong');
}

/** Whether a student who makes `mistakes` would have given this answer. */
export function reproduces(attempt: Attempt, mistakes: Explanation): boolean {
  const { key, answer, failure } = attempt;
  // Code that failed may have stopped early.
  const lengthFits = failure === undefined ? answer.length === key.steps.length : answer.length <= key.steps.length;
  if (!lengthFits) return !isMistaken(attempt);
  // A right answer may differ from the canonical one by its fair ties.
  const targets =
    isMistaken(attempt) || key.problem.ties === 'strict' ? [answer] : [answer, key.steps.map((values) => ({ values }))];
  return targets.some((target) => firstDeparture(key, target, mistakes) < 0);
}

/** The position of the first step that a student who makes `mistakes` would not have given, or -1. */
export function firstDeparture(key: AnswerKey, answer: readonly AnswerStep[], mistakes: Explanation): number {
  let index = 0;
  for (const step of stepsWith(key, mistakes)) {
    const actual = answer[index];
    if (actual === undefined) break;
    if (!sameStep(key.problem.fields, step, actual.values)) return index;
    index++;
  }
  return -1;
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

export function branchOption({ key }: Attempt): string {
  return policyOptionsOf(key.technique)[0]?.[0] ?? '';
}

/** Wrong answers first, the earliest error first: they refute a guess soonest. */
function cost(attempt: Attempt): number {
  return isMistaken(attempt) ? (attempt.firstWrongStep ?? 0) : Number.MAX_SAFE_INTEGER;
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
        alone[position]?.has(a) || alone[position]?.has(b) || (canCombine(a, b) && explains(group, [a, b])),
    ),
  );
}

export function explains(group: readonly Attempt[], mistakes: Explanation): boolean {
  return group.every((attempt) => reproduces(attempt, mistakes));
}
