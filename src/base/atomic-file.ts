import { createHash } from 'node:crypto';
import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Text, bytes, or text in pieces for a file too large to hold. */
export type Content = string | Uint8Array | Iterable<string>;

const PIECE = 1 << 16;

export function hashOfFile(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/**
 * Writes to `draft` and then renames it, so that `path` is at all times the old file or the whole new one.
 * `beforeRename` gets the new file's hash.
 */
export function writeAtomically(
  path: string,
  draft: string,
  content: Content,
  beforeRename?: (hash: string) => void,
): void {
  try {
    const hash = createHash('sha256');
    const file = openSync(draft, 'w');
    try {
      for (const piece of typeof content === 'string' || content instanceof Uint8Array ? [content] : batched(content)) {
        const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
        writeFileSync(file, bytes);
        hash.update(bytes);
      }
    } finally {
      closeSync(file);
    }
    beforeRename?.(hash.digest('hex'));
    mkdirSync(dirname(path), { recursive: true });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    const { syscall, path: failed = draft } = error as NodeJS.ErrnoException;
    // The draft's name means nothing to the user.
    throw Object.assign(error as Error, syscall !== undefined && failed === draft && { syscall: 'write', path });
  }
}

function* batched(pieces: Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < PIECE) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}
