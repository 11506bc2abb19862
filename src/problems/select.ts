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
  /** Leaves out the hidden problems. */
  readonly public?: boolean;
}

export async function selectProblems(set: ProblemSet, selection: Selection): Promise<Problem[]> {
  const { problem, student } = selection;
  const offered = set.problems.filter(({ hidden }) => !(hidden && selection.public));
  const chosen = offered.filter(({ id }) => problem === undefined || id.toLowerCase() === problem.toLowerCase());
  if (offered.length === 0) throw new InputError('Every problem is hidden. Leave out --public.');
  if (chosen.length === 0) {
    const ids = offered.map(({ id }) => id);
    throw new InputError(
      `There is no ${selection.public ? 'public ' : ''}problem "${problem}". ${suggest(problem ?? '', ids)}`,
    );
  }
  return Promise.all(chosen.map((one) => problemFor(one, student)));
}

export function techniqueNamed(typed: string): TechniqueName {
  const name = readChoice(typed, { enum: TECHNIQUE_NAMES });
  if (!isTechniqueName(name))
    throw new InputError(`There is no technique "${typed}". ${suggest(typed, TECHNIQUE_NAMES)}`);
  return name;
}
