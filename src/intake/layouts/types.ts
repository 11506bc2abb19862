import type { Source } from '../source.js';
import type { Student } from '../types.js';
import type { Item } from './items.js';

export interface ClassEntry extends Student {
  readonly source: Source;
}

export interface Listing {
  readonly techniques: readonly string[];
  readonly problemIds: readonly string[];
  readonly warnings: string[];
}

/** How one platform names the things in its download. */
export interface Platform {
  readonly owns: (item: Item) => boolean;
  /** The students among the items that it owns. */
  readonly students: (items: readonly Item[], listing: Listing) => ClassEntry[] | Promise<ClassEntry[]>;
}
