import { counted } from '../../base/words.js';
import type { Verdict } from '../../judge/result.js';
import type { ClassStatistics, StudentRow } from '../class-statistics.js';
import { percentOf, showScore, VERDICT_WORDS } from '../scores.js';
import { table } from './table.js';
import { heading, joinLines, labelled, type Paint, WIDTH } from './text.js';

/** A larger class is summed up without a row for each student. */
const MOST_ROWS = 60;
const MOST_IN_RANKING = 5;

export function renderClass(statistics: ClassStatistics, paint: Paint): string {
  const { rows } = statistics;
  const averages = statistics.averages();
  const full = rows.filter((row) => percentOf(row) === 100).length;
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
      `${counted(rows.length, 'student')}${averages ? ` · mean ${averages.mean}% · median ${averages.median}%` : ''} · ${full} with full marks`,
    ).map(paint.bold),
    ...ranking('Hardest problems', hardest),
    ...ranking('Most common mistakes', common),
  ]);
}

export function remarksOn({ late, mistakes, verdicts, reason }: StudentRow): string {
  const counts = Object.entries(verdicts)
    .filter(([verdict]) => verdict !== 'correct' && (verdict !== 'wrong' || mistakes.length === 0))
    .map(([verdict, count]) => `${count} ${VERDICT_WORDS[verdict as Verdict]}`);
  return [...(late ? ['late'] : []), ...mistakes, ...(reason === undefined ? counts : [reason])].join(', ');
}
