// How selectors, descriptors and linear addresses divide into fields.
import { sum } from '../core/numbers.js';
import type { Config, Descriptor } from './schema.js';

export const ADDRESSES = 2 ** 32;

/** Arithmetic, because the bit operators take 0x80000000 and up for negative. */
export function bitsAt(value: number, shift: number, bits: number): number {
  return Math.floor(value / 2 ** shift) % 2 ** bits;
}

export interface Selector {
  readonly index: number;
  readonly ti: number;
  readonly rpl: number;
}

export function splitSelector(selector: number): Selector {
  return { index: selector >> 3, ti: (selector >> 2) & 1, rpl: selector & 3 };
}

/** By bits 11 and 9 of the high word: code, and then writable for data or readable for code. */
const RIGHTS = [
  ['r', 'rw'],
  ['x', 'rx'],
] as const;

export function decodeDescriptor(high: number, low: number): Descriptor {
  return {
    base: bitsAt(high, 24, 8) * 2 ** 24 + bitsAt(high, 0, 8) * 2 ** 16 + bitsAt(low, 16, 16),
    limit: bitsAt(high, 16, 4) * 2 ** 16 + bitsAt(low, 0, 16),
    rights: RIGHTS[bitsAt(high, 11, 1) ? 1 : 0][bitsAt(high, 9, 1) ? 1 : 0],
    dpl: bitsAt(high, 13, 2),
    granular: bitsAt(high, 23, 1) === 1,
    present: bitsAt(high, 15, 1) === 1,
  };
}

/** As a 32-bit code or data segment. */
export function encodeDescriptor({ base, limit, rights, dpl, granular, present }: Descriptor): {
  high: number;
  low: number;
} {
  const type = { r: 0x10, rw: 0x12, x: 0x18, rx: 0x1a }[rights] + dpl * 0x20 + (present ? 0x80 : 0);
  const flags = bitsAt(limit, 16, 4) + 0x40 + (granular ? 0x80 : 0);
  return {
    high: bitsAt(base, 24, 8) * 2 ** 24 + flags * 2 ** 16 + type * 2 ** 8 + bitsAt(base, 16, 8),
    low: bitsAt(base, 0, 16) * 2 ** 16 + bitsAt(limit, 0, 16),
  };
}

export interface Level {
  readonly name: 'directory' | 'middle' | 'table';
  readonly bits: number;
  /** How many bits lie below the field. */
  readonly shift: number;
}

/** The fields of a linear address that index a table, from the top. */
export function levelsOf({ widths }: Config): Level[] {
  const names = widths.length === 4 ? (['directory', 'middle', 'table'] as const) : (['directory', 'table'] as const);
  return names.map((name, at) => ({ name, bits: widths[at] ?? 0, shift: sum(widths.slice(at + 1)) }));
}

export function pageSizeOf({ widths }: Config): number {
  return 2 ** (widths.at(-1) ?? 0);
}
