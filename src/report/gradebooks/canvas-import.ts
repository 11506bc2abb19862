import { CSV_BOM, csvRow } from '../../base/csv.js';
import { roundScore } from '../../base/rounding.js';
import { listing } from '../../base/words.js';
import { nameFinder } from '../../intake/identity/names.js';
import type { GradeRow, Upload } from './grade-row.js';

/** A file for Grades > Import in Canvas. `assignment` is the assignment's title there. */
export function canvasImport(grades: readonly GradeRow[], assignment: string): Upload {
  // Canvas takes whatever stands under `ID` for its own number, and reads `12ab` as 12. Other ids have other columns.
  const others = grades.filter(({ canvasId }) => canvasId === undefined);
  const isNumber = (id: string): boolean => /^\d+$/.test(id);
  const extra = others.map(sisIdOf).some(isNumber) ? 2 : Math.min(1, others.length);
  const line = (
    student: string,
    id: string,
    sis: [string, string],
    section: string,
    grade: string | number | null,
  ): string => csvRow([student, id, ...sis.slice(2 - extra), section, grade]);
  const called = nameFinder(grades);

  const lines = grades.map((row) => {
    const id = sisIdOf(row);
    const { name = row.id, canvasId, work, isInDoubt, score, maxScore } = row;
    const isWithheld = score === null || (isInDoubt && work !== undefined);
    const grade = isWithheld ? null : roundScore(score, maxScore);
    if (canvasId !== undefined) return line(name, canvasId, ['', ''], '', grade);
    // Where it knows no id, Canvas takes the first student of that name.
    return line(called(name).length > 1 ? id : name, '', isNumber(id) ? [id, ''] : ['', id], '', grade);
  });
  const head =
    line('Student', 'ID', ['SIS User ID', 'SIS Login ID'], 'Section', assignment) +
    line('Points Possible', '', ['', ''], '', grades[0]?.maxScore ?? 0);
  const isAnonymous = ({ work }: GradeRow): boolean => work?.layout === 'canvas' && work.id.startsWith('anon_');
  const warnings = [
    ...(others.some(isAnonymous)
      ? [
          'This download is anonymous, so Canvas cannot match the rows of the import file to students. Enter the grades in SpeedGrader, or turn anonymous grading off and download again.',
        ]
      : []),
    ...listing(
      "Canvas's id is not known, so the import file gives theirs as a SIS id; check them in Canvas's preview",
      others.filter((grade) => !isAnonymous(grade)).map(({ id }) => id),
    ),
  ];
  return { content: CSV_BOM + head + lines.join(''), warnings };
}

/** An id in the results may have been made unique, as in `103 (2)`. */
function sisIdOf({ id, ids }: GradeRow): string {
  return ids.includes(id) ? id : id.replace(/ \(\d+\)$/, '');
}
