import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { TECHNIQUE_NAMES } from '../../reference/index.js';
import { digestOf } from '../base/digest.js';
import { InputError, messageOf } from '../base/errors.js';
import { OutputFolder } from '../base/output-folder.js';
import { type ClassEntry, listClass } from '../intake/class.js';
import type { Layout } from '../intake/layout-names.js';
import { requireSecret } from '../problems/generate.js';
import { loadProblems } from '../problems/load.js';
import type { ProblemSet } from '../problems/problem.js';
import { graderDigest, ResultCache } from './cache.js';
import { ClassFiles, type ClassOutcome, type GradebookOptions } from './class-files.js';
import { pagesOf } from './pages.js';
import { Pool } from './pool.js';
import { graderErrorReport } from './results.js';
import { SHARD_FILE, type Shard, writeShardFile } from './shards.js';

export interface GradeOptions extends GradebookOptions {
  readonly out: string;
  /** How many students are graded at once. Default: one for each core. */
  readonly jobs?: number;
  readonly shard?: Shard;
  readonly layout?: Layout;
  readonly roster?: string;
  readonly onProgress?: (done: number, total: number) => void;
  /** Stands in for the bundled worker in tests of workers that die. */
  readonly workerFile?: string;
}

interface GradeOutcome extends ClassOutcome {
  readonly layout: Layout;
  /** How many results came from the cache. */
  readonly reused: number;
}

export async function gradeClass(
  problemsPath: string,
  classPath: string,
  options: GradeOptions,
): Promise<GradeOutcome> {
  const { out, shard, roster, gradebook } = options;
  if (resolve(out) === resolve(classPath))
    throw new InputError(`The results would be mixed with the submissions in ${out}. Give --out another folder.`);
  if (shard !== undefined && gradebook !== undefined)
    throw new InputError('A shard has only some of the grades. Give --gradebook to merge instead.');
  const set = await loadProblems(problemsPath);
  requireSecret(set.problems);
  const problemIds = set.problems.map(({ id }) => id);
  const ignore = [out, problemsPath, ...(gradebook === undefined ? [] : [gradebook])]
    .map((path) => resolve(path))
    .filter((path) => path !== resolve(classPath));
  const listing = await listClass(classPath, {
    layout: options.layout,
    roster,
    ignore,
    techniques: TECHNIQUE_NAMES,
    problemIds,
  });
  const entries = listing.students.filter(
    (_, position) => shard === undefined || position % shard.count === shard.index - 1,
  );

  const facts = { title: set.title, layout: listing.layout, problemIds };
  const files = new ClassFiles(shard === undefined ? facts : { ...facts, layout: 'plain' }, options);
  const output = new OutputFolder(out, 'grade');
  output.claim([...files.names, ...(shard === undefined ? [] : [SHARD_FILE])]);
  const digests = { problems: digestOf(JSON.stringify(set)), grader: graderDigest() };
  const cache = new ResultCache(output);
  const reused = await gradeInto(cache, entries, set, digestOf(digests.problems, digests.grader), options);

  const ids = entries.map(({ id }) => id);
  const outcome = files.write(output, cache.readEach(ids));
  if (shard !== undefined)
    writeShardFile(output, {
      ...shard,
      ...facts,
      ...digests,
      students: digestOf(...listing.students.map(({ id }) => id)),
    });
  cache.dropAllBut(ids);
  output.finish();
  return { ...outcome, warnings: [...listing.warnings, ...outcome.warnings], layout: listing.layout, reused };
}

/** Brings every student's entry up to date, and returns how many already were. */
async function gradeInto(
  cache: ResultCache,
  entries: readonly ClassEntry[],
  set: ProblemSet,
  context: string,
  options: GradeOptions,
): Promise<number> {
  const threads = Math.max(1, Math.min(options.jobs ?? availableParallelism(), entries.length));
  const pool = new Pool(threads, { set, context }, options.workerFile);
  const waiting = entries.values();
  let [done, reused, stopped] = [0, 0, false];

  const lane = async (): Promise<void> => {
    for (const { source, ...student } of waiting) {
      const marked = await pool
        .run('grade', { student, source, cached: cache.digestFor(student.id) })
        .catch((error: unknown) => {
          const report = graderErrorReport(student, set, messageOf(error));
          return { result: report.student, pages: pagesOf(report) };
        });
      if (stopped) return;
      if (marked === null) reused++;
      else cache.store(marked);
      options.onProgress?.(++done, entries.length);
    }
  };
  try {
    options.onProgress?.(0, entries.length);
    // Twice as many lanes as threads, so that no worker waits while its last pages are written.
    await Promise.all(Array.from({ length: 2 * threads }, lane));
  } finally {
    stopped = true;
    await pool.close();
  }
  return reused;
}
