import { groupBy } from '../../base/group-by.js';
import { andMore, counted } from '../../base/words.js';
import { causeOf } from '../../judge/explaining/cause.js';
import type { ProblemResult, Report } from '../../judge/result.js';
import { percentOf, showScore, VERDICT_WORDS } from '../scores.js';
import { renderFreshCase, renderProblem } from './problem.js';
import { tableRows } from './table.js';
import { heading, joinLines, labelled, type Paint, WIDTH } from './text.js';

/** Past this many, only the first problem with each cause is explained. */
const MOST_EXPLAINED = 5;
/** A longer run of missing problems with one reason becomes one row. */
const MOST_MISSING_ROWS = 3;

/** A submission's report as text. Give it what `forStudent` returns, unless it is for the instructor. */
export function renderCheck({ student, details, freshCases = [] }: Report, paint: Paint, explainAll = false): string {
  const failing = student.problems.filter(
    ({ id, verdict, message }) => verdict !== 'correct' && (details.has(id) || message !== undefined),
  );
  const explained = chooseExplained(
    failing.filter(({ verdict }) => verdict !== 'missing'),
    explainAll,
  );
  const rest = failing.filter((problem) => problem.verdict === 'wrong' && !explained.includes(problem)).length;
  const percent = percentOf(student);
  const correct = student.problems.filter(({ verdict }) => verdict === 'correct').length;
  const total =
    percent === null
      ? 'No score: the grader failed, which is not your fault.'
      : `Score: ${showScore(student)} (${percent}%)`;
  return joinLines([
    ...summaryLines(student.problems, paint),
    ...(student.notes ?? []).flatMap((note) => ['', ...labelled('Note: ', note)]),
    ...missingLines(failing),
    ...explained.flatMap((problem) => [
      '',
      paint.dim('-'.repeat(WIDTH)),
      ...heading(titleOf(problem, failing), paint),
      ...renderProblem(problem, details.get(problem.id), paint),
    ]),
    ...freshCases.flatMap((fresh) => ['', paint.dim('-'.repeat(WIDTH)), ...renderFreshCase(fresh, paint)]),
    ...(rest > 0
      ? ['', ...labelled('', `${counted(rest, 'more wrong answer')} not shown. Add --problem ID for one, or --all.`)]
      : []),
    '',
    ...heading(`${total} · ${correct} of ${counted(student.problems.length, 'problem')} correct`, paint),
  ]);
}

function chooseExplained(failing: readonly ProblemResult[], all: boolean): ProblemResult[] {
  const isFirst = (problem: ProblemResult): boolean =>
    failing.find((other) => causeOf(other) === causeOf(problem)) === problem;
  const hasRun = ({ verdict }: ProblemResult): boolean => verdict !== 'compile-error';
  const few = failing.filter(
    (problem) => (hasRun(problem) && (all || problem.verdict === 'wrong')) || isFirst(problem),
  );
  if (all || few.filter(hasRun).length <= MOST_EXPLAINED) return few;
  const firsts = few.filter(isFirst);
  const kept = firsts.filter(({ verdict }) => verdict === 'wrong').slice(0, MOST_EXPLAINED);
  return firsts.filter((problem) => problem.verdict !== 'wrong' || kept.includes(problem));
}

function missingLines(failing: readonly ProblemResult[]): string[] {
  const missing = failing.filter(({ verdict }) => verdict === 'missing');
  const byReason = groupBy(missing, ({ message }) => message);
  const lines = [...byReason]
    .slice(0, MOST_EXPLAINED)
    .flatMap(([reason, [{ id }, ...others]]) => labelled('- ', `${id}${andMore(others.length)}: ${reason}`));
  const more = byReason.size > MOST_EXPLAINED ? ['- and others'] : [];
  return lines.length === 0 ? [] : ['', 'Missing', ...lines, ...more];
}

function titleOf(problem: ProblemResult, failing: readonly ProblemResult[]): string {
  const others =
    problem.verdict === 'wrong' ? 0 : failing.filter((other) => causeOf(other) === causeOf(problem)).length - 1;
  const file = problem.file === undefined ? '' : ` (${problem.file})`;
  return `${problem.id}${andMore(others)}: ${VERDICT_WORDS[problem.verdict]}${file}`;
}

function summaryLines(problems: readonly ProblemResult[], paint: Paint): string[] {
  const missing = problems.filter(({ verdict }) => verdict === 'missing');
  const listed =
    missing.length > MOST_MISSING_ROWS ? problems.filter((problem) => !missing.includes(problem)) : problems;
  const rows = listed.map((problem) => {
    const { id, verdict, hidden, firstWrongStep, diagnoses, brokenRules = [] } = problem;
    const remarks = [
      hidden && 'hidden',
      firstWrongStep && `step ${firstWrongStep}`,
      ...(diagnoses.length > 0 ? diagnoses : brokenRules).map((cause) => cause.id),
    ];
    return [VERDICT_WORDS[verdict], id, showScore(problem), remarks.filter(Boolean).join(', ')];
  });
  if (listed !== problems) rows.push(['missing', counted(missing.length, 'problem'), '0', '']);
  return tableRows(rows, { right: [2] }).flatMap((lines, position) =>
    lines.map(listed[position]?.verdict === 'correct' ? paint.green : paint.red),
  );
}
