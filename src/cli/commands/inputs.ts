import { loadProblems } from '../../problems/load.js';
import { inputOf } from '../../problems/problem.js';
import { type Selection, selectProblems } from '../../problems/select.js';
import { jsonLines } from '../../report/json.js';
import { EXIT, type ExitCode } from '../exit-codes.js';

export async function run(path: string, selection: Selection): Promise<ExitCode> {
  const problems = await selectProblems(await loadProblems(path), selection);
  const inputs = Object.fromEntries(problems.map((problem) => [problem.id, inputOf(problem)]));
  process.stdout.write(`${jsonLines({ version: 1, inputs }, 4)}\n`);
  return EXIT.done;
}
