// Segment tables, and the memory that given tables describe.
import { type Block, endOf, OS } from '../core/blocks.js';
import type { Memory } from '../dynamic-partition/memory.js';
import type { Guarded } from './protection.js';
import type { Config } from './schema.js';

export interface Entry extends Guarded {
  base: number;
  /** The owner of the block, which is the same in every entry that shares it. */
  readonly name: string;
}

export interface State extends Memory {
  tables: Map<string, Entry[]>;
}

export function segmentName(id: string, segment: number): string {
  return `${id}.${segment}`;
}

export function entriesOf({ tables }: State): Entry[] {
  return [...tables.values()].flat();
}

export function startingState({ memory = 0, reserved, tables: rows = [] }: Config): State {
  const tables = new Map<string, Entry[]>();
  const used = new Map<number, Block>(reserved > 0 ? [[0, { start: 0, size: reserved, owner: OS }]] : []);
  for (const { id, base, limit, rights } of rows) {
    const table = tables.get(id) ?? [];
    const name = used.get(base)?.owner ?? segmentName(id, table.length);
    used.set(base, { start: base, size: limit, owner: name });
    tables.set(id, [...table, { name, base, limit, rights }]);
  }
  return { blocks: withHoles([...used.values()], memory), rover: 0, walls: [], tables };
}

function withHoles(used: readonly Block[], memory: number): Block[] {
  const blocks: Block[] = [];
  let reached = 0;
  for (const block of used.toSorted((a, b) => a.start - b.start)) {
    blocks.push({ start: reached, size: block.start - reached, owner: null }, block);
    reached = endOf(block);
  }
  return [...blocks, { start: reached, size: memory - reached, owner: null }].filter(({ size }) => size > 0);
}
