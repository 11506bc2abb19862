import type { AnyOperation } from '../../../reference/core/technique.js';
import { AnswerKey } from '../answer-key.js';

/**
 * Drops operations for as long as `stillFails`, trying at most `budget` smaller problems.
 * It halves the stretch that it drops each time that no stretch can go.
 */
export async function shrink(
  start: AnswerKey,
  stillFails: (key: AnswerKey) => boolean | Promise<boolean>,
  budget: number,
): Promise<AnswerKey> {
  let best = start;
  let tries = 0;
  let stretch = Math.ceil(start.steps.length / 2);
  while (stretch >= 1 && tries < budget) {
    const before = best;
    for (let end = best.steps.length; end > 0 && tries < budget; end = Math.min(end - stretch, best.steps.length)) {
      const from = Math.max(0, end - stretch);
      const smaller = keyWith(best, best.problem.operations.toSpliced(from, end - from));
      if (smaller === undefined) continue;
      tries++;
      if (await stillFails(smaller)) best = smaller;
    }
    if (stretch > 1 || best === before) stretch = Math.floor(stretch / 2);
  }
  return best;
}

/** The problem with these operations, less any that no longer make sense, such as the `free` of a dropped `alloc`. */
export function keyWith(
  { problem, technique }: Pick<AnswerKey, 'problem' | 'technique'>,
  kept: readonly AnyOperation[],
): AnswerKey | undefined {
  let operations = kept;
  for (;;) {
    const faulty = new Set(technique.checkOperations(operations, problem.config).map(({ path }) => path[0]));
    if (faulty.size === 0) break;
    const sound = operations.filter((_, index) => !faulty.has(index));
    if (sound.length === operations.length) return undefined;
    operations = sound;
  }
  const key = new AnswerKey({ ...problem, operations, personal: undefined }, technique);
  return key.steps.some((step) => problem.fields.some((field) => step[field] !== undefined)) ? key : undefined;
}
