/** A buddy problem that keeps about `live` blocks allocated. */
export function buddyProblem(length: number, live: number, memory: number, salt = 0) {
  const held: string[] = [];
  const operations = Array.from({ length }, (_, index) => {
    if (held.length >= live) return { op: 'free', id: held.splice((index * 7 + salt) % live, 1)[0] };
    held.push(`P${index}`);
    return { op: 'alloc', id: `P${index}`, size: 1 + ((index * 37 + salt * 11) % 60) };
  });
  return { config: { memory }, operations };
}

export const PLAIN = `
interface Block { start: number; size: number; owner: string | null }
class Buddy {
  blocks: Block[];
  constructor(private readonly memory: number) { this.blocks = [{ start: 0, size: memory, owner: null }]; }
  alloc(id: string, size: number): number | null {
    let best: Block | undefined;
    for (const b of this.blocks) if (b.owner === null && b.size >= size && (!best || b.size < best.size)) best = b;
    if (!best) return null;
    while (best.size / 2 >= size) {
      best.size /= 2;
      this.blocks.splice(this.blocks.indexOf(best) + 1, 0, { start: best.start + best.size, size: best.size, owner: null });
    }
    best.owner = id;
    return best.start;
  }
  free(id: string): number | null {
    let at = this.blocks.findIndex((b) => b.owner === id);
    if (at < 0) return null;
    const address = this.blocks[at].start;
    this.blocks[at].owner = null;
    for (;;) {
      const block = this.blocks[at];
      const other = block.start & block.size ? at - 1 : at + 1;
      if (this.blocks[other]?.owner !== null || this.blocks[other].size !== block.size) return address;
      at = Math.min(at, other);
      this.blocks.splice(at + 1, 1);
      this.blocks[at].size *= 2;
    }
  }
}
export function* solve({ config, operations }) {
  const buddy = new Buddy(config.memory);
  for (const { op, id, size } of operations) {
    const address = op === 'alloc' ? buddy.alloc(id, size) : buddy.free(id);
    yield { address, blocks: buddy.blocks.map((b) => ({ start: b.start, size: b.size, owner: b.owner })) };
  }
}`;

/** Scans a cell for each unit of memory, four times in every step. */
export const NAIVE = `
export function* solve({ config, operations }) {
  const cells = new Array(config.memory).fill(null);
  for (const { id } of operations) {
    let free = 0, own = 0;
    for (let i = 0; i < cells.length; i++) if (cells[i] === null) free++;
    for (const cell of cells) if (cell === id) own++;
    cells.forEach((cell, i) => { if (cell === id) cells[i] = null; });
    yield { free, own, used: cells.filter((cell) => cell !== null).length };
  }
}`;
