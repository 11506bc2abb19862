// What running and judging one attempt gave. It owes nothing to who the student is, or to any adjustment of a score.
import { readFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { gunzipSync, gzipSync } from 'node:zlib';
import { digestOf } from '../base/digest.js';
import type { Report } from '../judge/result.js';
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

export function packMark(mark: Mark): Uint8Array {
  return new Uint8Array(gzipSync(serialize(mark), { level: 1 }));
}

/** Undefined if the file is missing or damaged. */
export function readMark(path: string): Mark | undefined {
  try {
    return deserialize(gunzipSync(readFileSync(path)));
  } catch {
    return undefined;
  }
}

/** Where a shard keeps a mark, for `merge` to find without the student's files. */
export function shardMarkName({ work, terms, variants }: Plan, attempt: number, hasVariants: boolean): string {
  return `marks/${digestOf(JSON.stringify([work, attempt, listOf(terms.file), hasVariants && variants[0]])).slice(0, 32)}`;
}
