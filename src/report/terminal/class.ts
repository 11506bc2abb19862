import { counted } from '../../base/words.js';
import type { Doubt } from '../../intake/identity/types.js';
import type { Verdict } from '../../judge/result.js';
import type { ClassStatistics, StudentRow } from '../class-statistics.js';
import type { ScoreChange } from '../grades-csv.js';
import { percentOf, showScore, VERDICT_WORDS } from '../scores.js';
import { settlingLine } from '../settling-line.js';
import { table } from './table.js';
import { heading, joinLines, labelled, type Paint, plainLine, WIDTH } from './text.js';

/** A larger class is summed up without a row for each student. */
const MOST_ROWS = 60;
const MOST_IN_RANKING = 5;
const MOST_DOUBTS = 10;

export function renderClass(statistics: ClassStatistics, paint: Paint): string {
  const { rows } = statistics;
  const averages = statistics.averages();
  const students = statistics.students();
  const full = students.filter((row) => percentOf(row) === 100).length;
  const ranking = (title: string, cells: string[][]): string[] => {
    if (cells.length === 0) return [];
    const lines = table(cells.slice(0, MOST_IN_RANKING), { width: WIDTH - 2 });
    return ['', ...heading(title, paint), ...lines.map((line) => `  ${line}`)];
  };
  const hardest = statistics
    .hardestProblems()
    .map(({ id, correct, answered }) => [id, `${correct} of ${answered} answers correct`]);
  const common = statistics.mistakes().map(({ id, students }) => [id, counted(students, 'student')]);
  const grades = rows.map((row) => [
    row.name ? `${row.id} ${row.name}` : row.id,
    showScore(row),
    `${percentOf(row) ?? '?'}%`,
    remarksOn(row),
  ]);
  return joinLines([
    ...(rows.length <= MOST_ROWS
      ? [...table([['student', 'score', '', 'remarks'], ...grades], { right: [1, 2] }), '']
      : []),
    ...labelled(
      '',
      `${counted(students.length, 'student')}${averages ? ` · mean ${averages.mean}% · median ${averages.median}%` : ''} · ${full} with full marks`,
    ).map(paint.bold),
    ...ranking('Hardest problems', hardest),
    ...ranking(
      'Most broken rules',
      statistics.causes.rules().map(({ id, students }) => [id, counted(students, 'student')]),
    ),
    ...ranking('Most common mistakes', common),
  ]);
}

export function renderChanges(changes: readonly ScoreChange[], paint: Paint): string[] {
  if (changes.length === 0) return [];
  const cells = changes.map(({ id, name, from = 'no row', to = 'no row' }) => [
    name ? `${id} ${name}` : id,
    from,
    '->',
    to,
  ]);
  const lines = table(cells, { width: WIDTH - 2, right: [1] });
  return [
    '',
    ...heading(`${counted(changes.length, 'score')} changed since the last run`, paint),
    ...lines.map((line) => `  ${line}`),
  ];
}

/** The lines to be pasted are never wrapped. */
export function renderDoubts(doubts: readonly Doubt[]): string {
  const lines = doubts
    .slice(0, MOST_DOUBTS)
    .flatMap(({ text, choices }) => [
      '',
      ...labelled('Doubt: ', text),
      ...choices.flatMap((choice) => [
        ...labelled('  ', `${choice.meaning}:`),
        `    ${plainLine(settlingLine(choice))}`,
      ]),
    ]);
  const rest = doubts.length > MOST_DOUBTS ? ' All are listed in index.html.' : '';
  const advice = `${counted(doubts.length, 'doubt')} to settle; until then, the grades concerned are left empty. Put one line for each in a YAML file, and run this again with --adjustments FILE.${rest}`;
  return [...lines, '', ...labelled('', advice)].join('\n');
}

export function remarksOn({
  late,
  isInDoubt,
  isAdjusted,
  mistakes,
  brokenRules,
  verdicts,
  reason,
}: StudentRow): string {
  const causes = mistakes.length > 0 ? mistakes : brokenRules;
  const counts = Object.entries(verdicts)
    .filter(([verdict]) => verdict !== 'correct' && (verdict !== 'wrong' || causes.length === 0))
    .map(([verdict, count]) => `${count} ${VERDICT_WORDS[verdict as Verdict]}`);
  const marks = [isInDoubt && 'in doubt', late && 'late', isAdjusted && 'adjusted'].filter(Boolean);
  return [...marks, ...causes, ...(reason === undefined ? counts : [reason])].join(', ');
}
