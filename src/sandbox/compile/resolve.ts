import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { nearest, shorten } from '../../base/words.js';

const EXTENSIONS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs', '.json'];

const isRelative = (specifier: string): boolean => /^\.\.?([/\\]|$)/.test(specifier);
const isCode = (file: string): boolean => EXTENSIONS.includes(posix.extname(file).toLowerCase());

/** The file of the submission that `importer` means by `specifier`. */
export function resolveImport(files: readonly string[], importer: string, specifier: string): string | undefined {
  if (!isRelative(specifier)) return undefined;
  const candidates = candidatesFor(importer, specifier);
  const exact = candidates.find((candidate) => files.includes(candidate));
  // Windows and macOS ignore letter case, so the student saw such an import work.
  return exact ?? candidates.map((candidate) => anyCase(files, candidate)).find((found) => found.length === 1)?.[0];
}

/** What to tell a student whose import found nothing. */
export function importAdvice(files: readonly string[], importer: string, specifier: string): string {
  const cannot = `Cannot import "${shorten(specifier, 100)}"`;
  if (/^(node:)?assert\b/.test(specifier))
    return `${cannot}: Node's modules are not available. Use console.assert, or throw an Error.`;
  if (isBuiltin(specifier)) {
    const instead = 'solve(problem) is given the problem as its argument; return or yield the steps';
    return `${cannot}: Node's modules are not available. Remove the import: ${instead}, and print with console.log.`;
  }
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
