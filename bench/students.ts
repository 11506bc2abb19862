// The standard class: distinct TypeScript submissions, a quarter of them wrong.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const STANDARD_SET = `problems:
  - id: buddy
    technique: buddy
    unit: K
    config: { memory: 1M }
    generate: { seed: 1, count: 20, length: 25 }
`;

const SOLUTION = `import type { Problem, Step } from 'memjudge';

interface Block { start: number; size: number; owner: string | null }

class Allocator {
  private readonly blocks: Block[];
  /** The free blocks, the most recently freed last. */
  private readonly free: Block[];

  constructor(memory: number, private readonly minBlock: number) {
    this.blocks = [{ start: 0, size: memory, owner: null }];
    this.free = [...this.blocks];
  }

  alloc(id: string, request: number): number | null {
    let size = this.minBlock;
    while (size < request) size *= 2;
    let block: Block | undefined;
    for (const candidate of this.free) {
      if (candidate.size >= size && (block === undefined || candidate.size <= block.size)) block = candidate;
    }
    if (block === undefined) return null;
    this.free.splice(this.free.indexOf(block), 1);
    while (block.size > size) {
      block.size /= 2;
      const half: Block = { start: block.start + block.size, size: block.size, owner: null };
      this.blocks.splice(this.blocks.indexOf(block) + 1, 0, half);
      this.free.push(half);
    }
    block.owner = id;
    return block.start;
  }

  release(id: string): void {
    const block = this.blocks.find((candidate) => candidate.owner === id);
    if (block === undefined) return;
    block.owner = null;
    for (let merges = 0; ; merges++) {
      const buddy = this.free.find((other) => other.size === block.size && other.start === (block.start ^ block.size));
      if (buddy === undefined) break;
      this.free.splice(this.free.indexOf(buddy), 1);
      this.blocks.splice(this.blocks.indexOf(buddy), 1);
      block.start = Math.min(block.start, buddy.start);
      block.size *= 2;
    }
    this.free.push(block);
  }

  snapshot(): Block[] {
    return this.blocks.map(({ start, size, owner }) => ({ start, size, owner }));
  }
}

export function* solve({ config, operations }: Problem<'buddy'>): Generator<Step<'buddy'>> {
  const allocator = new Allocator(config.memory, config.minBlock);
  for (const operation of operations) {
    if (operation.op === 'alloc') {
      const address = allocator.alloc(operation.id, operation.size);
      yield { address, blocks: allocator.snapshot() };
    } else {
      allocator.release(operation.id);
      yield { blocks: allocator.snapshot() };
    }
  }
}
`;

type Edit = readonly [from: string, to: string];

/** Four known mistakes, and one that no catalogue has, which makes diagnosis try every pair. */
const MISTAKES: readonly Edit[] = [
  ['merges = 0; ;', 'merges = 0; merges < 0;'],
  ['merges = 0; ;', 'merges = 0; merges < 1;'],
  ['candidate.size <= block.size', 'candidate.size < block.size'],
  ['while (size < request)', 'while (size <= request)'],
  ['return block.start;', 'return block.start + block.size - request;'],
];
const ENDLESS_LOOP: Edit = ['while (size < request) size *= 2;', 'while (size < request) size *= 1;'];

/** Every fourth student is wrong, and with `loopers` every tenth never ends. No two have the same text. */
export function sourceOf(student: number, loopers = false): string {
  const mistake = student % 4 === 3 ? MISTAKES[Math.floor(student / 4) % MISTAKES.length] : undefined;
  const edit = loopers && student % 10 === 0 ? ENDLESS_LOOP : mistake;
  return (edit ? SOLUTION.replace(...edit) : SOLUTION).replaceAll('Allocator', `Allocator${student}`);
}

export function writeStudent(folder: string, student: number, loopers = false): string {
  const own = join(folder, `student-${String(student).padStart(5, '0')}`);
  mkdirSync(own, { recursive: true });
  writeFileSync(join(own, 'buddy.ts'), sourceOf(student, loopers));
  return own;
}

export function writeClass(folder: string, size: number, loopers = false): string {
  for (let student = 0; student < size; student++) writeStudent(folder, student, loopers);
  return folder;
}
