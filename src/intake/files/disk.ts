import { closeSync, constants, openSync, readdirSync, readSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { type Decoded, decodeNames, WESTERN } from '../../base/decode.js';
import { byText } from '../../base/words.js';

/** A path with one character for each byte, because a name unpacked from an old zip need not be valid UTF-8. */
export type DiskPath = string;

export function diskPath(path: string): DiskPath {
  return Buffer.from(path).toString('latin1');
}

export function native(path: DiskPath): Buffer {
  return Buffer.from(path, 'latin1');
}

export function realPath(path: DiskPath): DiskPath {
  return realpathSync.native(native(path), 'latin1');
}

interface Entry {
  readonly path: DiskPath;
  readonly name: string;
  readonly folder: boolean;
}

export function entriesOf(folder: DiskPath, encoding?: string): { entries: Entry[]; decoded: Decoded } {
  const found = readdirSync(native(folder), { withFileTypes: true, encoding: 'latin1' });
  found.sort((a, b) => byText(a.name, b.name));
  const { names, ...decoded } = decodeNames(
    found.map(({ name }) => native(name)),
    WESTERN,
    encoding,
  );
  const entries = found.map((entry, at) => ({
    path: join(folder, entry.name),
    name: (names[at] ?? '').normalize('NFC'),
    folder: entry.isDirectory(),
  }));
  return { entries, decoded };
}

/** Up to `length` bytes from `start`. The file is opened without blocking, in case it has become a pipe. */
export function readRange(file: DiskPath, start: number, length: number): Buffer {
  const handle = openSync(native(file), constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const bytes = Buffer.allocUnsafe(length);
    let filled = 0;
    while (filled < length) {
      const count = readSync(handle, bytes, filled, length - filled, start + filled);
      if (count === 0) break;
      filled += count;
    }
    return bytes.subarray(0, filled);
  } finally {
    closeSync(handle);
  }
}
