import type { GradebookOptions } from '../../grading/class-files.js';
import { mergeShards } from '../../grading/merge.js';
import { printClassOutcome } from '../class-outcome.js';
import type { ExitCode } from '../exit-codes.js';

export async function run(folders: string[], options: GradebookOptions & { readonly out: string }): Promise<ExitCode> {
  return printClassOutcome(mergeShards(folders, options), options.out);
}
