import type { Doubt } from '../../intake/identity/types.js';
import type { ClassStatistics } from '../class-statistics.js';
import { percentOf, showScore } from '../scores.js';
import { remarksOn } from '../terminal/class.js';
import { Attention } from './class/attention.js';
import { AlikeAnswers, BrokenRules } from './class/causes.js';
import { Distribution, HardestProblems, Mistakes } from './class/charts.js';
import { FIRST_VIEW, StudentTable, type TableRow } from './class/student-table.js';
import { page } from './page.js';

interface ClassPageOptions {
  readonly title?: string;
  /** The name of a student's file in `instructor/` and in `students/`. */
  pageOf(id: string): string;
  /** How the student and their work were matched. */
  matchOf?(id: string): string;
  readonly doubts?: readonly Doubt[];
  readonly warnings?: readonly string[];
}

/** The instructor's overview, which lies beside the folders `instructor/` and `students/`. */
export function classPage(statistics: ClassStatistics, options: ClassPageOptions): string {
  const { title = 'Memory management', doubts = [], warnings = [], pageOf } = options;
  const rows = statistics.rows.map(
    (row): TableRow => ({
      id: row.id,
      name: row.name ?? '',
      score: showScore(row),
      percent: percentOf(row),
      remarks: remarksOn(row),
      causes: [...row.mistakes, ...row.brokenRules],
      matched: options.matchOf?.(row.id) ?? '',
      page: encodeURIComponent(pageOf(row.id)),
    }),
  );
  const averages = statistics.averages();
  const students = statistics.students();
  const ungraded = students.filter(({ score }) => score === null).length;
  const figures = {
    Students: students.length,
    ...(averages && { Mean: `${averages.mean}%`, Median: `${averages.median}%` }),
    'Full marks': students.filter((row) => percentOf(row) === 100).length,
    ...(ungraded > 0 && { 'No grade yet': ungraded }),
    ...(rows.length > students.length && { 'Work in doubt': rows.length - students.length }),
  };
  const body = (
    <>
      <header>
        <p class="muted">Class report, for the instructor only</p>
        <h1>{title}</h1>
      </header>
      <Attention statistics={statistics} doubts={doubts} warnings={warnings} pageOf={pageOf} />
      <dl class="figures">
        {Object.entries(figures).map(([label, figure]) => (
          <div class="card">
            <dt class="muted">{label}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      <div class="charts">
        <Distribution statistics={statistics} />
        <HardestProblems statistics={statistics} />
      </div>
      <div class="charts">
        <BrokenRules statistics={statistics} />
        <Mistakes statistics={statistics} />
      </div>
      <AlikeAnswers statistics={statistics} pageOf={pageOf} />
      <section class="card students">
        <h2>Students</h2>
        <div id="students">
          <StudentTable all={rows} rows={rows} view={FIRST_VIEW} />
        </div>
      </section>
    </>
  );
  return page({
    title: `Class report · ${title}`,
    body,
    styles: ['class'],
    script: { name: 'class', json: JSON.stringify(rows) },
  });
}
