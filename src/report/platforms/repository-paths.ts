import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { kindOf } from '../../intake/files/kinds.js';
import type { Host } from './host.js';

/** The `/` path from the repository's root to a file of the submission. A file inside a zip has none. */
export function repositoryPath(file: string, { submission, env }: Host): string | undefined {
  const given = realpathSync(submission);
  const path = statSync(given).isDirectory() ? join(given, ...file.split('/')) : given;
  if (!existsSync(path) || kindOf(path) === 'zip') return undefined;
  const workspace = env.GITHUB_WORKSPACE && existsSync(env.GITHUB_WORKSPACE) ? env.GITHUB_WORKSPACE : '.';
  const fromRoot = relative(checkoutAround(dirname(path)) ?? realpathSync(workspace), path);
  const names = fromRoot.split(sep);
  return names[0] === '..' || isAbsolute(fromRoot) ? undefined : names.join('/');
}

/** A workflow may check a repository out below its workspace. */
function checkoutAround(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : checkoutAround(dirname(folder));
}
