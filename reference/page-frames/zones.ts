// The zone allocator: a buddy arena and its bitmaps for each zone. An arena holds only the free blocks, in frames.
import { type Arena, type ArenaRules, arenaRules, release, take } from '../buddy/arena.js';
import { hex, sum } from '../core/numbers.js';
import { chooseBest } from '../core/run.js';
import type { Decider } from '../core/technique.js';
import { blocksIn, type FrameBlock, PAGE, TOP_ORDER, usableSpans, type ZoneName } from './layout.js';
import type { Config } from './schema.js';

export interface Zone extends Arena {
  /** The bits that are 1, by order. */
  readonly bitmaps: Map<number, Set<number>>;
}

export interface Zones extends Record<ZoneName, Zone> {
  readonly firstNormalFrame: number;
}

export interface ZoneRules extends ArenaRules {
  topOrder(): number;
  usableSpans: typeof usableSpans;
  /** The zones that a request may use, in the order in which it tries them. */
  zonesFor(dma: boolean): ZoneName[];
  isPlenty(free: number, minFree: number, wanted: number): boolean;
  bitOf(block: FrameBlock): number;
}

export const zoneRules: ZoneRules = {
  ...arenaRules,
  topOrder: () => TOP_ORDER,
  usableSpans,
  zonesFor: (dma) => (dma ? ['dma'] : ['normal', 'dma']),
  isPlenty: (free, minFree) => free > minFree,
  bitOf: ({ frame, order }) => frame >> (1 + order),
};

/** Follows the policy and gives no reasons. */
export const SILENT: Decider = { choose: chooseBest, because: () => undefined, amount: String };

export function emptyZones({ dmaLimit }: Config, rules: ZoneRules): Zones {
  const zone = (): Zone => ({ blocks: [], clock: 0, largest: 2 ** rules.topOrder(), bitmaps: new Map() });
  return { dma: zone(), normal: zone(), firstNormalFrame: dmaLimit / PAGE };
}

export function startZones(config: Config, rules: ZoneRules): Zones {
  const zones = emptyZones(config, rules);
  const spans = [...rules.usableSpans(config, 'dma'), ...rules.usableSpans(config, 'normal')];
  const atBoot = { ...rules, ...arenaRules };
  for (const span of spans) for (const block of blocksIn(span)) releaseBlock(zones, block, atBoot, SILENT);
  return zones;
}

export function freeFramesIn({ dma, normal }: Zones): number {
  return sum([...dma.blocks, ...normal.blocks].map(({ size }) => size));
}

/** The first frame of a block taken off the lists, or undefined if no zone that it may use has one. */
export function takeBlock(
  zones: Zones,
  { order, dma, split }: { readonly order: number; readonly dma: boolean; readonly split: Config['split'] },
  rules: ZoneRules,
  decider: Decider,
): number | undefined {
  const size = 2 ** order;
  const able = rules.zonesFor(dma).filter((name) => zones[name].blocks.some((block) => block.size >= size));
  const name = decider.choose(able, (_name, position) => position);
  if (name === undefined) return undefined;

  const zone = zones[name];
  const before = zone.blocks.length;
  const placement = { policy: 'most-recently-freed', split: split === 'lower' ? 'left' : 'right' } as const;
  const block = take(zone, { owner: name, size }, placement, rules, { ...SILENT, choose: decider.choose });
  if (block === undefined) return undefined;
  // Each split left one more block in the arena.
  const from = order + zone.blocks.length - before;
  zone.blocks.splice(zone.blocks.indexOf(block), 1);
  for (let level = from; level >= order; level--) toggle(zone, { frame: block.start, order: level }, rules);

  if (name === 'dma' && !dma) decider.because('The normal zone has no such block, so the DMA zone is used.');
  const list = `list ${from} in the ${name === 'dma' ? 'DMA' : name} zone`;
  decider.because(
    from === order
      ? `The head of ${list} is frame ${hex(block.start)}.`
      : `The head of ${list} is split down to order ${order}; the ${split} halves lead to frame ${hex(block.start)}.`,
  );
  return block.start;
}

export function releaseBlock(zones: Zones, { frame, order }: FrameBlock, rules: ZoneRules, decider: Decider): void {
  const zone = frame < zones.firstNormalFrame ? zones.dma : zones.normal;
  const block = { start: frame, size: 2 ** order, owner: null, freedAt: 0 };
  zone.blocks.splice(zone.blocks.findLastIndex(({ start }) => start < frame) + 1, 0, block);
  release(zone, block, rules, SILENT);
  const to = Math.log2(block.size);
  for (let level = order; level <= to; level++) toggle(zone, { frame, order: level }, rules);
  decider.because(
    to === order
      ? `${order === TOP_ORDER ? 'There is no larger order' : 'Its buddy is not on the list'}, so it becomes the head of list ${order}.`
      : `It merges up to the block at frame ${hex(block.start)}, which becomes the head of list ${to}.`,
  );
}

function toggle({ bitmaps }: Zone, block: FrameBlock, rules: ZoneRules): void {
  const bits = bitmaps.get(block.order) ?? new Set();
  if (!bits.delete(rules.bitOf(block))) bits.add(rules.bitOf(block));
  bitmaps.set(block.order, bits);
}
