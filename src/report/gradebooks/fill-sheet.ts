import { InputError } from '../../base/errors.js';
import { scaled } from '../../base/rounding.js';
import { fold, listed } from '../../base/words.js';
import type { GradeRow } from './grade-row.js';
import { matchRows } from './match-rows.js';
import { openSheet } from './sheet-file.js';
import { type GradeColumn, hasDecimalComma, numberIn, recognise, type Sheet } from './sheet-kinds.js';

const MOST_NAMED = 50;

/** Writes grades into the sheet that an instructor downloaded from Moodle, Blackboard or Canvas, and changes nothing else. */
export function fillSheet(
  sheetBytes: Uint8Array,
  fileName: string,
  rows: readonly GradeRow[],
  options: { readonly column?: string } = {},
): { bytes: Buffer; warnings: string[] } {
  const file = openSheet(sheetBytes, fileName);
  const sheet = recognise(file.rows);
  if (sheet === undefined)
    throw new InputError(
      `"${fileName}" is not a Moodle grading worksheet with "Participant N" first and a grade and maximum in points in every row, nor a Blackboard sheet with a "[Total Pts: …]" column, nor a Canvas export. Download it again and give it unchanged.`,
    );
  const column = chooseColumn(sheet, fileName, options.column);
  const outOf = numberIn(column.outOf);
  const before = (index: number): string => sheet.students.get(index)?.[column.index] ?? '';
  const comma = [column.outOf, ...[...sheet.students.keys()].map(before)].some(hasDecimalComma);

  const matches = matchRows(sheet, rows);
  const cells = new Map<number, string>();
  const [absent, failed, excused, replaced]: [string[], string[], string[], string[]] = [[], [], [], []];
  for (const { index, label, grade } of matches) {
    if (grade === undefined) absent.push(label);
    else if (grade.score === null) failed.push(label);
    else if (/^ex$/i.test(before(index))) excused.push(label);
    else {
      const points = scaled(grade.score, grade.maxScore, outOf > 0 ? outOf : grade.maxScore);
      if (numberIn(before(index)) >= 0 && numberIn(before(index)) !== points) replaced.push(label);
      cells.set(index, comma ? String(points).replace('.', ',') : String(points));
    }
  }
  const placed = new Set(matches.map((match) => match.grade));
  const troubles: [string, string[]][] = [
    ['Graded, but not in the sheet', rows.filter((row) => !placed.has(row)).map((row) => row.id)],
    ['In the sheet, but with no submission, so left unchanged', absent],
    ['Left unchanged after a fault of the grader', failed],
    ['Excused, so left unchanged', excused],
    ['Had another grade, which is replaced', replaced],
  ];
  const warnings = troubles.flatMap(([what, ids]) =>
    ids.length > 0 ? [`${fileName}: ${what}: ${listed(ids, MOST_NAMED)}.`] : [],
  );
  if (!(outOf > 0))
    warnings.push(`${fileName}: "${column.title}" has no points possible, so the scores are not scaled.`);
  return { bytes: file.withCells(column.index, cells), warnings };
}

function chooseColumn({ header, gradeColumns }: Sheet, file: string, wanted: string | undefined): GradeColumn {
  const isWanted = ({ index, title }: GradeColumn): boolean =>
    wanted === undefined || [title, header[index] ?? ''].some((name) => fold(name) === fold(wanted.normalize('NFC')));
  const [only, second] = gradeColumns.filter(isWanted);
  if (only !== undefined && second === undefined) return only;
  if (gradeColumns.length === 0)
    throw new InputError(
      `"${file}" has no column that takes points, so --column has none to name. Its columns are ${listed(header, MOST_NAMED)}. Create the assignment and download the sheet again.`,
    );
  const trouble =
    only === undefined ? `has no grade column "${wanted}"` : 'has more than one column that could take the grades';
  const titles = listed(
    gradeColumns.map(({ index }) => header[index] ?? ''),
    MOST_NAMED,
  );
  throw new InputError(`"${file}" ${trouble}. Name one with --column: ${titles}.`);
}
