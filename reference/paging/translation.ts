// From a logical address to a physical one, through a page table.
import type { Turn } from '../core/technique.js';
import type { Config, Operation, Step } from './schema.js';

interface Place {
  readonly page: number;
  readonly offset: number;
}

export interface TranslationRules {
  split(address: number, pageSize: number): Place;
  /** Whether an address in a valid page may be used by a process of `size`. */
  allows(address: number, size: number): boolean;
  isValid(frame: number): boolean;
  /** The frame of a page that has none. */
  notFound(table: readonly (number | null)[]): number | null;
  frameStart(frame: number, pageSize: number): number;
}

export const translationRules: TranslationRules = {
  split: (address, pageSize) => ({ page: Math.floor(address / pageSize), offset: address % pageSize }),
  allows: () => true,
  isValid: () => true,
  notFound: () => null,
  frameStart: (frame, pageSize) => frame * pageSize,
};

type TranslationTurn = Turn<Config, Operation, TranslationRules>;

export function split(address: number, { config: { pageSize }, rules, because }: TranslationTurn): Place {
  const { page, offset } = rules.split(address, pageSize);
  because(`${address} is ${page} × ${pageSize} + ${offset}: page ${page}, offset ${offset}.`);
  return { page, offset };
}

export function translate(
  address: number,
  table: readonly (number | null)[],
  size: number,
  turn: TranslationTurn,
): Partial<Step> {
  const { config, rules, because } = turn;
  const { page, offset } = split(address, turn);
  const frame = table[page] ?? rules.notFound(table);
  if (frame === null || !rules.isValid(frame) || !rules.allows(address, size)) {
    because(`The table ${page < table.length ? 'marks that page invalid' : 'has no such page'}, so the access traps.`);
    return { page, offset, physical: null, fault: 'invalid-page' };
  }
  const physical = rules.frameStart(frame, config.pageSize) + offset;
  because(`That page is in frame ${frame}, and ${frame} × ${config.pageSize} + ${offset} is ${physical}.`);
  if (address >= size) because('The address is past the end of the process, but only whole pages are checked.');
  return { page, offset, physical, fault: null };
}
