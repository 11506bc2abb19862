import { isTechniqueName, TECHNIQUE_NAMES, type TechniqueName } from '../../reference/index.js';
import { InputError } from '../base/errors.js';
import { suggest } from '../base/words.js';
import { problemFor } from './generate.js';
import type { Problem, ProblemSet } from './problem.js';
import { readChoice } from './scalars.js';

export interface Selection {
  /** Only the problem with this id. */
  readonly problem?: string;
  /** Whose variant of the problems that differ for each student. */
  readonly student?: string;
}

export async function selectProblems({ problems }: ProblemSet, { problem, student }: Selection): Promise<Problem[]> {
  const chosen = problems.filter(({ id }) => problem === undefined || id.toLowerCase() === problem.toLowerCase());
  if (chosen.length === 0)
    throw new InputError(
      `There is no problem "${problem}". ${suggest(
        problem ?? '',
        problems.map(({ id }) => id),
      )}`,
    );
  return Promise.all(chosen.map((one) => problemFor(one, student)));
}

export function techniqueNamed(typed: string): TechniqueName {
  const name = readChoice(typed, { enum: TECHNIQUE_NAMES });
  if (!isTechniqueName(name))
    throw new InputError(`There is no technique "${typed}". ${suggest(typed, TECHNIQUE_NAMES)}`);
  return name;
}
