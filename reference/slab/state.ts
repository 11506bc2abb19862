// The slabs and what a step shows of them.
import type { FrameBlock } from '../page-frames/layout.js';
import { resumeSupply, returnFrames, type Supply } from '../page-frames/supply.js';
import type { Cache } from './caches.js';
import type { Step } from './schema.js';

export interface Slab {
  readonly number: number;
  readonly cache: Cache;
  readonly block: FrameBlock;
  /** The holder of each slot that has ever been used. */
  objects: (string | null)[];
  /** Those of them that are free, the latest freed last. */
  freed: number[];
}

export interface State {
  readonly supply: Supply;
  readonly namedCaches: Map<string, Cache>;
  /** Oldest first. */
  readonly slabs: Slab[];
  /** What `get-pages` gave out. */
  readonly pages: Map<string, FrameBlock>;
  slabsMade: number;
  constructed: number;
  destructed: number;
}

export function inUse({ objects, freed }: Slab): number {
  return objects.length - freed.length;
}

export function removeSlab(state: State, slab: Slab): void {
  state.slabs.splice(state.slabs.indexOf(slab), 1);
  returnFrames(state.supply, slab.block);
}

export function upToLastInUse({ objects }: Slab): (string | null)[] {
  return objects.slice(0, objects.findLastIndex((holder) => holder !== null) + 1);
}

export function showSlabs({ slabs }: State, slotsShown: typeof upToLastInUse): Step['slabs'] {
  return slabs
    .map((slab) => ({
      cache: slab.cache.name,
      slab: slab.number,
      free: slab.cache.capacity - inUse(slab),
      objects: slotsShown(slab),
    }))
    .sort((a, b) => (a.cache === b.cache ? a.slab - b.slab : a.cache < b.cache ? -1 : 1));
}

/** A slab that only the student has cannot be followed: nothing says which frames it has. */
export function resume(state: State, { slabs: rows, freeFrames, constructed, destructed }: Partial<Step>): boolean {
  if (rows === undefined) return false;
  const rowOf = ({ number, cache }: Slab): Step['slabs'][number] | undefined =>
    rows.find((row) => row.slab === number && row.cache === cache.name && row.objects.length <= cache.capacity);
  if (state.slabs.filter(rowOf).length !== rows.length) return false;
  for (const slab of [...state.slabs]) {
    const written = rowOf(slab)?.objects;
    if (written === undefined) removeSlab(state, slab);
    else refill(slab, written);
  }
  resumeSupply(state.supply, freeFrames);
  state.constructed = constructed ?? state.constructed;
  state.destructed = destructed ?? state.destructed;
  return true;
}

function refill(slab: Slab, written: readonly (string | null)[]): void {
  const length = Math.max(written.length, slab.objects.length);
  slab.objects = Array.from({ length }, (_, slot) => written[slot] ?? null);
  const vacant = slab.objects.flatMap((holder, slot) => (holder === null ? [slot] : []));
  // Slots that were passed over rank as never used: behind the freed ones, lowest first.
  const stillFree = slab.freed.filter((slot) => slab.objects[slot] === null);
  slab.freed = [...vacant.filter((slot) => !stillFree.includes(slot)).reverse(), ...stillFree];
}
