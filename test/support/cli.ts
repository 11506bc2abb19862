import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './problems.js';

export const CLI = join(ROOT, 'dist', 'cli.js');

/** Runs the built command, with none of the variables that change its behaviour unless `env` gives them. */
export function memjudge(args, { cwd = ROOT, env = {} } = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(MEMJUDGE_|GITHUB_|NO_COLOR|FORCE_COLOR)/.test(name),
  );
  const options = { cwd, env: { ...Object.fromEntries(inherited), ...env }, maxBuffer: 2 ** 28 };
  return new Promise((resolve) => {
    execFile(process.execPath, [CLI, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}
