import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { listing } from '../base/words.js';
import type { StudentResult } from '../judge/result.js';
import { graderDigest } from './cache.js';
import { type Mark, readMark, shardMarkName } from './marks.js';
import type { ClassFacts, StoredShard } from './shards.js';
import type { Plan } from './tasks.js';

/** What the shards have marked, for `merge`, which runs no code. */
export class ShardMarks {
  /** Another build's record of the steps may have another shape, so only its results are used. */
  readonly hasSteps: boolean;
  private readonly untried = new Set<string>();
  /** Shards that keep no marks have only these. */
  private readonly results: ReadonlyMap<string, StudentResult>;

  constructor(
    private readonly shards: readonly StoredShard[],
    private readonly set: ClassFacts['set'],
  ) {
    const grader = graderDigest();
    this.hasSteps = shards.every((shard) => shard.class !== undefined && shard.grader === grader);
    this.results = new Map(
      shards.flatMap((shard) => (shard.class ? [] : shard.results.map((result) => [result.id, result]))),
    );
  }

  async find(plan: Plan, attempt: number): Promise<Mark | undefined> {
    const name = shardMarkName(plan, attempt, this.set.hasVariants ?? false);
    const path = this.shards.map(({ folder }) => join(folder, name)).find(existsSync);
    const mark = path === undefined ? undefined : await readMark(path);
    const student =
      mark?.report.student ?? (plan.terms.file === undefined ? this.results.get(plan.work ?? '') : undefined);
    if (student === undefined) return undefined;
    if (student.score !== student.maxScore && plan.variants.some((id) => mark?.tried?.includes(id) === false))
      this.untried.add(plan.student.id);
    return this.hasSteps
      ? mark
      : { hasAnswer: true, ...mark, report: { title: this.set.title, student, details: new Map() } };
  }

  warnings(redrawn: readonly string[]): string[] {
    return [
      ...listing(
        "Written answers were not tried on the variants for the gradebook's ids",
        [...this.untried],
        'If you handed those out, grade the shards with the gradebook as --roster.',
      ),
      ...listing(
        'Another release graded these shards, so adjusted pages are drawn without their steps',
        this.hasSteps ? [] : redrawn,
      ),
    ];
  }
}
