import type { Decoded } from '../../base/decode.js';
import { byText } from '../../base/words.js';
import { renameNote } from '../notes.js';
import type { Part } from '../source.js';
import { STARTER_MARK } from '../starter.js';
import { importsOf, moduleOf } from './imports.js';
import { baseName, kindOf, withoutCopyMark, withoutExtension, withoutTxt } from './kinds.js';
import { latestUploads } from './uploads.js';

export type TextFile = Omit<Part, 'at'> & Decoded;

/** Gives each file the name that its author meant, and drops earlier uploads and compiler output. */
export function nameFiles(read: readonly TextFile[], notes: string[]): [Map<string, string>, Map<string, string>] {
  const doubtful = read.filter(({ path, upload }) => (upload?.path ?? path) !== path || withoutCopyMark(path) !== path);
  const imported = new Set(doubtful.length === 0 ? [] : read.flatMap(importsOfCode).map(baseName));
  // A suffix that the code itself imports, as in `./part-1`, is the student's own, even if its folder was dropped.
  const isMeant = (path: string): boolean => imported.has(baseName(moduleOf(path)));
  const kept = latestUploads(
    read.map((file) => (isMeant(file.path) ? { ...file, upload: undefined } : file)),
    notes,
    isMeant,
  );
  const named = kept.map((file) => {
    const path = withoutTxt(file.upload?.path ?? file.path);
    return { file, path, plain: isMeant(path) ? path : withoutCopyMark(path) };
  });
  const claims = new Map<string, number>();
  for (const { plain } of named) claims.set(plain, (claims.get(plain) ?? 0) + 1);

  const files = new Map<string, string>();
  const renamed = new Map<string, string>();
  for (const { file, path, plain } of named.sort((a, b) => byText(a.file.path, b.file.path))) {
    const name = unused(claims.get(plain) === 1 ? plain : path, files);
    files.set(name, file.text);
    if (name !== (file.download ?? file.path)) renamed.set(name, file.download ?? file.path);
    if (name !== file.path) notes.push(renameNote(file.path, name));
  }
  for (const path of compiledFiles(files)) {
    files.delete(path);
    renamed.delete(path);
  }
  return [files, renamed];
}

function importsOfCode({ path, text }: TextFile): string[] {
  return kindOf(path) === 'code' ? importsOf(path, text) : [];
}

/** A zip can hold two files of one name. Both are kept, so that neither is graded by chance. */
function unused(path: string, files: ReadonlyMap<string, string>): string {
  let name = path;
  for (let copy = 2; files.has(name); copy++) name = path.replace(/(\.\w+)?$/, ` (${copy})$1`);
  return name;
}

function compiledFiles(files: ReadonlyMap<string, string>): string[] {
  const stem = (path: string): string => withoutExtension(path).toLowerCase();
  const sources = new Map(
    [...files].filter(([path]) => /\.[mc]?ts$/i.test(path)).map(([path, text]) => [stem(path), text]),
  );
  const sourceNames = new Set([...sources.keys()].map(baseName));
  return [...files.keys()].filter((path) => {
    if (!/\.[mc]?js$/i.test(path)) return false;
    if (/(^|\/)(dist|build|out)\//i.test(path)) return sourceNames.has(baseName(stem(path)));
    const source = sources.get(stem(path));
    // JavaScript written beside an untouched starter is the student's own.
    return source !== undefined && (!source.includes(STARTER_MARK) || files.get(path)?.includes(STARTER_MARK));
  });
}
