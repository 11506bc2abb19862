import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOfFile } from '../base/atomic-file.js';
import { fileTrouble, InputError } from '../base/errors.js';
import type { OutputFolder } from '../base/output-folder.js';
import type { Results, StudentResult } from '../judge/result.js';
import type { ClassFacts } from './class-files.js';

export const SHARD_FILE = 'shard.json';

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** The digests let `merge` refuse shards that do not belong together. */
interface ShardFacts extends Shard, ClassFacts {
  readonly problems: string;
  readonly grader: string;
  readonly students: string;
}

export interface StoredShard extends ShardFacts {
  readonly folder: string;
  readonly results: readonly StudentResult[];
}

export function writeShardFile(output: OutputFolder, facts: ShardFacts): void {
  const resultsHash = hashOfFile(readFileSync(output.pathOf('results.json')));
  output.write(SHARD_FILE, `${JSON.stringify({ version: 1, ...facts, resultsHash }, null, 2)}\n`);
}

export function readShard(folder: string): StoredShard {
  try {
    const { version, resultsHash, ...facts } = JSON.parse(readFileSync(join(folder, SHARD_FILE), 'utf8'));
    const bytes = readFileSync(join(folder, 'results.json'));
    if (version !== 1) throw new Error('it comes from a newer memjudge');
    if (hashOfFile(bytes) !== resultsHash) throw new Error('its results.json is not the one that the shard wrote');
    const { students }: Results = JSON.parse(bytes.toString());
    return { ...facts, folder, results: students };
  } catch (cause) {
    const trouble =
      (cause as NodeJS.ErrnoException).code === 'ENOENT'
        ? `it lacks ${SHARD_FILE} or results.json`
        : fileTrouble(cause);
    throw new InputError(
      `${folder} is not a finished shard: ${trouble}. Give the --out folders of "grade --shard I/N".`,
      { cause },
    );
  }
}
