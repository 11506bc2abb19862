export type Placement = 'first-fit' | 'best-fit' | 'next-fit' | 'worst-fit';
export type NextFitStart = 'same-hole' | 'following-hole';

export interface Block {
  start: number;
  size: number;
  owner: string | null;
}

/** Memory that holds segments. Holes are the gaps between them, so they never need merging. */
export class SegmentMemory {
  rover = 0;
  private used: Block[] = [];
  private readonly size: number;
  private readonly placement: Placement;
  private readonly nextFitStart: NextFitStart;

  constructor(size: number, placement: Placement, nextFitStart: NextFitStart) {
    this.size = size;
    this.placement = placement;
    this.nextFitStart = nextFitStart;
  }

  /** A copy of the whole layout, in address order. */
  blocks(): Block[] {
    const blocks: Block[] = [];
    let end = 0;
    for (const block of this.used) {
      blocks.push({ start: end, size: block.start - end, owner: null }, { ...block });
      end = block.start + block.size;
    }
    blocks.push({ start: end, size: this.size - end, owner: null });
    return blocks.filter((block) => block.size > 0);
  }

  holes(): Block[] {
    return this.blocks().filter((block) => block.owner === null);
  }

  totalFree(): number {
    return this.holes().reduce((sum, hole) => sum + hole.size, 0);
  }

  largestHole(): number {
    return Math.max(0, ...this.holes().map((hole) => hole.size));
  }

  /** Puts a block at a given address. Compaction keeps the returned block up to date. */
  add(start: number, size: number, owner: string): Block {
    const block = { start, size, owner };
    this.used.push(block);
    this.used.sort((a, b) => a.start - b.start);
    return block;
  }

  /** Puts a block where the placement policy says, if any hole is large enough. */
  place(size: number, owner: string): Block | undefined {
    const hole = this.pick(this.holes().filter((candidate) => candidate.size >= size));
    if (!hole) return undefined;
    this.rover = hole.start + size;
    return this.add(hole.start, size, owner);
  }

  release(block: Block): void {
    this.used = this.used.filter((other) => other !== block);
  }

  /** Slides every block down, and returns the total size of those that moved. */
  compact(): number {
    let moved = 0;
    let end = 0;
    for (const block of this.used) {
      if (block.start !== end) moved += block.size;
      block.start = end;
      end += block.size;
    }
    return moved;
  }

  // Sorting is stable, so of equal holes the lowest stays first.
  private pick(holes: Block[]): Block | undefined {
    switch (this.placement) {
      case 'first-fit':
        return holes[0];
      case 'best-fit':
        return holes.sort((a, b) => a.size - b.size)[0];
      case 'worst-fit':
        return holes.sort((a, b) => b.size - a.size)[0];
      case 'next-fit':
        return holes.find((hole) => this.isAheadOfRover(hole)) ?? holes[0];
    }
  }

  private isAheadOfRover(hole: Block): boolean {
    if (this.nextFitStart === 'same-hole') return hole.start + hole.size > this.rover;
    return this.rover === 0 || hole.start > this.rover;
  }
}
