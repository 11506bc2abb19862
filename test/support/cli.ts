import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './problems.js';

export const CLI = join(ROOT, 'dist', 'cli.js');

/** Runs a program, with none of the variables that change memjudge's behaviour unless `env` gives them. */
export function execute(file, args, { cwd, env = {} } = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(MEMJUDGE_|GITHUB_|NO_COLOR|FORCE_COLOR)/.test(name),
  );
  const options = { cwd, env: { ...Object.fromEntries(inherited), ...env }, maxBuffer: 2 ** 28 };
  return new Promise((resolve) => {
    execFile(file, args, options, (error, stdout, stderr) => resolve({ code: error ? error.code : 0, stdout, stderr }));
  });
}

export function memjudge(args, { cwd = ROOT, env } = {}) {
  return execute(process.execPath, [CLI, ...args], { cwd, env });
}
