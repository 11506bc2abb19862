import type { Problem, Step } from 'memjudge';
import { KernelFrames } from './lib/kernel-frames.js';
import { FRAME } from './lib/zoned-ram.js';

type Config = Problem<'vmalloc'>['config'];
type Operation = Problem<'vmalloc'>['operations'][number];
type Outcome = Omit<Step<'vmalloc'>, 'freeFrames' | 'pageTables' | 'areas'>;

const GUARD = FRAME;

interface Area {
  id: string;
  start: number;
  end: number;
  frames: number[];
}

const entryOf = (address: number): number => address >>> 22;

function runsOf(frames: number[]): { first: number; last: number }[] {
  const runs: { first: number; last: number }[] = [];
  for (const frame of frames) {
    const run = runs.at(-1);
    if (run && Math.abs(frame - run.last) === 1) run.last = frame;
    else runs.push({ first: frame, last: frame });
  }
  return runs;
}

class AreaAllocator {
  private readonly config: Config;
  private readonly frames: KernelFrames;
  /** The frame of the page table of each directory entry that has one. */
  private readonly tables = new Map<number, number>();
  /** In address order. */
  private areas: Area[] = [];

  constructor(config: Config) {
    this.config = config;
    this.frames = new KernelFrames(config);
  }

  step(operation: Operation): Step<'vmalloc'> {
    return {
      ...this.perform(operation),
      freeFrames: this.frames.freeFrames,
      pageTables: this.entries(),
      areas: this.areas.map(({ start, end, id }) => ({ start, end, size: end - start + GUARD, id })),
    };
  }

  private perform(operation: Operation): Outcome {
    switch (operation.op) {
      case 'alloc':
        return this.alloc(operation.id, Math.ceil(operation.size / FRAME));
      case 'free':
        this.free(operation.id);
        return {};
      case 'access':
        return this.access(operation.address);
    }
  }

  private alloc(id: string, pages: number): Outcome {
    const { memory, frames = 0 } = this.config;
    const machineFrames = memory === undefined ? frames : memory / FRAME;
    if (pages === 0 || pages > machineFrames) return { address: null, refusal: 'bad-size' };
    const start = this.findRoom(pages * FRAME + GUARD);
    if (start === null) return { address: null, refusal: 'no-room' };

    const area: Area = { id, start, end: start + pages * FRAME, frames: [] };
    const oldTables = new Set(this.tables.keys());
    if (!this.mapPages(area)) {
      this.releasePages(area);
      this.releaseTables((entry) => !oldTables.has(entry));
      return { address: null, refusal: 'no-frames' };
    }
    this.areas = [...this.areas, area].sort((a, b) => a.start - b.start);
    const placed = { address: start, refusal: null };
    return memory === undefined ? placed : { ...placed, frames: runsOf(area.frames) };
  }

  private findRoom(size: number): number | null {
    // Optional in a problem set, but always filled in for `solve`.
    let start = this.config.start ?? 0;
    for (const area of this.areas) {
      if (start + size <= area.start) break;
      start = area.end + GUARD;
    }
    return start + size <= this.config.end ? start : null;
  }

  /** Stops at the first request that is refused, and says whether every page was mapped. */
  private mapPages(area: Area): boolean {
    for (let page = area.start; page < area.end; page += FRAME) {
      if (!this.tables.has(entryOf(page))) {
        const table = this.frames.request(0);
        if (table === null) return false;
        this.tables.set(entryOf(page), table);
      }
      const frame = this.frames.request(0);
      if (frame === null) return false;
      area.frames.push(frame);
    }
    return true;
  }

  private free(id: string): void {
    const area = this.areas.find((candidate) => candidate.id === id);
    if (!area) return;
    this.areas = this.areas.filter((other) => other !== area);
    this.releasePages(area);
    if (this.config.policy === 'release-tables') this.releaseTables((entry) => !this.maps(entry));
  }

  private access(address: number): Outcome {
    const area = this.areas.find(({ start, end }) => start <= address && address < end + GUARD);
    if (!area) return this.accessed('unmapped', null);
    if (address >= area.end) return this.accessed('guard', null);
    const frame = area.frames[Math.floor((address - area.start) / FRAME)];
    return this.accessed(null, frame * FRAME + (address % FRAME));
  }

  private accessed(fault: Outcome['fault'], physical: number | null): Outcome {
    return this.config.memory === undefined ? { fault } : { fault, physical };
  }

  private maps(entry: number): boolean {
    return this.areas.some(({ start, end }) => entryOf(start) <= entry && entry <= entryOf(end - 1));
  }

  private entries(): number[] {
    return [...this.tables.keys()].sort((a, b) => a - b);
  }

  private releasePages(area: Area): void {
    for (const frame of area.frames) this.frames.release(frame, 0);
  }

  private releaseTables(isUnwanted: (entry: number) => boolean): void {
    const unwanted = [...this.tables].filter(([entry]) => isUnwanted(entry));
    for (const [entry, frame] of unwanted.sort(([a], [b]) => a - b)) {
      this.frames.release(frame, 0);
      this.tables.delete(entry);
    }
  }
}

export function* solve({ config, operations }: Problem<'vmalloc'>): Generator<Step<'vmalloc'>> {
  const allocator = new AreaAllocator(config);
  for (const operation of operations) yield allocator.step(operation);
}
