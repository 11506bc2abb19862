import { CSV_BOM, csvRow } from '../../base/csv.js';
import { scaled } from '../../base/rounding.js';
import type { GradeRow } from './grade-row.js';

/** A file for Grades > Import in Canvas. `assignment` is the assignment's title there; `maxScore` its points. */
export function canvasImport(
  rows: readonly GradeRow[],
  { assignment, maxScore }: { readonly assignment: string; readonly maxScore: number },
): string {
  // Canvas reads the ID `12ab` as user 12, so an id that is no number goes in as a login.
  const isNumber = (id: string): boolean => /^\d+$/.test(id);
  const hasLogins = rows.some((row) => !isNumber(row.id));
  const line = (student: string, id: string, login: string, section: string, grade: string | number | null): string =>
    csvRow([student, id, ...(hasLogins ? [login] : []), section, grade]);
  const grades = rows.map(({ id, name, score, maxScore: possible }) => {
    const grade = score === null ? null : scaled(score, possible, maxScore);
    return line(name ?? id, isNumber(id) ? id : '', isNumber(id) ? '' : id, '', grade);
  });
  const head =
    line('Student', 'ID', 'SIS Login ID', 'Section', assignment) + line('Points Possible', '', '', '', maxScore);
  return CSV_BOM + head + grades.join('');
}
