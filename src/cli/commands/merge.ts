import type { ClassOptions } from '../../grading/class-files.js';
import { mergeShards } from '../../grading/merge.js';
import { printClassOutcome } from '../class-outcome.js';
import type { ExitCode } from '../exit-codes.js';
import { foldersLike } from '../patterns.js';

export async function run(folders: string[], options: ClassOptions): Promise<ExitCode> {
  return printClassOutcome(await mergeShards(folders.flatMap(foldersLike), options), options.out);
}
