import { Address, Name, Nullable, Size, Table } from './values.js';

export interface Block {
  start: number;
  size: number;
  owner: string | null;
}

/** The owner of reserved memory, which alone may hold several blocks. */
export const OS = 'OS';

const columns = {
  start: Address('Where the block begins.'),
  size: Size('The size of the block.', { minimum: 0 }),
  owner: Nullable(Name('Who holds the block; `null` if it is free.')),
};

export function MemoryMap(
  description: string,
  picture: 'memory-map' | 'buddy-tree' = 'memory-map',
): ReturnType<typeof Table<typeof columns>> {
  return Table(description, columns, { picture, orderBy: ['start', 'size'] });
}

export function endOf(block: { readonly start: number; readonly size: number }): number {
  return block.start + block.size;
}

export function isFree(block: Readonly<Block>): boolean {
  return block.owner === null;
}

export function copyBlocks(blocks: readonly Readonly<Block>[]): Block[] {
  return blocks.map(({ start, size, owner }) => ({ start, size, owner }));
}

/** What keeps `blocks`, in address order, from being a map of the addresses `from` up to `to`. */
export function tilingFacts(
  blocks: readonly Readonly<Block>[],
  from: number,
  to: number,
  amount: (size: number) => string = String,
  place: (address: number) => string = String,
): string[] {
  const facts: string[] = [];
  const owners = new Set<string>();
  const vanished = (start: number, end: number): string =>
    `${amount(end - start)} of memory at ${place(start)} has vanished: no block covers it.`;
  let reached = from;
  for (const block of blocks) {
    if (block.size <= 0) facts.push(`The block at ${place(block.start)} has size ${block.size}.`);
    if (block.start > reached) facts.push(vanished(reached, block.start));
    if (block.start < reached) facts.push(`The block at ${place(block.start)} overlaps the one before it.`);
    if (block.owner !== null && block.owner !== OS && owners.has(block.owner)) {
      facts.push(`${block.owner} holds more than one block.`);
    }
    if (block.owner !== null) owners.add(block.owner);
    reached = Math.max(reached, endOf(block));
  }
  if (reached < to) facts.push(vanished(reached, to));
  if (reached > to) facts.push(`The blocks reach ${place(reached)}, past the end of memory at ${place(to)}.`);
  return facts;
}
