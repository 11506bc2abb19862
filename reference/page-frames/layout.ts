// Which frames there are, which zone each is in, and which are reserved.
import { powerOfTwoAtLeast, roundUp } from '../core/numbers.js';
import type { Fault } from '../core/technique.js';
import type { Config } from './schema.js';

export const PAGE = 4096;
/** Where the addresses of a process end and the kernel's begin. */
export const PAGE_OFFSET = 0xc0000000;
export const TOP_ORDER = 9;
export const ZONE_NAMES = ['dma', 'normal'] as const;
export type ZoneName = (typeof ZONE_NAMES)[number];

const HOLE_FRAME = 0xa0;
const KERNEL_FRAME = 0x100;

/** Frames from `start` up to, but not including, `end`. */
interface Span {
  readonly start: number;
  readonly end: number;
}

/** 2^order frames from `frame` on. */
export interface FrameBlock {
  readonly frame: number;
  readonly order: number;
}

export function pagesFor(size: number): number {
  return Math.ceil(size / PAGE);
}

export function orderFor(size: number): number {
  return Math.log2(powerOfTwoAtLeast(pagesFor(size)));
}

/** The frames of a zone that are not reserved, in address order. No two spans touch. */
export function usableSpans({ memory, dmaLimit, bios, kernel }: Config, zone: ZoneName): Span[] {
  const [from, to] = zone === 'dma' ? [0, Math.min(dmaLimit, memory)] : [dmaLimit, memory];
  const low = bios ? { start: 1, end: HOLE_FRAME } : { start: 0, end: KERNEL_FRAME };
  const high = { start: KERNEL_FRAME + pagesFor(kernel), end: Infinity };
  return (low.end === high.start ? [{ start: low.start, end: high.end }] : [low, high])
    .map(({ start, end }) => ({ start: Math.max(start, from / PAGE), end: Math.min(end, to / PAGE) }))
    .filter(({ start, end }) => start < end);
}

/** The largest aligned blocks that make up a span, in address order. */
export function* blocksIn({ start, end }: Span): Generator<FrameBlock> {
  for (let frame = start; frame < end; ) {
    let order = TOP_ORDER;
    while (frame % 2 ** order !== 0 || frame + 2 ** order > end) order--;
    yield { frame, order };
    frame += 2 ** order;
  }
}

export function pageMultipleFaults(values: Readonly<Record<string, number>>): Fault[] {
  return Object.entries(values)
    .filter(([, value]) => value % PAGE !== 0)
    .map(([key, value]) => ({
      path: [key],
      message: `"${key}" must be a multiple of ${PAGE}, but it is ${value}. Use ${roundUp(value, PAGE)}.`,
    }));
}

export function checkLayout(config: Config): Fault[] {
  const { memory, dmaLimit, kernel } = config;
  const faults = pageMultipleFaults({ memory, dmaLimit });
  if (kernel > 0 && KERNEL_FRAME * PAGE + kernel > memory) {
    const message =
      'The kernel is loaded at 1M and would end past the end of memory. Lower "kernel" or raise "memory".';
    faults.push({ path: ['kernel'], message });
  }
  if (faults.length === 0 && ZONE_NAMES.every((zone) => usableSpans(config, zone).length === 0)) {
    faults.push({ path: ['memory'], message: 'Every frame is reserved. Raise "memory", or set "bios: false".' });
  }
  return faults;
}
