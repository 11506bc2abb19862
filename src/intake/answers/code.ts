import { posix } from 'node:path';
import { groupBy } from '../../base/group-by.js';
import { fold } from '../../base/words.js';
import { importsOf, moduleOf } from '../files/imports.js';
import { isSettings, kindOf, stemOf } from '../files/kinds.js';
import { STARTER_MARK } from '../starter.js';
import type { Submission } from '../types.js';

const EXPORTS_SOLVE =
  /\bexport\s+(?:async\s+)?(?:function[\s*]+|const\s+|let\s+|var\s+)solve\b|\bexport\s*\{[^}]{0,500}\b(?:solve|default)\b|\bexport\s+default\s+(?!class\b)|\bexport\s*[*=]|\bexports\.(?:solve|default)\b|\bmodule\.exports\s*=(?!\s*(?:class\b|\{(?![^}]{0,500}\bsolve\b)))/;

const MOST_COMPARED = 50;

/** Tests, their data and build output: never in the way of the student's own answer. */
export function isAside(path: string): boolean {
  return /(^|\/)(tests?|__tests__|spec|fixtures|coverage|dist|build|out)\/|\.(test|spec)\.\w+$/i.test(path);
}

/** The entry files that could answer one technique, by how strong their claim is. */
export interface Entries {
  /** Written by the student as the answer. */
  readonly own: readonly string[];
  /** Run only if there is no JSON answer: a starter, or a file that seems to export no `solve`. */
  readonly fallback: readonly string[];
}

/** A submission's code, and which of it is the entry for a technique. */
export class CodeFiles {
  readonly paths: readonly string[];
  private readonly imports = new Map<string, string[]>();
  private readonly techniques: ReadonlySet<string>;

  constructor(
    private readonly submission: Submission,
    techniques: readonly string[],
  ) {
    const paths = [...submission.files.keys(), ...(submission.unread?.keys() ?? [])];
    this.paths = paths.filter((path) => kindOf(path) === 'code' && !isSettings(path));
    this.techniques = new Set(techniques.map(fold));
  }

  entriesFor(technique: string): Entries {
    const named = this.paths.filter((path) => this.namedFor(path) === fold(technique));
    const general = this.paths.filter((path) => this.namedFor(path) === 'solution');
    const unnamed = this.paths.filter((path) => this.namedFor(path) === undefined);
    const main = (paths: string[]): string[] => paths.filter((path) => !isAside(path));
    const written = (paths: string[]): string[] => main(paths).filter((path) => this.isWritten(path));
    const anyName = this.unnamedEntries(unnamed, main([...named, ...general]));
    const own = [named, general, anyName].map(written).find((paths) => paths.length > 0) ?? [];
    const lone = main([...this.paths]).length === 1 ? main(unnamed) : this.paths.length === 1 ? unnamed : [];
    const fallback = [main(named), main(general), lone, named, general].find((paths) => paths.length > 0) ?? [];
    return { own: this.distinct(own), fallback: this.distinct(fallback) };
  }

  /** The technique, or `solution`, that a file is named for: `buddy.ts`, or `buddy/index.ts`. */
  namedFor(path: string): string | undefined {
    const stem = stemOf(path);
    if (this.techniques.has(stem)) return stem;
    const folder = fold(posix.basename(posix.dirname(path)));
    if (/^(index|main|solution)$/.test(stem) && this.techniques.has(folder)) return folder;
    return stem === 'solution' ? stem : undefined;
  }

  /** A test of whether any of the files `by` imports a given one. */
  importedBy(by: readonly string[]): (path: string) => boolean {
    const names = new Set(by.flatMap((path) => this.importsOf(path)));
    return (path) => names.has(moduleOf(path)) || names.has(moduleOf(path).replace(/\.json$/, ''));
  }

  isStarter(path: string): boolean {
    return this.submission.files.get(path)?.includes(STARTER_MARK) ?? false;
  }

  /** A file of any name can be the entry where the files with a better claim, if any, are only its helpers. */
  private unnamedEntries(unnamed: string[], claimants: readonly string[]): string[] {
    if (unnamed.length === 0) return [];
    const isTheirs = this.importedBy(unnamed.filter((path) => !isAside(path)));
    if (claimants.some((path) => this.isStarter(path) || !isTheirs(path))) return [];
    const isHelper = this.importedBy(this.paths.filter((path) => this.namedFor(path)));
    return unnamed.filter((path) => !isHelper(path));
  }

  /** A file that could not be read may be the answer, if it is named as one. */
  private isWritten(path: string): boolean {
    const text = this.submission.files.get(path);
    return text === undefined ? this.namedFor(path) !== undefined : !this.isStarter(path) && EXPORTS_SOLVE.test(text);
  }

  private importsOf(path: string): string[] {
    const names = this.imports.get(path) ?? importsOf(path, this.submission.files.get(path) ?? '');
    this.imports.set(path, names);
    return names;
  }

  /** Without those that another of them imports, and with one of each set of identical copies. */
  private distinct(paths: readonly string[]): readonly string[] {
    if (paths.length < 2 || paths.length > MOST_COMPARED) return paths;
    const isInner = this.importedBy(paths);
    const outermost = paths.filter((path) => !isInner(path));
    const shortestFirst = (outermost.length > 0 ? outermost : paths).toSorted((a, b) => a.length - b.length);
    const modules = groupBy(this.submission.files.keys(), moduleOf);
    const programOf = (entry: string): string => {
      const reached = new Set([entry]);
      for (const path of reached)
        for (const name of this.importsOf(path)) for (const file of modules.get(name) ?? []) reached.add(file);
      return Array.from(reached, (path) => this.submission.files.get(path)?.trim() ?? path).join('\0');
    };
    return Array.from(groupBy(shortestFirst, programOf).values(), ([first]) => first);
  }
}
