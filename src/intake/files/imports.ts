import { posix } from 'node:path';
import { withoutExtension } from './kinds.js';

const RELATIVE_IMPORT = /\b(?:from|import|require)\s{0,9}\(?\s{0,9}['"`](\.\.?\/[^'"`\n]{1,200})['"`]/g;

/** The name by which an import finds a file: `./list`, `./list.js` and `./list/index.ts` are alike, JSON is apart. */
export function moduleOf(path: string): string {
  const lower = path.toLowerCase();
  return /\.[mc]?[jt]s$/.test(lower) ? withoutExtension(lower).replace(/\/index$/, '') : lower;
}

/** The modules that a file seems to import. This only helps to choose among files; the bundler has the last word. */
export function importsOf(path: string, text: string): string[] {
  const folder = posix.dirname(path);
  return Array.from(text.matchAll(RELATIVE_IMPORT), ([, name = '']) => moduleOf(posix.join(folder, name)));
}
