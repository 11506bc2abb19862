// Whether problems catch a known mistake, and the search for one that does.

import type { Technique } from '../../reference/core/technique.js';
import { digestOf } from '../base/digest.js';
import type { AnswerKey } from '../judge/answer-key.js';
import { judge } from '../judge/attempt.js';
import { catalogueOf, type KnownMistake, stepsWith } from '../judge/catalogue.js';
import { sameStep } from '../judge/compare.js';
import { keyWith, shrink } from '../judge/explaining/shrink.js';
import { generateOperations } from '../problems/generate.js';
import { writeProblems } from '../problems/write.js';

const SEARCH = { problems: 120, length: 40, shrinkBudget: 300 };

/** Each mistake once, in its usual form. */
export function usualMistakes(technique: Technique): KnownMistake[] {
  return catalogueOf(technique).filter((mistake, position, all) => mistake.id !== all[position - 1]?.id);
}

export function scoreWith(key: AnswerKey, mistake: KnownMistake): number {
  return judge(key, { steps: [...stepsWith(key, [mistake])] }).score;
}

export function isCaught(key: AnswerKey, mistake: KnownMistake): boolean {
  return judge(key, { steps: [...stepsWith(key, [mistake])] }).verdict !== 'correct';
}

/** Whether the problem is about the rule that the mistake breaks. */
export function asksFor(key: AnswerKey, mistake: KnownMistake): boolean {
  return mistake.appliesTo(key.problem) && !isFairTie(key, mistake);
}

/** Students see a hidden problem's id, so this one says nothing of what the problem is for. */
export function neutralId(technique: string, number: number): string {
  return `${technique}-extra-${number}`;
}

/** An entry for `problems:` that is like one of `models` and catches the mistake. Its id is added to `ids`. */
export async function suggestProblem(
  mistake: KnownMistake,
  models: readonly AnswerKey[],
  ids: Set<string>,
): Promise<string | undefined> {
  // A hidden problem must not be one that any student's own audit would suggest.
  const secrets = models.filter(({ problem }) => problem.hidden).map(({ problem }) => JSON.stringify(problem));
  for (const key of problemsLike(models, secrets.length > 0 ? digestOf(...secrets) : 'audit')) {
    if (!isCaught(key, mistake)) continue;
    const { problem, technique } = await shrink(key, (smaller) => isCaught(smaller, mistake), SEARCH.shrinkBudget);
    const name = `catches-${mistake.id.replace('/', '-')}`.slice(0, 60);
    const idFor = (number: number): string =>
      problem.hidden ? neutralId(technique.name, number) : number === 1 ? name : `${name}-${number}`;
    let number = 1;
    while (ids.has(idFor(number))) number++;
    ids.add(idFor(number));
    const entry = { ...problem, id: idFor(number), title: undefined, points: 1 };
    return writeProblems([{ problem: entry, technique }]).replace(/^problems:\n/, '');
  }
  return undefined;
}

/** On a problem that accepts any tie, another way of breaking ties is no mistake, whatever the operations. */
function isFairTie(key: AnswerKey, mistake: KnownMistake): boolean {
  if (key.problem.ties === 'strict') return false;
  const showing = [key, ...problemsLike([key], 'audit')].filter((trial) =>
    [...stepsWith(trial, [mistake])].some(
      (step, index) => !sameStep(trial.problem.fields, trial.steps[index] ?? {}, step),
    ),
  );
  return showing.length > 0 && !showing.some((trial) => isCaught(trial, mistake));
}

/** Generated problems with the configs of `models`. */
function* problemsLike(models: readonly AnswerKey[], seed: string): Generator<AnswerKey> {
  for (let number = 0; number < SEARCH.problems; number++) {
    const model = models[number % models.length];
    if (model === undefined) return;
    const recipe = { seed, number, length: SEARCH.length, ranges: {} };
    const key = keyWith(model, generateOperations(model.technique, model.problem, recipe));
    if (key !== undefined) yield key;
  }
}
