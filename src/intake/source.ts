import type { DiskPath } from './files/disk.js';
import type { Member } from './files/members.js';

export type Location = { readonly disk: DiskPath; readonly ignore?: readonly DiskPath[] } | { readonly member: Member };

/** One file, folder or zip that a student handed in. */
export interface Part {
  /** Its path in the submission; empty for a folder or zip that is the whole submission. */
  readonly path: string;
  readonly at: Location;
  /** Its name in the download, where the platform changed that. */
  readonly download?: string;
  /** Where a platform renames repeated uploads: the name less its suffix, and the order of upload. */
  readonly upload?: {
    readonly path: string;
    readonly order: number;
    /** The set asks for a file of that name. */
    readonly isAsked: boolean;
  };
}

/** Where one student's files lie. Plain data, so that it can be sent to a worker. */
export interface Source {
  readonly parts: readonly Part[];
  readonly notes?: readonly string[];
  readonly refusal?: string;
  /** Of the names and the text that are not Unicode. Guessed when absent. */
  readonly encoding?: string;
}
