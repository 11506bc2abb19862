import { fileTrouble } from '../../base/errors.js';

/** A file that cannot be used. The message finishes the sentence "… was not read: ". */
export class Unreadable extends Error {}

/** A limit that ends the reading of a whole submission. */
export class Refusal extends Error {}

const FILE_FAULTS = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'EACCES', 'EPERM', 'ELOOP', 'ENAMETOOLONG']);

/** Why a file could not be read. A fault of the machine, such as a failing disk, is thrown on: no student pays for it. */
export function whyUnreadable(error: unknown): string {
  if (error instanceof Unreadable) return error.message;
  if (FILE_FAULTS.has((error as NodeJS.ErrnoException).code ?? '')) return fileTrouble(error);
  throw error;
}
