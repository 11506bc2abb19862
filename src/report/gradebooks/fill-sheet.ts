import { InputError } from '../../base/errors.js';
import { scaled } from '../../base/rounding.js';
import { fold, listed, listing } from '../../base/words.js';
import type { Handin } from '../../intake/layouts/types.js';
import { type Member, membersIn } from '../../intake/roster/members.js';
import { tableBytes } from '../../intake/roster/read.js';
import { openSheet, type SheetFile } from '../../intake/roster/sheet-file.js';
import { type GradeColumn, hasDecimalComma, numberIn, recognise, type Sheet } from '../../intake/roster/sheet-kinds.js';
import type { GradeRow, Upload } from './grade-row.js';

const MOST_NAMED = 50;

/** The sheet that an instructor downloaded from Moodle, Blackboard or Canvas. */
export class Gradebook {
  readonly members: readonly Member[];
  readonly platform: Sheet['platform'];
  private readonly table: SheetFile;
  private readonly sheet: Sheet;
  private readonly column: GradeColumn;

  constructor(
    readonly file: string,
    handins: readonly Handin[],
    options: { readonly column?: string; readonly encoding?: string },
  ) {
    this.table = openSheet(tableBytes(file, 'gradebook'), file, options.encoding);
    const sheet = recognise(this.table.rows);
    if (sheet === undefined)
      throw new InputError(
        `"${file}" is not a Moodle grading worksheet with "Participant N" first and a grade and maximum in points in every row, nor a Blackboard sheet with a "[Total Pts: …]" column, nor a Canvas export. Download it again and give it unchanged.`,
      );
    this.sheet = sheet;
    this.platform = sheet.platform;
    this.column = chooseColumn(sheet, file, options.column);
    this.members = membersIn(sheet.students, sheet, 'gradebook', handins);
    // A sheet that cannot be written back is refused before any grading.
    this.table.withCells(this.column.index, new Map());
  }

  /** Writes the grades into their rows, and changes nothing else. `heldRows` wait for a doubt to be settled. */
  fill(grades: readonly GradeRow[], heldRows: ReadonlySet<number>): Upload {
    const { file, sheet, column } = this;
    const outOf = numberIn(column.outOf);
    const before = (index: number): string => sheet.students.get(index)?.[column.index] ?? '';
    const comma = [column.outOf, ...[...sheet.students.keys()].map(before)].some(hasDecimalComma);
    const gradeIn = new Map(grades.flatMap((grade) => grade.rows.map((index) => [index, grade])));

    const cells = new Map<number, string>();
    const [held, absent, failed, excused, replaced]: [string[], string[], string[], string[], string[]] = [
      [],
      [],
      [],
      [],
      [],
    ];
    for (const { id, rows } of this.members) {
      for (const index of rows) {
        const grade = gradeIn.get(index);
        if (grade === undefined || grade.score === null)
          (heldRows.has(index) ? held : grade ? failed : absent).push(id);
        else if (/^ex$/i.test(before(index))) excused.push(id);
        else {
          const points = scaled(grade.score, grade.maxScore, outOf > 0 ? outOf : grade.maxScore);
          if (numberIn(before(index)) >= 0 && numberIn(before(index)) !== points) replaced.push(id);
          cells.set(index, comma ? String(points).replace('.', ',') : String(points));
        }
      }
    }
    const unplaced = grades.filter(({ rows, isInDoubt }) => rows.length === 0 && !isInDoubt).map(({ id }) => id);
    const warnings = [
      ...listing('Graded, but not in the sheet', unplaced),
      ...listing('Left unchanged until a doubt is settled', held),
      ...listing('In the sheet, but with no submission, so left unchanged', absent),
      ...listing('Left unchanged after a fault of the grader', failed),
      ...listing('Excused, so left unchanged', excused),
      ...listing('Had another grade, which is replaced', replaced),
      ...(outOf > 0 ? [] : [`"${column.title}" has no points possible, so the scores are not scaled.`]),
    ];
    const content = this.table.withCells(column.index, cells);
    return { content, warnings: [...this.table.warnings, ...warnings.map((warning) => `${file}: ${warning}`)] };
  }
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
