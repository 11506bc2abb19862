import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { digestOf } from '../base/digest.js';
import type { OutputFolder } from '../base/output-folder.js';
import { builtFiles, packageFile } from '../base/package.js';
import type { StudentResult } from '../judge/result.js';
import { pageNamesOf, stemOf } from './file-names.js';
import type { Marked } from './tasks.js';

/** Changes with any change to the grader, released or not. */
export function graderDigest(): string {
  const compiler: string = createRequire(import.meta.url)('esbuild/package.json').version;
  const code = builtFiles().filter((path) => !path.startsWith('dist/types/'));
  return digestOf(compiler, ...code.map((path) => readFileSync(packageFile(path))));
}

/**
 * Each student's result, kept on disk as soon as it is known: a rerun resumes from it, and a class of any size is
 * written out from it. An entry is the digest of its inputs, the digest of the result, and the result, a line each.
 */
export class ResultCache {
  private readonly folder: string;

  constructor(private readonly output: OutputFolder) {
    this.folder = join(output.privateFolder, 'cache');
  }

  /** The digest of the inputs, if the entry is whole and its pages are still there. */
  digestFor(id: string): string | undefined {
    if (!existsSync(this.fileOf(id))) return undefined;
    const [digest, check, result = ''] = readFileSync(this.fileOf(id), 'utf8').split('\n');
    const isWhole =
      check === digestOf(result) && Object.values(pageNamesOf(id)).every((name) => this.output.keep(name));
    return isWhole ? digest : undefined;
  }

  store({ digest = '', result, pages }: Marked): void {
    const names = pageNamesOf(result.id);
    const text = JSON.stringify(result);
    // The old entry goes first, so that it never vouches for newer pages.
    rmSync(this.fileOf(result.id), { force: true });
    this.output.write(names.student, pages.student);
    this.output.write(names.instructor, pages.instructor);
    this.output.writePrivate(`cache/${stemOf(result.id)}`, `${digest}\n${digestOf(text)}\n${text}`);
  }

  /** One at a time, so that a class is never in memory whole. */
  *readEach(ids: readonly string[]): Generator<StudentResult> {
    for (const id of ids) yield JSON.parse(readFileSync(this.fileOf(id), 'utf8').split('\n')[2] ?? '');
  }

  dropAllBut(ids: readonly string[]): void {
    const kept = new Set(ids.map(stemOf));
    for (const file of existsSync(this.folder) ? readdirSync(this.folder) : [])
      if (!kept.has(file)) rmSync(join(this.folder, file));
  }

  private fileOf(id: string): string {
    return join(this.folder, stemOf(id));
  }
}
