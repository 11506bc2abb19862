// How a generator uses up memory.
import { powerOfTwoAtLeast } from '../core/numbers.js';
import { TOP_ORDER } from './layout.js';
import type { Supply } from './supply.js';

/**
 * The sizes in frames of requests that together take exactly `spare` frames, or undefined if more than `most` requests
 * are needed. They are powers of two that never grow, so each is served wherever those before it went.
 */
export function fillersFor(supply: Supply, spare: number, most: number, topOrder = TOP_ORDER): number[] | undefined {
  const blocks =
    'zones' in supply
      ? [...supply.zones.dma.blocks, ...supply.zones.normal.blocks].map(({ size }) => size)
      : [supply.count];
  if (spare > most * 2 ** topOrder) return undefined;
  const fillers: number[] = [];
  let wanted = spare;
  for (const block of blocks.sort((a, b) => b - a)) {
    for (let left = Math.min(block, wanted); left > 0; ) {
      const frames = Math.min(2 ** topOrder, powerOfTwoAtLeast(left + 1) / 2);
      fillers.push(frames);
      left -= frames;
      wanted -= frames;
    }
  }
  return fillers.length <= most ? fillers : undefined;
}
