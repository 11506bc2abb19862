import type { Layout } from '../layout-names.js';
import type { Source } from '../source.js';
import type { Student } from '../types.js';
import type { Item, Opening } from './items.js';

export interface Attempt {
  readonly source: Source;
  /** What the platform calls it, where a student can make several. */
  readonly label?: string;
  /** When it was handed in, as `2026-10-05 14:32:11`, with a zone if the platform gives one. */
  readonly time?: string;
}

/** What was handed in under one name. Whose it is has yet to be decided. */
export interface Handin extends Student {
  /** Who named it: in any download, work that came by email is `plain`. */
  readonly layout: Layout;
  readonly email?: string;
  /** The ids of the others who handed it in. */
  readonly partners?: readonly string[];
  /** The oldest first. */
  readonly attempts: readonly Attempt[];
}

export interface Listing extends Opening {
  readonly techniques: readonly string[];
  readonly problemIds: readonly string[];
}

/** How one platform names the things in its download. */
export interface Platform {
  /** Whether the item is named in the platform's way. `isChosen` if the user says that it is that platform's download. */
  readonly owns: (item: Item, isChosen?: boolean) => boolean;
  /** The rule of the platform that these names break together, though each is in its way. */
  readonly objection?: (items: readonly Item[]) => string | undefined;
  /** What was handed in, among the items that it owns. */
  readonly handins: (items: readonly Item[], listing: Listing) => Handin[] | Promise<Handin[]>;
}
