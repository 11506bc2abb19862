import { counted } from '../base/words.js';
import type { ClassOutcome } from '../grading/class-files.js';
import { renderClass } from '../report/terminal/class.js';
import { joinLines, labelled, paintFor } from '../report/terminal/text.js';
import { EXIT, type ExitCode } from './exit-codes.js';
import { warn } from './failure.js';

export function printClassOutcome({ statistics, files, warnings }: ClassOutcome, out: string): ExitCode {
  for (const warning of warnings) warn(`Warning: ${warning}`);
  const written = labelled(
    '',
    `Wrote to ${out}: ${files.join(', ')}, students/ (pages that you may send to students) and instructor/ (pages that you may not).`,
  );
  process.stdout.write(renderClass(statistics, paintFor(process.stdout)) + joinLines(['', ...written]));
  const ungraded = statistics.rows.filter(({ score }) => score === null).length;
  if (ungraded === 0) return EXIT.done;
  warn(
    `The grader failed on ${counted(ungraded, 'student')}, whose grades are left empty. Run the command again to retry them.`,
  );
  return EXIT.graderFault;
}
