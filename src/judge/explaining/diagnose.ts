import type { Attempt, Solver } from '../attempt.js';
import { catalogueOf } from '../catalogue.js';
import type { ProblemResult } from '../result.js';
import {
  branchOption,
  type Explanation,
  explains,
  explanationsOf,
  isMistaken,
  isPartOf,
  mistakenGroups,
  reproduces,
} from './explanations.js';
import { survivorsOfProbes } from './probes.js';

/** A mistake that gives this many wrong answers exactly does not do so by chance. */
const AMPLE_EVIDENCE = 4;

export type Finding = Pick<ProblemResult, 'diagnoses' | 'possibleMistakes'>;

/**
 * Names the mistake behind one student's answers to one technique, by problem id. A false name is worse than none,
 * so a mistake is named only where it reproduces the answer and no other does. For code, `solve` settles a doubt.
 */
export async function diagnose(attempts: readonly Attempt[], solve?: Solver): Promise<Map<string, Finding>> {
  const groups = mistakenGroups(attempts);
  const fitting = explanationsOf(groups);
  if (fitting.length === 0) return prevailingMistake(attempts);

  const consistent = fitting.filter((explanation) => holdsEverywhere(explanation, attempts));
  const isClear = consistent.length > 0 && areAlike(fitting) && attempts.filter(isMistaken).length >= AMPLE_EVIDENCE;
  return findingsFrom(
    isClear || solve === undefined ? consistent : await survivorsOfProbes(fitting, groups, solve),
    groups,
  );
}

/** Names what all the explanations that are `left` have in common. */
function findingsFrom(left: readonly Explanation[], groups: readonly Attempt[][]): Map<string, Finding> {
  const [first = []] = left;
  const certain = first.filter((mistake) => left.every((explanation) => isPartOf([mistake], explanation)));
  const findings = new Map<string, Finding>();
  for (const group of groups) {
    const atWork = partAtWork(first, (part) => explains(group, part));
    for (const attempt of group.filter(isMistaken)) {
      const shown = partAtWork(atWork, (part) => reproduces(attempt, part)).filter((mistake) =>
        certain.includes(mistake),
      );
      findings.set(attempt.key.problem.id, {
        diagnoses: shown.map((mistake) => mistake.describe(attempt.key.problem.config)),
        // A doubt between pairs lists too much to help.
        ...(first.length === 1 &&
          certain.length === 0 && { possibleMistakes: [...new Set(left.flat().map(({ id }) => id))] }),
      });
    }
  }
  return findings;
}

/** A second, unknown bug on a few problems does not take the name from a mistake that gives most of the answers. */
function prevailingMistake(attempts: readonly Attempt[]): Map<string, Finding> {
  const wrong = attempts.filter(isMistaken);
  const needed = Math.max(AMPLE_EVIDENCE, (2 / 3) * wrong.length);
  const catalogue = wrong[0] === undefined || wrong.length <= needed ? [] : catalogueOf(wrong[0].key.technique);
  const prevailing = catalogue
    .map((mistake) => ({ mistake, given: wrong.filter((attempt) => reproduces(attempt, [mistake])) }))
    .filter(({ mistake, given }) => given.length >= needed && holdsEverywhere([mistake], attempts));
  return findingsFrom(
    prevailing.map(({ mistake }) => [mistake]),
    [prevailing[0]?.given ?? []],
  );
}

/** One mistake may have several forms. */
function areAlike(explanations: readonly Explanation[]): boolean {
  return explanations.every((explanation) => isPartOf(explanation, explanations[0] ?? []));
}

/** The one mistake of a pair that is enough, or else the whole explanation. */
function partAtWork(explanation: Explanation, isEnough: (part: Explanation) => boolean): Explanation {
  if (explanation.length <= 1) return explanation;
  return explanation.map((mistake) => [mistake]).find(isEnough) ?? explanation;
}

/** Right answers must agree too. Only "one policy was taken for another" is confined to a branch by nature. */
function holdsEverywhere(explanation: Explanation, attempts: readonly Attempt[]): boolean {
  return attempts.every((attempt) => {
    const general = explanation.filter(({ variation }) => variation?.config?.[branchOption(attempt)] === undefined);
    return isMistaken(attempt) || reproduces(attempt, general) || reproduces(attempt, explanation);
  });
}
