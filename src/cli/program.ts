// Each command's code is loaded only when it runs.
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { packageFile } from '../base/package.js';
import type { ExitCode } from './exit-codes.js';
import { formatOption, PROBLEMS, problemOption, studentOption } from './options.js';

function run<Arguments extends unknown[]>(
  load: () => Promise<{ run(...args: Arguments): Promise<ExitCode> }>,
): (...args: Arguments) => Promise<void> {
  return async (...args) => {
    process.exitCode = await (await load()).run(...args);
  };
}

export function makeProgram(): Command {
  const program = new Command('memjudge')
    .description('Grades memory-management assignments against a reference, and says why an answer is wrong.')
    .version(JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version)
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();

  program
    .command('trace')
    .description('print the canonical traces')
    .argument(...PROBLEMS)
    .addOption(problemOption())
    .addOption(studentOption())
    .addOption(formatOption(['text', 'json']))
    .option('--explain', 'in text, add the reason for each step')
    .action(run(() => import('./commands/trace.js')));

  program
    .command('inputs')
    .description('print what solve receives, as JSON')
    .argument(...PROBLEMS)
    .addOption(problemOption())
    .addOption(studentOption())
    .action(run(() => import('./commands/inputs.js')));

  program
    .command('validate')
    .description('report every fault in a problem set')
    .argument(...PROBLEMS)
    .action(run(() => import('./commands/validate.js')));

  program
    .command('techniques')
    .description("list the techniques, or print one's rules")
    .argument('[name]', 'a technique')
    .addOption(formatOption(['text', 'json']))
    .action(run(() => import('./commands/techniques.js')));

  program
    .command('audit')
    .description('show which known mistakes a problem set would let through')
    .argument(...PROBLEMS)
    .addOption(formatOption(['text', 'json']))
    .action(run(() => import('./commands/audit.js')));

  return program;
}
