import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { nearest, shorten } from '../../base/words.js';

const EXTENSIONS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs', '.json'];

const isRelative = (specifier: string): boolean => /^\.\.?([/\\]|$)/.test(specifier);
const isCode = (file: string): boolean => EXTENSIONS.includes(posix.extname(file).toLowerCase());

/** Any name after `node:` counts, so that the verdict does not depend on the grader's version of Node. */
export const isNodeModule = (specifier: string): boolean => specifier.startsWith('node:') || isBuiltin(specifier);

/** The file of the submission that `importer` means by `specifier`. */
export function resolveImport(files: readonly string[], importer: string, specifier: string): string | undefined {
  if (!isRelative(specifier)) return undefined;
  return firstAmong(files, candidatesFor(importer, specifier)) ?? flattened(files, importer, specifier);
}

/** Some platforms drop a submission's folders, which leaves the only file of the name beside its importer. */
function flattened(files: readonly string[], importer: string, specifier: string): string | undefined {
  const beside = (path: string): string => posix.join(posix.dirname(importer), posix.basename(path));
  const others = files.filter((file) => file !== importer);
  const found = firstAmong(others, candidatesFor(importer, specifier).map(beside));
  return found !== undefined && files.filter((file) => beside(file) === found).length === 1 ? found : undefined;
}

function firstAmong(files: readonly string[], candidates: readonly string[]): string | undefined {
  const exact = candidates.find((candidate) => files.includes(candidate));
  // Windows and macOS ignore letter case, so the student saw such an import work.
  return exact ?? candidates.map((candidate) => anyCase(files, candidate)).find((found) => found.length === 1)?.[0];
}

/** What to tell a student whose import found nothing. */
export function importAdvice(files: readonly string[], importer: string, specifier: string): string {
  const cannot = `Cannot import "${shorten(specifier, 100)}"`;
  if (!isRelative(specifier)) {
    const own = resolveImport(files, importer, `./${specifier}`) !== undefined;
    const fix = own ? `Write "./${specifier}".` : 'Put the code that you need in a file, and import it as "./name.js".';
    return `${cannot}: only your own files can be imported, by a path that starts with "./" or "../". ${fix}`;
  }
  const target = targetOf(importer, specifier);
  if (/^\.\.(\/|$)/.test(target)) return `${cannot}: it is outside your submission. Hand in a copy with your code.`;
  if (resolveImport(files, importer, specifier) !== undefined)
    return `${cannot} by a computed name. Write the path as one plain string.`;
  if (files.includes(target)) return `${cannot}: only TypeScript, JavaScript and JSON files can be imported.`;
  const alike = candidatesFor(importer, specifier).flatMap((candidate) => anyCase(files, candidate));
  if (alike.length > 1) return `${cannot}: it could be ${alike.join(' or ')}. Match the letter case of one.`;
  const near = nearest(target, files.filter((file) => isCode(file) && file !== importer).sort());
  return `${cannot}: your submission has no such file. ${near ? `Did you mean ${near}?` : 'Hand it in with the rest.'}`;
}

function targetOf(importer: string, specifier: string): string {
  return posix.join(posix.dirname(importer), specifier.replaceAll('\\', '/'));
}

function candidatesFor(importer: string, specifier: string): string[] {
  const target = targetOf(importer, specifier);
  // A .js file beside its .ts source may be a stale build, so TypeScript prefers the source.
  const source = target.replace(/\.([cm]?)js$/i, '.$1ts');
  const named = /ts$/i.test(importer) ? [source, target] : [target, source];
  const extensions = /js$/i.test(importer) ? ['.js', ...EXTENSIONS] : EXTENSIONS;
  const completed = [target, posix.join(target, 'index')].flatMap((stem) => extensions.map((end) => stem + end));
  return [...new Set([...named.filter(isCode), ...completed])];
}

function anyCase(files: readonly string[], path: string): string[] {
  const folded = path.normalize().toLowerCase();
  return files.filter((file) => file.normalize().toLowerCase() === folded).sort();
}
