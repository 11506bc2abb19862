// The free lists and bitmaps as a step shows them, and what can be wrong with a student's.
import { hex } from '../core/numbers.js';
import { type FrameBlock, TOP_ORDER, usableSpans, ZONE_NAMES, type ZoneName } from './layout.js';
import type { Config, Step } from './schema.js';
import type { Zone, ZoneRules, Zones } from './zones.js';

type Lists = Step['normalLists'];

const ascending = (a: number, b: number): number => a - b;

export function showLists({ blocks }: Zone, rules: ZoneRules): Lists {
  const headFirst = blocks.toSorted((a, b) => rules.recency(a) - rules.recency(b));
  return [...new Set(blocks.map(({ size }) => size))].sort(ascending).map((size) => ({
    order: Math.log2(size),
    frames: headFirst.filter((block) => block.size === size).map(({ start }) => start),
  }));
}

export function showBitmaps(zones: Zones): Step['bitmaps'] {
  return ZONE_NAMES.flatMap((zone) =>
    [...zones[zone].bitmaps]
      .filter(([, bits]) => bits.size > 0)
      .map(([order, bits]) => ({ zone, order, bits: [...bits].sort(ascending) }))
      .sort((a, b) => a.order - b.order),
  );
}

export function blocksOn(lists: Lists): FrameBlock[] {
  return lists.flatMap(({ order, frames }) => frames.map((frame) => ({ frame, order })));
}

function nameOf({ frame, order }: FrameBlock): string {
  return `block of order ${order} at frame ${hex(frame)}`;
}

export function overlapFacts(blocks: readonly FrameBlock[]): string[] {
  const sorted = blocks.toSorted((a, b) => a.frame - b.frame);
  return sorted.flatMap((block, position) => {
    const next = sorted[position + 1];
    return next && next.frame < block.frame + 2 ** block.order
      ? [`The ${nameOf(block)} overlaps the ${nameOf(next)}.`]
      : [];
  });
}

/** Blocks that cannot be on the lists of `zone` at all. */
export function placeFacts(blocks: readonly FrameBlock[], zone: ZoneName, config: Config): string[] {
  const spans = usableSpans(config, zone);
  return blocks.flatMap((block) => {
    const { frame, order } = block;
    if (order < 0 || order > TOP_ORDER) return [`There is no list ${order}: orders run from 0 to ${TOP_ORDER}.`];
    if (frame % 2 ** order !== 0) return [`The ${nameOf(block)} does not start at a multiple of ${2 ** order}.`];
    return spans.some(({ start, end }) => start <= frame && frame + 2 ** order <= end)
      ? []
      : [`The ${nameOf(block)} holds frames that are reserved or outside its zone.`];
  });
}

export function unmergedFacts(lists: Lists): string[] {
  return lists.flatMap(({ order, frames }) => {
    const free = new Set(frames);
    return frames
      .filter((frame) => order < TOP_ORDER && frame % 2 ** (order + 1) === 0 && free.has(frame + 2 ** order))
      .map((frame) => `The ${nameOf({ frame, order })} and its buddy are both free but are not merged.`);
  });
}
