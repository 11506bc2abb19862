import { appendFileSync, statSync } from 'node:fs';
import { digestOf } from '../../base/digest.js';
import { fileTrouble } from '../../base/errors.js';
import { causeOf } from '../../judge/explaining/cause.js';
import type { ProblemResult, Report } from '../../judge/result.js';
import { showScore } from '../scores.js';
import { renderCheck } from '../terminal/check.js';
import { NO_PAINT } from '../terminal/text.js';
import type { Host } from './host.js';
import { markdownWithin } from './markdown.js';
import { repositoryPath } from './repository-paths.js';
import { explanationOf, outcomeOf, storable, titleOf, totalLine } from './words.js';

const MOST_ANNOTATIONS = 10;
/** The runner cuts a message at 4,096 characters. */
const MOST_IN_MESSAGE = 4_000;
const MOST_IN_TITLE = 255;
/** GitHub drops a larger summary whole. */
const MOST_SUMMARY_BYTES = 2 ** 20;

/** The text report and the annotations. It also adds to the step's summary. */
export function render(report: Report, host: Host): string {
  appendSummary(report, host);
  const log = renderCheck(report, NO_PAINT);
  // No text can hold its own hash, so this ends the fence as safely as a random token, and repeatably.
  const token = digestOf(log);
  return [
    `::stop-commands::${token}\n${log}::${token}::`,
    ...annotated(report.student.problems).map((problem) => annotation(problem, report, host)),
    `${command('notice', { title: titleOf(report) }, totalLine(report.student))}\n`,
  ].join('\n');
}

/** The failures that say most come first: one of each cause, then other wrong answers, then unexplained and missing ones. */
function annotated(problems: readonly ProblemResult[]): ProblemResult[] {
  const failing = problems.filter(({ verdict }) => verdict !== 'correct');
  const firstWith = new Map(failing.toReversed().map((problem) => [causeOf(problem), problem]));
  const isFirst = (problem: ProblemResult): boolean => firstWith.get(causeOf(problem)) === problem;
  const rank = (problem: ProblemResult): number =>
    (problem.hidden && problem.message === undefined) || problem.verdict === 'missing' ? 2 : isFirst(problem) ? 0 : 1;
  return failing
    .filter((problem) => problem.verdict === 'wrong' || isFirst(problem))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MOST_ANNOTATIONS);
}

function annotation(problem: ProblemResult, report: Report, host: Host): string {
  const place = report.details.get(problem.id)?.failure?.place;
  const failedIn = place && repositoryPath(place.file, host);
  const where = failedIn
    ? { file: failedIn, line: place.line, col: place.column }
    : { file: problem.file && repositoryPath(problem.file, host) };
  const outcome = `${outcomeOf(problem)}: ${showScore(problem)}`;
  const title = storable(`${problem.id}: ${outcome}`, MOST_IN_TITLE);
  return command('error', { ...where, title }, storable(explanationOf(problem, report) || outcome, MOST_IN_MESSAGE));
}

function command(name: string, properties: Record<string, string | number | undefined>, message: string): string {
  const pairs = Object.entries(properties).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::${name} ${pairs.join(',')}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
}

/** A summary that cannot be written costs a warning, and leaves the exit code to the score. */
function appendSummary(report: Report, { env, warn }: Host): void {
  const file = env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  try {
    const room = MOST_SUMMARY_BYTES - (statSync(file, { throwIfNoEntry: false })?.size ?? 0);
    const summary = `\n${markdownWithin(room - 1, report)}`;
    if (Buffer.byteLength(summary) <= room) appendFileSync(file, summary);
    else warn('Warning: the step summary is full, so this report is only in the log.');
  } catch (error) {
    warn(`Warning: cannot add to the step summary ${file}: ${fileTrouble(error)}.`);
  }
}
