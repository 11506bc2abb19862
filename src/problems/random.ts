import { createHash } from 'node:crypto';
import { unsafeUniformIntDistribution, xoroshiro128plus } from 'pure-rand';
import type { Random } from '../../reference/core/technique.js';

/** The same draws from the same words, on every machine and in every release: stored seeds depend on it. */
export function randomFrom(words: readonly (string | number)[]): Random {
  const digest = createHash('sha256').update(JSON.stringify(words)).digest();
  const generator = xoroshiro128plus.fromState([0, 4, 8, 12].map((offset) => digest.readInt32BE(offset)));
  const between = (lowest: number, highest: number): number =>
    unsafeUniformIntDistribution(lowest, Math.max(lowest, highest), generator);
  return {
    between,
    chance: (percent) => between(1, 100) <= percent,
    pick(items) {
      const item = items[between(0, items.length - 1)];
      if (item === undefined) throw new RangeError('A generator picked from an empty list.');
      return item;
    },
  };
}
