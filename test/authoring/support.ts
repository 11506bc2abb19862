import { join } from 'node:path';
import { buildKit } from '../../src/authoring/kit/kit.js';
import { filesIn, folderWith } from '../support/folders.js';

export async function kitOf(yaml) {
  const folder = folderWith({ 'set.yaml': yaml });
  const [set, out] = [join(folder, 'set.yaml'), join(folder, 'kit')];
  await buildKit(set, out);
  return { folder, set, out, files: filesIn(out) };
}
