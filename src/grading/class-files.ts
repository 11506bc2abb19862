import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileTrouble, InputError } from '../base/errors.js';
import type { OutputFolder } from '../base/output-folder.js';
import type { Layout } from '../intake/layout-names.js';
import type { StudentResult } from '../judge/result.js';
import { ClassStatistics } from '../report/class-statistics.js';
import { canvasImport, fillSheet } from '../report/gradebooks/index.js';
import { gradesHeader, gradesRow } from '../report/grades-csv.js';
import { classPage } from '../report/html/class-page.js';
import { resultsJson } from '../report/results-json.js';
import { pageOf } from './file-names.js';

export interface GradebookOptions {
  /** The instructor's own sheet, to be filled in. */
  readonly gradebook?: string;
  /** The column of that sheet, or the assignment's name in a Canvas import file. */
  readonly column?: string;
}

/** What the files of a class need to know besides the results. */
export interface ClassFacts {
  readonly title?: string;
  readonly layout: Layout;
  readonly problemIds: readonly string[];
}

export interface ClassOutcome {
  readonly statistics: ClassStatistics;
  /** The names written in the output folder, besides the students' pages. */
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}

/** The files that describe a whole class. `grade` and `merge` both write them here, so the bytes are the same. */
export class ClassFiles {
  readonly names: readonly string[];
  private readonly sheet?: { readonly bytes: Uint8Array; readonly file: string };
  private readonly upload?: string;

  /** Reads the gradebook at once, so that a wrong one is refused before any grading. */
  constructor(
    private readonly facts: ClassFacts,
    private readonly options: GradebookOptions,
  ) {
    const { gradebook, column } = options;
    if (gradebook !== undefined) {
      this.sheet = { bytes: readSheet(gradebook), file: gradebook };
      fillSheet(this.sheet.bytes, gradebook, [], { column });
      this.upload = `upload-${basename(gradebook)}`;
    } else if (facts.layout === 'canvas') {
      this.upload = 'upload-canvas.csv';
    }
    this.names = ['results.json', 'grades.csv', 'index.html', ...(this.upload === undefined ? [] : [this.upload])];
  }

  /** `students` is read once, in order of id. */
  write(output: OutputFolder, students: Iterable<StudentResult>): ClassOutcome {
    const { title, problemIds } = this.facts;
    const statistics = new ClassStatistics();
    const rows = [gradesHeader(problemIds)];
    function* tallied(): Generator<StudentResult> {
      for (const student of students) {
        statistics.add(student);
        rows.push(gradesRow(student));
        yield student;
      }
    }
    output.write('results.json', resultsJson(tallied()));
    output.write('grades.csv', rows);
    output.write('index.html', classPage(statistics, { title, pageOf }));
    return { statistics, files: this.names, warnings: this.writeUpload(output, statistics) };
  }

  private writeUpload(output: OutputFolder, { rows }: ClassStatistics): readonly string[] {
    const { column } = this.options;
    if (this.upload === undefined) return [];
    if (this.sheet === undefined) {
      output.write(
        this.upload,
        canvasImport(rows, { assignment: column ?? this.facts.title ?? 'memjudge', maxScore: rows[0]?.maxScore ?? 0 }),
      );
      return [];
    }
    const { bytes, warnings } = fillSheet(this.sheet.bytes, this.sheet.file, rows, { column });
    output.write(this.upload, bytes);
    return warnings;
  }
}

function readSheet(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw new InputError(`Cannot read the gradebook ${path}: ${fileTrouble(cause)}.`, { cause });
  }
}
