import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { buildKit } from '../../src/authoring/kit/kit.js';
import { folderWith } from '../support/folders.js';

/** The text of every file below `folder`, by its `/` path. */
export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(paths.map((path) => [path.split(sep).join('/'), readFileSync(join(folder, path), 'utf8')]));
}

export async function kitOf(yaml) {
  const folder = folderWith({ 'set.yaml': yaml });
  const [set, out] = [join(folder, 'set.yaml'), join(folder, 'kit')];
  await buildKit(set, out);
  return { folder, set, out, files: filesIn(out) };
}
