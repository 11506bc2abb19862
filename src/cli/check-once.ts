import { checkSubmission } from '../grading/check.js';
import type { Pool } from '../grading/pool.js';
import { forStudent } from '../judge/redact.js';
import type { StudentResult } from '../judge/result.js';
import type { Selection } from '../problems/select.js';
import { resultsJson } from '../report/results-json.js';
import { renderCheck } from '../report/terminal/check.js';
import { paintFor } from '../report/terminal/text.js';
import type { CheckFormat } from './check-formats.js';
import { EXIT, type ExitCode } from './exit-codes.js';

export interface CheckFlags extends Selection {
  readonly format: CheckFormat;
  readonly minScore: number;
  readonly all?: boolean;
}

export async function checkOnce(
  pool: Pool,
  problems: string,
  submission: string,
  flags: CheckFlags,
): Promise<ExitCode> {
  const { format, problem, student } = flags;
  const report = forStudent(
    await checkSubmission(pool, problems, submission, { problem, student, shrink: format === 'text' }),
  );
  process.stdout.write(
    format === 'json'
      ? [...resultsJson([report.student])].join('')
      : renderCheck(report, paintFor(process.stdout), flags.all),
  );
  return exitCodeOf(report.student, flags.minScore);
}

function exitCodeOf({ score, maxScore }: StudentResult, minScore: number): ExitCode {
  if (score === null) return EXIT.graderFault;
  // Scores are rounded to six decimals, which must not cost a pass, nor give one at 100.
  const slack = minScore === 100 ? 0 : 1e-6;
  return score + slack >= maxScore * (minScore / 100) ? EXIT.done : EXIT.fellShort;
}
