import { existsSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { OutputFolder } from '../base/output-folder.js';
import { listing } from '../base/words.js';
import type { Doubt } from '../intake/identity/types.js';
import type { Layout } from '../intake/layout-names.js';
import { ClassStatistics } from '../report/class-statistics.js';
import type { FinalResult } from '../report/final-result.js';
import { canvasImport } from '../report/gradebooks/canvas-import.js';
import type { Gradebook } from '../report/gradebooks/fill-sheet.js';
import type { GradeRow, Upload } from '../report/gradebooks/grade-row.js';
import { changesSince, gradesHeader, gradesRow, type ScoreChange } from '../report/grades-csv.js';
import { classPage } from '../report/html/class-page.js';
import { resultsJson } from '../report/results-json.js';
import { pageNamesOf, pageOf } from './file-names.js';
import type { ClassPlan } from './plans.js';

const ADJUSTED_BY = 'adjusted-by';

/** The options of both `grade` and `merge`. */
export interface ClassOptions {
  readonly out: string;
  /** The instructor's own sheet, to be filled in. */
  readonly gradebook?: string;
  /** The column of that sheet, or the assignment's name in a Canvas import file. */
  readonly column?: string;
  readonly adjustments?: string;
  /** Of whatever is not Unicode. */
  readonly encoding?: string;
}

interface ClassFacts {
  readonly title?: string;
  /** Absent for a shard, which writes no file to upload. */
  readonly layout?: Layout;
  readonly gradebook?: Gradebook;
  readonly column?: string;
  /** The name of the adjustments file. */
  readonly adjustedBy?: string;
}

export interface ClassOutcome {
  readonly statistics: ClassStatistics;
  /** The names written in the output folder, besides the students' pages. */
  readonly files: readonly string[];
  readonly warnings: readonly string[];
  readonly doubts: readonly Doubt[];
  /** Since the last run into the same folder. */
  readonly changes: readonly ScoreChange[];
}

/** The files that describe a whole class. `grade` and `merge` both write them here, so the bytes are the same. */
export class ClassFiles {
  private readonly names: readonly string[];
  private readonly upload?: string;

  constructor(
    private readonly output: OutputFolder,
    private readonly plan: ClassPlan,
    private readonly facts: ClassFacts,
  ) {
    const { gradebook, layout } = facts;
    if (gradebook !== undefined) this.upload = `upload-${basename(gradebook.file)}`;
    else if (layout === 'canvas') this.upload = 'upload-canvas.csv';
    this.names = ['results.json', 'grades.csv', 'index.html', ...(this.upload === undefined ? [] : [this.upload])];
  }

  /** Finds every file that may not be written, pages too, before any is. */
  claim(ids: readonly string[], ...more: string[]): void {
    this.output.claim([...this.names, ...more, ...ids.flatMap((id) => Object.values(pageNamesOf(id)))]);
  }

  /** `students` is read once, in order of id. */
  write(students: Iterable<FinalResult>): ClassOutcome {
    const { output, plan } = this;
    // Grading takes a while, and grades.csv may have been opened or edited since.
    output.claim(this.names);
    const before = existsSync(output.pathOf('grades.csv'))
      ? readFileSync(output.pathOf('grades.csv'), 'utf8')
      : undefined;
    const statistics = new ClassStatistics();
    const rows = [gradesHeader(plan.problemIds)];
    function* tallied(): Generator<FinalResult> {
      for (const student of students) {
        statistics.add(student);
        rows.push(gradesRow(student));
        yield student;
      }
    }
    output.write('results.json', resultsJson(tallied()));
    output.write('grades.csv', rows);

    const entries = new Map(plan.entries.map((entry) => [entry.id, entry]));
    const upload = this.uploadOf(
      statistics.rows.flatMap(({ id, score, maxScore }) => {
        const entry = entries.get(id);
        return entry && !entry.keepsCell ? [{ ...entry, score, maxScore }] : [];
      }),
    );
    if (this.upload !== undefined && upload !== undefined) output.write(this.upload, upload.content);
    const { doubts } = plan;
    const warnings = [...new Set([...plan.warnings, ...(upload?.warnings ?? [])])];
    const matchOf = (id: string): string => entries.get(id)?.matched ?? '';
    output.write('index.html', classPage(statistics, { title: this.facts.title, pageOf, matchOf, doubts, warnings }));
    const changes = before === undefined ? [] : changesSince(before, statistics.rows);
    // The page lists these under a heading of their own.
    const outscored = listing(
      'An earlier attempt scores more than the one that counts',
      statistics.concerns.filter(({ kind }) => kind === 'attempt').map(({ id }) => id),
      'See index.html.',
    );
    return {
      statistics,
      files: this.names,
      warnings: [...warnings, ...outscored, ...this.noteAdjustments()],
      doubts,
      changes,
    };
  }

  /** A forgotten flag would undo every appeal. */
  private noteAdjustments(): string[] {
    const { adjustedBy } = this.facts;
    const path = join(this.output.privateFolder, ADJUSTED_BY);
    const earlier = existsSync(path) ? readFileSync(path, 'utf8') : undefined;
    if (adjustedBy === undefined) rmSync(path, { force: true });
    else this.output.writePrivate(ADJUSTED_BY, adjustedBy);
    return earlier !== undefined && adjustedBy === undefined
      ? [`The last run had --adjustments ${earlier} and this one has none, so the grades are no longer adjusted.`]
      : [];
  }

  private uploadOf(grades: readonly GradeRow[]): Upload | undefined {
    const { gradebook, column, title } = this.facts;
    if (gradebook !== undefined) return gradebook.fill(grades, this.plan.heldRows);
    return this.upload === undefined ? undefined : canvasImport(grades, column ?? title ?? 'memjudge');
  }
}
