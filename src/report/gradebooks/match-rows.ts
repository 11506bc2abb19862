import { groupBy } from '../../base/group-by.js';
import { bestColumn, finder, formsAmong, looseId, looseName } from '../../intake/roster/ids.js';
import type { GradeRow } from './grade-row.js';
import type { Sheet } from './sheet-kinds.js';

interface Match {
  /** The row's index in the file. */
  readonly index: number;
  /** How to name the row in a warning. */
  readonly label: string;
  readonly grade?: GradeRow;
}

/** Pairs each student's row of the sheet with a grade, where exactly one fits. */
export function matchRows({ students, idColumns, groupColumns }: Sheet, grades: readonly GradeRow[]): Match[] {
  const rows = [...students.values()];
  // Moodle files a team's work under the group's name and number, and that number may equal some student's.
  const groupNames = new Set(rows.flatMap((row) => groupColumns.map((at) => looseName(row[at] ?? ''))));
  const isGroup = ({ name = '' }: GradeRow): boolean => looseName(name) !== '' && groupNames.has(looseName(name));
  const byGroup = finder(grades.filter(isGroup), (grade) => grade.name ?? '', looseName);
  const singles = grades.filter((grade) => !isGroup(grade));
  // Those whom a roster added have no prefix, and may be most of the class. One id alone shows no prefix.
  const dashed = singles.map(({ id }) => id).filter((id) => id.includes('-'));
  const formsOf = formsAmong(dashed.length > 1 || singles.length === 1 ? dashed : []);
  const byOwnId = finder(singles, (grade) => grade.id);
  const inSheet = new Set(rows.flatMap((row) => idColumns.map((at) => looseId(row[at] ?? ''))));
  const byLogin = finder(
    singles.filter(({ id }) => !inSheet.has(looseId(id))),
    (grade) => formsOf(grade.id)[1] ?? '',
  );
  const byId = (id: string): GradeRow | undefined => byOwnId(id) ?? byLogin(id);
  const { column } = bestColumn(
    rows,
    idColumns,
    singles.flatMap(({ id }) => formsOf(id)),
  );
  const alike = groupBy(
    rows.map((row) => row[column] ?? ''),
    looseId,
  );

  return Array.from(students, ([index, row]) => {
    const id = row[column] ?? '';
    const found = byId(id);
    // `007` may stand for `7`, unless the sheet has both.
    const own = found?.id === id || alike.get(looseId(id))?.every((other) => other === id) ? found : undefined;
    const grade = own ?? groupColumns.map((at) => byGroup(row[at] ?? '')).find(Boolean);
    return { index, label: id || (row[0] ?? ''), grade };
  });
}
