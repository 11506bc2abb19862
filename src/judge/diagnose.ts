import { generateOperations } from '../problems/generate.js';
import { AnswerKey } from './answer-key.js';
import { type Attempt, judge, type Solver } from './attempt.js';
import {
  branchOption,
  type Explanation,
  explains,
  explanationsOf,
  isMistaken,
  mistakenGroups,
  reproduces,
} from './explanations.js';
import type { ProblemResult } from './result.js';

const PROBES_FOR_EACH_GROUP = 4;
const PROBE_LENGTH = 40;

export type Finding = Pick<ProblemResult, 'diagnoses' | 'possibleMistakes'>;

/**
 * Names the mistake behind one student's answers to one technique, by problem id. A false name is worse than none,
 * so a mistake is named only if it reproduces every answer and no other does. For code, `solve` settles a doubt.
 */
export async function diagnose(attempts: readonly Attempt[], solve?: Solver): Promise<Map<string, Finding>> {
  const groups = mistakenGroups(attempts);
  const fitting = explanationsOf(groups);
  const consistent = fitting.filter((explanation) => holdsEverywhere(explanation, attempts));
  const isClear = fitting.length === 0 || (fitting.length === 1 && consistent.length === 1);
  const left = isClear || solve === undefined ? consistent : await survivorsOfProbes(fitting, groups, solve);

  const certain = left[0]?.filter((mistake) => left.every((explanation) => explanation.includes(mistake))) ?? [];
  const doubtful = [...new Set(left.flat())].filter((mistake) => !certain.includes(mistake));
  const findings = new Map<string, Finding>();
  for (const group of groups) {
    const atWork = partAtWork(left[0] ?? [], (part) => explains(group, part));
    for (const attempt of group.filter(isMistaken)) {
      const shown = partAtWork(atWork, (part) => reproduces(attempt, part));
      const diagnoses = shown
        .filter((mistake) => certain.includes(mistake))
        .map((mistake) => mistake.describe(attempt.key.problem.config));
      // A doubt between pairs lists too much to help.
      const isUseful = diagnoses.length === 0 && doubtful.length > 0 && left[0]?.length === 1;
      findings.set(attempt.key.problem.id, {
        diagnoses,
        ...(isUseful && { possibleMistakes: doubtful.map(({ id }) => id) }),
      });
    }
  }
  return findings;
}

/** The one mistake of a pair that is enough, or else the whole explanation. */
function partAtWork(explanation: Explanation, isEnough: (part: Explanation) => boolean): Explanation {
  return (explanation.length > 1 && explanation.map((mistake) => [mistake]).find(isEnough)) || explanation;
}

/** Right answers must agree too. Only "one policy was taken for another" is confined to a branch by nature. */
function holdsEverywhere(explanation: Explanation, attempts: readonly Attempt[]): boolean {
  return attempts.every((attempt) => {
    const general = explanation.filter(({ variation }) => variation?.config?.[branchOption(attempt)] === undefined);
    return isMistaken(attempt) || reproduces(attempt, general) || reproduces(attempt, explanation);
  });
}

/** Runs the code on more problems like those it got wrong, and keeps the explanations that still hold. */
async function survivorsOfProbes(fitting: Explanation[], groups: Attempt[][], solve: Solver): Promise<Explanation[]> {
  const probed: Attempt[][] = [];
  for (const group of groups) {
    const wrong = group.filter(isMistaken);
    const probes: Attempt[] = [];
    for (let number = 0; number < PROBES_FOR_EACH_GROUP; number++) {
      const like = wrong[number % wrong.length]?.key;
      if (like === undefined) continue;
      const operations = generateOperations(like.technique, like.problem, {
        seed: 'probe',
        number,
        length: PROBE_LENGTH,
        ranges: {},
      });
      const key = new AnswerKey({ ...like.problem, operations, limits: {} }, like.technique);
      probes.push(judge(key, await solve(key)));
    }
    probed.push([...group, ...probes]);
  }
  // The probes may bring out a second mistake that the set does not show; it is not named.
  const survivors = explanationsOf(probed);
  return fitting.filter((explanation) =>
    survivors.some((survivor) => explanation.every((mistake) => survivor.includes(mistake))),
  );
}
