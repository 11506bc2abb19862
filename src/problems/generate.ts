import { Runner } from '../../reference/core/run.js';
import type { AnyOperation, Input, Technique } from '../../reference/core/technique.js';
import { loadTechnique } from '../../reference/index.js';
import { InputError } from '../base/errors.js';
import type { Problem, Recipe } from './problem.js';
import { randomFrom } from './random.js';
import { varietyTest } from './varied.js';

export const SECRET_VARIABLE = 'MEMJUDGE_SECRET';

/** `salt` makes one student's variant differ from another's. */
export function generateOperations(
  technique: Technique,
  { unit, config }: Pick<Input, 'unit' | 'config'>,
  { seed, number, length, ranges, varied }: Recipe,
  salt: readonly string[] = [],
): AnyOperation[] {
  const operations: AnyOperation[] = [];
  const runner = new Runner(technique, { technique: technique.name, unit, config, operations });
  const state = runner.start();
  const random = randomFrom([seed, number, ...salt]);
  const isWanted = varied ? varietyTest(technique, config, runner, length) : undefined;
  for (const operation of technique.generate({ random, config, ranges, length, state })) {
    operations.push(operation);
    if (isWanted?.(operations, state) === false) operations.pop();
    else if (operations.length === length) break;
    else runner.step(state, operations.length - 1);
  }
  // A copy, because a machine that looks ahead remembers what it saw of the unfinished list.
  return [...operations];
}

/** Refuses problems whose variants cannot be derived: a guess would grade against the wrong problem. */
export function requireSecret(problems: readonly Problem[]): void {
  const lacking = problems.find(({ personal }) => personal !== undefined && personal.secret === undefined);
  if (lacking === undefined) return;
  throw new InputError(
    `Problem "${lacking.id}" differs for each student, which needs the course secret. Set ${SECRET_VARIABLE}, or add "secret:" at the top of its file.`,
  );
}

/** The problem as `student` gets it. */
export async function problemFor(problem: Problem, student: string | undefined): Promise<Problem> {
  const { personal, ...rest } = problem;
  if (personal === undefined) return problem;
  if (student === undefined)
    throw new InputError(`Problem "${problem.id}" differs for each student. Say whose with --student ID.`);
  requireSecret([problem]);
  const salt = [personal.secret ?? '', student.normalize('NFC')];
  return { ...rest, operations: generateOperations(await loadTechnique(problem.technique), problem, personal, salt) };
}
