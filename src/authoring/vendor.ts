import { readFileSync } from 'node:fs';
import { builtFiles, packageFile } from '../base/package.js';

/** A copy of this memjudge that npm can install from a folder, by `/` path. It has no problem sets in it. */
export function vendoredPackage(): Map<string, Uint8Array> {
  const {
    scripts: _scripts,
    devDependencies: _devDependencies,
    ...manifest
  } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
  return new Map([
    ['package.json', Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`)],
    ...builtFiles().map((path): [string, Uint8Array] => [path, readFileSync(packageFile(path))]),
  ]);
}
