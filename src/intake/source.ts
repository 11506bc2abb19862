import type { DiskPath } from './files/disk.js';
import type { ZipMember } from './files/zip.js';

export type Location =
  | { readonly disk: DiskPath; readonly ignore?: readonly DiskPath[] }
  | { readonly archive: DiskPath; readonly member: ZipMember };

/** One file, folder or zip that a student handed in. */
export interface Part {
  /** Its path in the submission; empty for a folder or zip that is the whole submission. */
  readonly path: string;
  readonly at: Location;
  /** Its name in the download, where the platform changed that. */
  readonly download?: string;
  /** Where a platform renames repeated uploads: the name less its suffix, and the order of upload. */
  readonly upload?: { readonly path: string; readonly order: number };
}

/** Where one student's files lie. Plain data, so that it can be sent to a worker. */
export interface Source {
  readonly parts: readonly Part[];
  readonly notes?: readonly string[];
  readonly refusal?: string;
}
