import type { Random } from '../core/technique.js';
import type { Guarded, Reference } from './protection.js';

/** An access to `segment` that probes the edges of its checks `percent` of the time, and otherwise passes them. */
export function drawReference(random: Random, table: readonly Guarded[], segment: number, percent: number): Reference {
  const { limit, rights } = table[segment] ?? { limit: 1, rights: 'r' };
  const reference = (offset: number, right: string, number = segment): Reference => ({
    segment: number,
    offset: Math.min(offset, 2 ** 48),
    write: right === 'w',
    execute: right === 'x',
  });
  const [inside, allowed] = [random.between(0, limit - 1), random.pick([...rights])];
  if (!random.chance(percent)) return reference(inside, allowed);
  const forbidden = [...'wxr'].find((right) => !rights.includes(right)) ?? allowed;
  return random.pick([
    reference(limit - 1, allowed),
    reference(limit, allowed),
    reference(limit, allowed),
    reference(limit + inside, forbidden),
    reference(inside, forbidden),
    reference(inside, allowed, table.length),
  ]);
}
