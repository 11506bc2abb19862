// A few answers can fit a mistake by chance. Code can be asked for more.
import { generateOperations } from '../../problems/generate.js';
import { AnswerKey } from '../answer-key.js';
import { type Attempt, judge, type Solver } from '../attempt.js';
import { type Explanation, explanationsOf, firstDeparture, isMistaken, isPartOf } from './explanations.js';

const PROBES_FOR_EACH_GROUP = 4;
const PROBE_LENGTH = 40;

/** Runs the code on more problems like those it got wrong, and keeps the explanations that still hold. */
export async function survivorsOfProbes(
  fitting: readonly Explanation[],
  groups: readonly Attempt[][],
  solve: Solver,
): Promise<Explanation[]> {
  const probes: Attempt[][] = [];
  for (const group of groups) probes.push(await probesLike(group.filter(isMistaken), solve));

  // The probes may bring out a second mistake that the set does not show; it is not named.
  const exact = explanationsOf(groups.map((group, position) => [...group, ...(probes[position] ?? [])]));
  if (exact.length > 0) return fitting.filter((explanation) => exact.some((whole) => isPartOf(explanation, whole)));
  return fitting.filter((explanation) => !probes.flat().some((probe) => refutes(probe, explanation)));
}

async function probesLike(models: readonly Attempt[], solve: Solver): Promise<Attempt[]> {
  const probes: Attempt[] = [];
  for (let number = 0; number < PROBES_FOR_EACH_GROUP; number++) {
    const like = models[number % models.length]?.key;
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
  return probes;
}

/**
 * Code may mishandle a case that the set never asks for, such as a refusal, which says nothing about the mistake.
 * A sensible step that the mistake would not take does.
 */
function refutes(probe: Attempt, explanation: Explanation): boolean {
  const mark = probe.marks[firstDeparture(probe.key, probe.answer, explanation)];
  return (
    mark !== undefined && (mark.status !== 'wrong' || mark.legal === true || explanation.some(({ distort }) => distort))
  );
}
