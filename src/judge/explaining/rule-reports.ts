import type { Values } from '../../../reference/core/technique.js';
import type { AnswerKey } from '../answer-key.js';
import type { Attempt } from '../attempt.js';
import type { KnownMistake } from '../catalogue.js';
import type { RuleReport } from '../result.js';
import type { Blame } from './blame.js';
import { whereLeft } from './departures.js';
import { type AnyRule, gradedPart, hear } from './rulings.js';

/** A rule is called right only if it was seen to be kept this often. */
const ENOUGH_TO_PRAISE = 2;

/** The rules that each canonical step keeps, which are the same for the whole class. */
const keptOnPath = new WeakMap<AnswerKey, (readonly AnyRule[])[]>();

/** How the answer did on each rule that it breaks, and, if every error is accounted for, on those that it keeps. */
export function ruleReports(attempt: Attempt, blames: readonly Blame[], named: readonly KnownMistake[]): RuleReport[] {
  if (!blames.some(({ broken }) => broken)) return [];
  const { technique } = attempt.key;
  const kept = timesKept(attempt, blames);
  // With no state to look at, a rule may be broken unseen.
  const isWholeStory = attempt.key.stateFields.length > 0 && blames.every(({ broken }) => broken);
  return technique.rulebook.flatMap((entry) => {
    const { id, topic, occasions, rule, hint, on, steers } = entry;
    const own = blames.filter(({ broken }) => broken === entry);
    const times = kept.get(entry) ?? 0;
    const isWorthPraise = isWholeStory && times >= ENOUGH_TO_PRAISE && (on !== undefined || steers);
    if (own.length === 0 && !isWorthPraise) return [];
    const shown = own.find(({ evidence }) => evidence !== undefined);
    return {
      id: `${technique.name}/${id}`,
      topic,
      occasions,
      rule,
      hint,
      steps: own.map(({ index }) => index + 1),
      kept: times,
      isNamed: named.some(({ breaks }) => breaks.includes(id)),
      example: shown?.evidence === undefined ? undefined : { step: shown.index + 1, evidence: shown.evidence },
    };
  });
}

function timesKept(attempt: Attempt, blames: readonly Blame[]): Map<AnyRule, number> {
  const { key, rows, marks } = attempt;
  const errors = new Map(blames.map((blame) => [blame.index, blame]));
  const times = new Map<AnyRule, number>();
  for (const [index, row] of rows.entries()) {
    if (row === undefined || (marks[index]?.status === 'wrong' && !errors.has(index))) continue;
    const isCanonical = index < whereLeft(attempt);
    const kept =
      errors.get(index)?.kept ??
      (isCanonical ? keptByAll(key, index) : keptIn(key, index, rows[index - 1]?.values, row.values));
    for (const rule of kept) times.set(rule, (times.get(rule) ?? 0) + 1);
  }
  return times;
}

/** A step that is no new error is what the rules make of the one before. */
function keptIn(key: AnswerKey, index: number, previous: Values | undefined, actual: Values): readonly AnyRule[] {
  const before = { ...(key.steps[index - 1] ?? key.initial), ...previous };
  return hear(key, index, { before, actual, expected: { ...key.steps[index], ...actual } }).kept;
}

function keptByAll(key: AnswerKey, index: number): readonly AnyRule[] {
  const known = keptOnPath.get(key) ?? [];
  known[index] ??= keptIn(key, index, undefined, gradedPart(key, key.steps[index] ?? {}));
  keptOnPath.set(key, known);
  return known[index];
}
