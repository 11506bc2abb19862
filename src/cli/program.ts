// Each command's code is loaded only when it runs.
import { readFileSync } from 'node:fs';
import { Argument, Command, Option } from 'commander';
import { packageFile } from '../base/package.js';
import { LAYOUTS } from '../intake/layout-names.js';
import { CHECK_FORMATS } from './check-formats.js';
import type { ExitCode } from './exit-codes.js';
import {
  encodingOption,
  formatOption,
  PROBLEMS,
  parseJobs,
  parsePercent,
  parseShard,
  problemOption,
  studentOption,
} from './options.js';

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
    .command('check')
    .description('grade one submission, as its student may see it')
    .argument(...PROBLEMS)
    .argument('<submission>', 'a file, folder, zip or tar.gz')
    .addOption(formatOption(CHECK_FORMATS))
    .option('--min-score <percent>', 'exit with 1 below this score', parsePercent, 100)
    .addOption(problemOption())
    .addOption(studentOption())
    .option('--all', 'in text, explain every wrong answer')
    .addOption(encodingOption())
    .option('--watch', 'check again on every save')
    .action(run(() => import('./commands/check.js')));

  const grade = program
    .command('grade')
    .description('grade a class')
    .argument(...PROBLEMS)
    .argument('<submissions>', "a folder, zip or tar.gz with one entry for each student, or a platform's download")
    .option('--jobs <n>', 'how many students to grade at once (default: one for each core)', parseJobs)
    .option('--shard <i/n>', 'grade only the i-th of n parts of the class', parseShard)
    .addOption(new Option('--layout <layout>', 'the kind of download (default: detected)').choices(LAYOUTS))
    .option('--roster <file>', 'a CSV or .xlsx list of the class, so that those who handed in nothing get a row')
    .action(run(() => import('./commands/grade.js')));

  const merge = program
    .command('merge')
    .description('join the shards of a class')
    .argument('<dirs...>', 'the --out folder of every shard')
    .action(run(() => import('./commands/merge.js')));

  for (const command of [grade, merge]) {
    command
      .requiredOption('--out <dir>', 'where to write the results')
      .option('--gradebook <file>', 'a Canvas, Moodle or Blackboard sheet, of which a filled-in copy is written')
      .option('--column <name>', "the gradebook's column, or the assignment's name for a Canvas import")
      .option('--adjustments <file>', 'a YAML file of late penalties, extensions, appeals and settled doubts')
      .addOption(encodingOption());
  }

  program
    .command('trace')
    .description('print the canonical traces')
    .argument(...PROBLEMS)
    .addOption(problemOption())
    .option('--public', 'leave out the hidden problems, for what you hand to students')
    .addOption(studentOption())
    .addOption(formatOption(['text', 'json', 'html']))
    .option('--explain', 'in text, add the reason for each step')
    .action(run(() => import('./commands/trace.js')));

  program
    .command('inputs')
    .description('print what solve receives, as JSON')
    .argument(...PROBLEMS)
    .addOption(problemOption())
    .option('--public', 'leave out the hidden problems, for what you hand to students')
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

  const addNames = (text: string, earlier: string[] = []): string[] => [...earlier, ...text.split(',').filter(Boolean)];
  program
    .command('init')
    .description('start a course, with a problem set for each technique')
    .argument('<dir>', 'the folder of the course')
    .option('--techniques <names>', 'separated by commas (default: the first in the list)', addNames)
    .option('--technique <name>', 'the same, one at a time', addNames)
    .action(run(() => import('./commands/init.js')));

  program
    .command('kit')
    .description("build the students' repository")
    .argument(...PROBLEMS)
    .requiredOption('--out <dir>', 'where to write it')
    .action(run(() => import('./commands/kit.js')));

  program
    .command('schema')
    .description('print the JSON Schema of a problem set, for editors')
    .option('--adjustments', 'that of an adjustments file instead')
    .action(run(() => import('./commands/schema.js')));

  program
    .command('export')
    .description('package a problem set for a platform')
    .addArgument(new Argument('<platform>').choices(['gradescope']))
    .argument('[problems]', `${PROBLEMS[1]} (default: problems)`)
    .option('--problems <path>', 'another way to give the problem set')
    .option('--out <file>', 'the zip to write', 'autograder.zip')
    .option('--timeout <minutes>', "the assignment's timeout on Gradescope", '10')
    .action(run(() => import('./commands/export.js')));

  program
    .command('run-gradescope', { hidden: true })
    .argument('<root>')
    .action(async (root: string) => (await import('../authoring/gradescope/run.js')).runAutograder(root));

  return program;
}
