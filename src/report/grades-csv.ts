import { parse } from 'csv-parse/sync';
import { asText, CSV_BOM, csvRow } from '../base/csv.js';
import { roundScore } from '../base/rounding.js';
import type { StudentRow } from './class-statistics.js';
import type { FinalResult } from './final-result.js';
import { percentOf, showScore } from './scores.js';

export function gradesHeader(problemIds: readonly string[]): string {
  return CSV_BOM + csvRow(['id', 'name', 'score', 'maxScore', 'percent', 'late', 'mistakes', 'notes', ...problemIds]);
}

/** A cell stays empty after a grader error, and for one who may or may not have handed in work. */
export function gradesRow(student: FinalResult): string {
  const { id, name, maxScore, late, doubt, adjustments = [], comment, notes = [], problems } = student;
  const shown = ({ score, maxScore: full }: Pick<FinalResult, 'score' | 'maxScore'>): number | null =>
    score === null ? null : roundScore(score, full);
  const mistakes = new Set(problems.flatMap(({ diagnoses }) => diagnoses.map((diagnosis) => diagnosis.id)));
  const reason = problems.every(({ verdict }) => verdict === 'missing' || verdict === 'grader-error')
    ? problems[0]?.message
    : undefined;
  const remarks = [...new Set([doubt, reason]), ...adjustments, comment, ...notes].filter(Boolean).join(' ');
  return csvRow([
    id,
    name,
    shown(student),
    maxScore,
    percentOf(student),
    late ? 'late' : '',
    [...mistakes].join(' '),
    remarks,
    ...problems.map(shown),
  ]);
}

/** `from` or `to` is absent where the student had or has no row. */
export interface ScoreChange {
  readonly id: string;
  readonly name?: string;
  readonly from?: string;
  readonly to?: string;
}

/** Whose score differs from that in an earlier `grades.csv`. */
export function changesSince(earlier: string, rows: readonly StudentRow[]): ScoreChange[] {
  const shown = (score: number | null, maxScore: number): string =>
    score === null ? 'no grade' : showScore({ score, maxScore });
  const before = new Map(
    parse(earlier, { bom: true, from: 2 }).map(([id = '', name, score, maxScore]) => [
      id,
      { id, name, from: shown(score ? Number(score) : null, Number(maxScore)) },
    ]),
  );
  const now = rows.map(({ id, name, score, maxScore }) => {
    const from = before.get(asText(id))?.from;
    before.delete(asText(id));
    return { id, name, from, to: shown(score, maxScore) };
  });
  return [...now.filter(({ from, to }) => from !== to), ...before.values()];
}
