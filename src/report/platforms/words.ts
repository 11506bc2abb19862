import { counted, shorten } from '../../base/words.js';
import type { ProblemResult, Report, StudentResult } from '../../judge/result.js';
import { percentOf, showScore, VERDICT_WORDS } from '../scores.js';
import { renderFreshCase, renderProblem } from '../terminal/problem.js';
import { joinLines, labelled, NO_PAINT, plain, plainLine } from '../terminal/text.js';

const MOST_CHARACTERS = 8_000;
const MOST_IN_TITLE = 200;

export const NO_SCORE = 'No score: the grader failed, which is not your fault. Tell your instructor.';

/** Plain text of at most `most` characters, all of which XML, UTF-8 and a database can hold. */
export function storable(text: string, most = Infinity): string {
  return shorten(plain(text), most).replace(/[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
}

export function titleOf({ title = 'memjudge' }: Report): string {
  return storable(plainLine(title), MOST_IN_TITLE);
}

export function totalLine(student: StudentResult): string {
  if (student.score === null) return NO_SCORE;
  const correct = student.problems.filter(({ verdict }) => verdict === 'correct').length;
  return `Score: ${showScore(student)} (${percentOf(student)}%) · ${correct} of ${counted(student.problems.length, 'problem')} correct`;
}

/** What is said of no one problem in the set. */
export function notesOf({ student: { notes = [] }, freshCases = [] }: Report): string {
  return paragraphs(
    block(notes.flatMap((note) => labelled('Note: ', shorten(note, MOST_CHARACTERS)))),
    block(freshCases.flatMap((fresh) => [...renderFreshCase(fresh, NO_PAINT), ''])),
  );
}

export function overviewOf(report: Report): string {
  return paragraphs(totalLine(report.student), notesOf(report));
}

/** `wrong at step 5 (buddy/first-fit)` */
export function outcomeOf({ verdict, hidden, firstWrongStep, diagnoses, brokenRules = [] }: ProblemResult): string {
  const step = verdict === 'wrong' && firstWrongStep ? ` at step ${firstWrongStep}` : '';
  const remarks = hidden ? 'hidden' : (diagnoses.length > 0 ? diagnoses : brokenRules).map(({ id }) => id).join(', ');
  return `${VERDICT_WORDS[verdict]}${step}${remarks && ` (${remarks})`}`;
}

/** Empty for a problem that is correct, and for most that are hidden. */
export function explanationOf(problem: ProblemResult, { details }: Report): string {
  return block(renderProblem(problem, details.get(problem.id), NO_PAINT));
}

export function paragraphs(...texts: readonly string[]): string {
  return texts.filter((text) => text !== '').join('\n\n');
}

function block(lines: readonly string[]): string {
  return storable(joinLines(lines).trimEnd(), MOST_CHARACTERS);
}
