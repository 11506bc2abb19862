import { existsSync, readdirSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withLock } from '../../src/base/lock.js';
import { folderWith } from '../support/folders.js';

const done = async () => 'done';

/** Leaves the lock of a run behind, with the parts of its name changed. */
async function leftBehind(change) {
  const root = folderWith();
  const folder = join(root, '.memjudge');
  return withLock(root, async () => {
    const [name] = readdirSync(folder);
    const lock = join(folder, change(name.split('-')).join('-'));
    renameSync(join(folder, name), lock);
    return { root, lock };
  });
}

test('a folder in use is refused, and is free again after a failure', async () => {
  const root = join(folderWith(), 'new', 'out');
  await expect(withLock(root, () => withLock(root, done))).rejects.toThrow(
    `in use by another run of memjudge (process ${process.pid})`,
  );
  expect(existsSync(join(root, '..'))).toBe(false);
  expect(await withLock(root, done)).toBe('done');
});

test('the lock of a process that has ended does not block', async () => {
  const { root, lock } = await leftBehind((parts) => parts.with(1, String(2 ** 30)));
  expect([await withLock(root, done), existsSync(lock)]).toEqual(['done', false]);
});

test.runIf(process.platform === 'linux')('nor does it when another process has taken its number', async () => {
  const { root } = await leftBehind((parts) => parts.with(2, '1'));
  expect(await withLock(root, done)).toBe('done');
});

test("another machine's lock blocks until it falls silent", async () => {
  const { root, lock } = await leftBehind((parts) => parts.with(0, 'abcdef'));
  writeFileSync(lock, '');
  await expect(withLock(root, done)).rejects.toThrow('on another machine');
  utimesSync(lock, 0, 0);
  expect(await withLock(root, done)).toBe('done');
});
