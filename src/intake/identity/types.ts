import type { Handin } from '../layouts/types.js';
import type { Timing } from '../roster/worksheet-times.js';
import type { Student } from '../types.js';

/** A submission with a name of its own: its id, made unique. */
export interface Work extends Handin {
  readonly key: string;
}

/** One row of the results. Everything after intake reads who a student is from here. */
export interface Entry extends Student {
  /** Absent if nothing was handed in. */
  readonly work?: Work;
  /** The group whose work it is. */
  readonly group?: string;
  /** Every id that this student is known by. */
  readonly ids: readonly string[];
  /** The ids for which their variant of a problem may have been made. Code is run on that of the first. */
  readonly variants: readonly string[];
  /** Other ways to write those ids, where they can be no one else's. */
  readonly spellings: readonly string[];
  /** The groups that the lists put them in. */
  readonly groups: readonly string[];
  /** Only the gradebook lists them, and they have a row for a comment alone, so their cell stays as it is. */
  readonly keepsCell?: boolean;
  /** The rows of the gradebook that take this grade. */
  readonly rows: readonly number[];
  readonly canvasId?: string;
  readonly timing?: Timing;
  /** It is not certain whose `work` is or, without one, that nothing was handed in. */
  readonly isInDoubt: boolean;
  /** How the work and the person were matched, in words. */
  readonly matched: string;
}

export interface Doubt {
  readonly text: string;
  /** Each is one way to settle it: by the key of a submission, the ids of its owners. */
  readonly choices: readonly { readonly meaning: string; readonly owners: readonly [string, readonly string[]][] }[];
}

/** What the instructor has said. */
export interface Rulings {
  /** A submission's owners; none if it is to be left out. */
  readonly owners: ReadonlyMap<string, readonly string[]>;
  /** Those who must have a row of their own, even if only the gradebook lists them. With no work, only if `given` something. */
  readonly singled: readonly { readonly id: string; readonly given?: 'score' | 'comment' }[];
  /** Some lists of the class are still to come, so a ruling that names an unknown student is put off. */
  readonly isPartial?: boolean;
  /** Reports what is wrong with the ruling on a submission. */
  readonly fault: (submission: string, message: string) => void;
}

export interface Identities {
  /** Sorted by id; no two have the same. */
  readonly entries: readonly Entry[];
  readonly doubts: readonly Doubt[];
  /** The rows of the gradebook that wait for a doubt to be settled. */
  readonly heldRows: ReadonlySet<number>;
  readonly warnings: readonly string[];
  /** Whether anyone or any group has this id, even someone with no entry. */
  readonly isKnown: (id: string) => boolean;
}
