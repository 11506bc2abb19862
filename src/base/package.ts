import { readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';

/** A path inside the installed package, whether this code runs from its source or from the bundle. */
export function packageFile(...parts: string[]): string {
  return join(dirname(createRequire(import.meta.url).resolve('memjudge/package.json')), ...parts);
}

/** Every file of the build, by its `/` path in the package, in a fixed order. */
export function builtFiles(): string[] {
  return readdirSync(packageFile('dist'), { recursive: true, encoding: 'utf8' })
    .map((path) => ['dist', ...path.split(sep)].join('/'))
    .filter((path) => statSync(packageFile(path)).isFile())
    .sort();
}
