import { CSV_BOM, csvRow } from '../base/csv.js';
import { roundScore } from '../base/rounding.js';
import type { StudentResult } from '../judge/result.js';
import { percentOf } from './scores.js';

export function gradesHeader(problemIds: readonly string[]): string {
  return CSV_BOM + csvRow(['id', 'name', 'score', 'maxScore', 'percent', 'late', 'mistakes', 'notes', ...problemIds]);
}

/** A cell stays empty after a grader error. */
export function gradesRow(student: StudentResult): string {
  const { id, name, maxScore, late, notes = [], problems } = student;
  const shown = ({ score, maxScore: full }: Pick<StudentResult, 'score' | 'maxScore'>): number | null =>
    score === null ? null : roundScore(score, full);
  const mistakes = new Set(problems.flatMap(({ diagnoses }) => diagnoses.map((diagnosis) => diagnosis.id)));
  const reason = problems.every(({ verdict }) => verdict === 'missing' || verdict === 'grader-error')
    ? problems[0]?.message
    : undefined;
  const remarks = [...(reason === undefined ? [] : [reason]), ...notes].join(' ');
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
