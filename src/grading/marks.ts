// What running and judging one attempt gave. It owes nothing to who the student is, or to any adjustment of a score.
import { readFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { gunzipSync, gzipSync } from 'node:zlib';
import { digestOf } from '../base/digest.js';
import { AnswerKey } from '../judge/answer-key.js';
import type { Detail, Report } from '../judge/result.js';
import { listOf } from './adjustments/schema.js';
import type { Plan } from './tasks.js';

export interface Mark {
  readonly report: Report;
  readonly hasAnswer: boolean;
  /** The id whose variant of the problems was used, if they have variants. */
  readonly variant?: string;
  /** The ids whose variants a written answer was tried on. */
  readonly tried?: readonly string[];
}

/** The canonical steps are half of a report and follow from its problems, so they are left out. */
export function packMark({ report, ...mark }: Mark): Uint8Array {
  const details = new Map([...report.details].map(([id, detail]) => [id, withExpected(detail, [])]));
  return new Uint8Array(gzipSync(serialize({ ...mark, report: { ...report, details } }), { level: 1 }));
}

/** Undefined if the file is missing or damaged. */
export async function readMark(path: string): Promise<Mark | undefined> {
  try {
    const { report, ...mark }: Mark = deserialize(gunzipSync(readFileSync(path)));
    const details = new Map<string, Detail>();
    for (const [id, detail] of report.details)
      details.set(id, withExpected(detail, (await AnswerKey.of(detail.problem)).steps));
    return { ...mark, report: { ...report, details } };
  } catch {
    return undefined;
  }
}

/** After a fair tie the expected steps are the student's own, and stay. */
function withExpected(detail: Detail, canonical: AnswerKey['steps']): Detail {
  if (detail.problem.ties === 'any') return detail;
  return { ...detail, steps: detail.steps.map((step, index) => ({ ...step, expected: canonical[index] })) };
}

/** Where a shard keeps a mark, for `merge` to find without the student's files. */
export function shardMarkName({ work, terms, variants }: Plan, attempt: number, hasVariants: boolean): string {
  return `marks/${digestOf(JSON.stringify([work, attempt, listOf(terms.file), hasVariants && variants[0]])).slice(0, 32)}`;
}
