import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** The folders that a path with `*` or `?` stands for, which shells on Windows leave to the program. Else the path itself. */
export function foldersLike(pattern: string): string[] {
  const found = expand(pattern);
  return found.length > 0 ? found : [pattern];
}

function expand(pattern: string): string[] {
  if (existsSync(pattern)) return statSync(pattern).isDirectory() ? [pattern] : [];
  if (!/[*?]/.test(pattern)) return [];
  const source = basename(pattern)
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replaceAll('*', '.*');
  const fits = new RegExp(`^(?!\\.)${source}$`, process.platform === 'win32' ? 'i' : '');
  return expand(dirname(pattern)).flatMap((parent) =>
    readdirSync(parent)
      .filter((name) => fits.test(name))
      .sort()
      .map((name) => join(parent, name))
      .filter((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory()),
  );
}
