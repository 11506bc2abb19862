export const FRAME = 4096;
export const MAX_ORDER = 9;

export interface RamConfig {
  memory: number;
  dmaLimit: number;
  bios: boolean;
  kernel: number;
  split: 'lower' | 'upper';
}

/** The smallest k for which 2^k frames hold this many bytes. */
export function orderFor(bytes: number): number {
  let order = 0;
  while (FRAME * 2 ** order < bytes) order++;
  return order;
}

/** One buddy system. Index 0 of a list is its head. */
class Zone {
  private readonly lists: number[][] = Array.from({ length: MAX_ORDER + 1 }, () => []);

  take(order: number, split: RamConfig['split']): number | null {
    for (let found = order; found <= MAX_ORDER; found++) {
      let frame = this.lists[found].shift();
      if (frame === undefined) continue;
      for (let half = found - 1; half >= order; half--) {
        const upper: number = frame + 2 ** half;
        this.lists[half].unshift(split === 'lower' ? upper : frame);
        if (split === 'upper') frame = upper;
      }
      return frame;
    }
    return null;
  }

  release(frame: number, order: number): void {
    const list = this.lists[order];
    const buddy = frame ^ (1 << order);
    if (order < MAX_ORDER && list.includes(buddy)) {
      list.splice(list.indexOf(buddy), 1);
      this.release(Math.min(frame, buddy), order + 1);
    } else {
      list.unshift(frame);
    }
  }

  freeLists(): { order: number; frames: number[] }[] {
    return this.lists
      .map((frames, order) => ({ order, frames: [...frames] }))
      .filter(({ frames }) => frames.length > 0);
  }

  /** A pair's bit is 1 when exactly one of the two is on the list. */
  bitmaps(): { order: number; bits: number[] }[] {
    return this.lists
      .map((frames, order) => {
        const listed = new Set(frames);
        const alone = frames.filter((frame) => !listed.has(frame ^ (1 << order)));
        return { order, bits: alone.map((frame) => frame >> (1 + order)).sort((a, b) => a - b) };
      })
      .filter(({ bits }) => bits.length > 0);
  }
}

/** Whether the frames from `start` up to `end` exist, lie in one zone and are not reserved. */
function isUsable(start: number, end: number, { memory, dmaLimit, bios, kernel }: RamConfig): boolean {
  const meets = (from: number, to: number): boolean => from < to && start < to && from < end;
  if (end * FRAME > memory || (start * FRAME < dmaLimit && dmaLimit < end * FRAME)) return false;
  if (bios && (meets(0, 1) || meets(0xa0, 0x100))) return false;
  return !meets(0x100, 0x100 + Math.ceil(kernel / FRAME));
}

/** The DMA zone and the normal zone. */
export class ZonedRam {
  readonly dma = new Zone();
  readonly normal = new Zone();
  freeFrames = 0;
  private readonly config: RamConfig;

  constructor(config: RamConfig) {
    this.config = config;
    for (let frame = 0; frame * FRAME < config.memory; frame += 2 ** MAX_ORDER) this.boot(frame, MAX_ORDER);
  }

  /** Releases the usable frames of a block, in the largest pieces that fit. */
  private boot(frame: number, order: number): void {
    if (isUsable(frame, frame + 2 ** order, this.config)) {
      this.release(frame, order);
    } else if (order > 0) {
      this.boot(frame, order - 1);
      this.boot(frame + 2 ** (order - 1), order - 1);
    }
  }

  take(order: number, dmaOnly = false): number | null {
    const { split } = this.config;
    const frame = (dmaOnly ? null : this.normal.take(order, split)) ?? this.dma.take(order, split);
    if (frame !== null) this.freeFrames -= 2 ** order;
    return frame;
  }

  release(frame: number, order: number): void {
    const zone = frame * FRAME < this.config.dmaLimit ? this.dma : this.normal;
    zone.release(frame, order);
    this.freeFrames += 2 ** order;
  }
}
