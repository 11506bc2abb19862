import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import { OutputFolder } from '../base/output-folder.js';
import { byText } from '../base/words.js';
import { ResultCache } from './cache.js';
import { ClassFiles, type ClassOutcome, type GradebookOptions } from './class-files.js';
import { pageNamesOf } from './file-names.js';
import { readShard, type StoredShard } from './shards.js';

const MUST_AGREE = {
  count: 'were split into different numbers of shards',
  problems: 'were graded against different problem sets, or with different secrets',
  grader: 'were graded by different builds of memjudge',
  students: 'are parts of different classes',
} as const;

/** Joins the folders of all the shards of one class into what a single run would have written. */
export function mergeShards(
  folders: readonly string[],
  options: GradebookOptions & { readonly out: string },
): ClassOutcome {
  if (folders.some((folder) => resolve(folder) === resolve(options.out)))
    throw new InputError(`${options.out} is one of the shards. Give --out another folder.`);
  const shards = folders.map(readShard);
  const [first] = shards;
  if (first === undefined) throw new InputError('Give the folders of the shards.');
  const pages = shards.flatMap(({ folder, results }) =>
    results.flatMap(({ id }) => Object.values(pageNamesOf(id)).map((name) => ({ name, from: join(folder, name) }))),
  );
  const lost = pages.find(({ from }) => !existsSync(from));
  const faults = [
    ...faultsOf(shards, first),
    ...(lost ? [`${lost.from} is missing. Copy each shard's folder whole.`] : []),
  ];
  if (faults.length > 0) throw new InputError(faults.join('\n'));

  const files = new ClassFiles(first, options);
  const output = new OutputFolder(options.out, 'grade');
  output.claim(files.names);
  // What an earlier `grade` cached here must not vouch for these pages.
  new ResultCache(output).dropAllBut([]);
  for (const { name, from } of pages) output.write(name, readFileSync(from));
  const outcome = files.write(
    output,
    shards.flatMap(({ results }) => results).sort((a, b) => byText(a.id, b.id)),
  );
  output.finish();
  return outcome;
}

function faultsOf(shards: readonly StoredShard[], first: StoredShard): string[] {
  const mismatches = Object.entries(MUST_AGREE).flatMap(([key, words]) => {
    const odd = shards.find((shard) => shard[key as keyof typeof MUST_AGREE] !== first[key as keyof typeof MUST_AGREE]);
    return odd === undefined ? [] : [`${first.folder} and ${odd.folder} ${words}. Grade every shard alike.`];
  });
  if (mismatches.length > 0) return mismatches;
  return Array.from({ length: first.count }, (_, position) => position + 1).flatMap((index) => {
    const [one, another] = shards.filter((shard) => shard.index === index);
    if (one === undefined) return [`Shard ${index}/${first.count} is missing. Grade it, and give its folder too.`];
    return another === undefined
      ? []
      : [`${one.folder} and ${another.folder} are both shard ${index}/${first.count}. Give one of them.`];
  });
}
