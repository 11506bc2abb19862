import { once } from 'node:events';
import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { watch as watchFiles } from 'chokidar';
import { fileTrouble, InputError } from '../base/errors.js';
import { reportFailure, warn } from './failure.js';

/** Editors save in several steps. */
const SETTLE_MILLISECONDS = 120;
const RELEVANT = /\.([cm]?[jt]s|json|ya?ml|zip)$/i;

/** Runs `task` now and after every save, until the process is stopped. */
export async function watch(given: readonly string[], task: () => Promise<unknown>): Promise<never> {
  const paths = given.map((path) => resolve(path));
  for (const path of given) {
    try {
      statSync(path);
    } catch (cause) {
      throw new InputError(`Cannot watch ${path}: ${fileTrouble(cause)}.`, { cause });
    }
  }
  const isNoise = (path: string): boolean =>
    !paths.includes(resolve(path)) && /^(\.|node_modules$)/.test(basename(path));
  const watcher = watchFiles(paths, { ignoreInitial: true, followSymlinks: false, ignored: isNoise });
  let changed = false;
  let wake: (() => void) | undefined;
  watcher.on('error', (error) => warn(`A file cannot be watched: ${fileTrouble(error)}.`));
  watcher.on('all', (_event, path) => {
    if (!RELEVANT.test(path) && !paths.includes(resolve(path))) return;
    changed = true;
    wake?.();
  });
  await once(watcher, 'ready');

  for (;;) {
    changed = false;
    if (process.stdout.isTTY) console.clear();
    await task().catch(reportFailure);
    warn('Watching for changes. Ctrl-C stops.');
    if (!changed) await new Promise<void>((done) => (wake = done));
    await setTimeout(SETTLE_MILLISECONDS);
  }
}
