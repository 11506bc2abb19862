// The paging unit: linear address to physical address.
import { hex, roundDown } from '../core/numbers.js';
import type { Turn } from '../core/technique.js';
import { chooseVictim, loaded, touch, type Usage, victimRules } from '../virtual-paging/victims.js';
import { bitsAt, type Level, levelsOf, pageSizeOf } from './bits.js';
import type { BitField, Config, Entry, Operation, Step, Trap } from './schema.js';

/** What a walk finds, and the TLB keeps. */
interface Page {
  readonly start: number;
  readonly size: number;
  readonly physicalStart: number;
  /** The entries that lead to it; the last one maps it. */
  readonly path: readonly Entry[];
}

type Mark = NonNullable<Step['accessed']>[number];

export interface Paging {
  cr3: number;
  tlb: (Page & Usage)[];
  /** By `placeOf`. */
  accessed: Map<string, Mark>;
}

export interface PageRules {
  indexAt(linear: number, level: Level): number;
  isKernelSpace(linear: number, pageOffset: number): boolean;
  mapsLargePage(entry: Entry): boolean;
  offsetIn(linear: number, size: number, smallSize: number): number;
  guards(path: readonly Entry[]): readonly Entry[];
  markedAccessed(path: readonly Entry[]): readonly Entry[];
  dirties(write: boolean, tlbHit: boolean): boolean;
  tlbAfterSwitch(tlb: Paging['tlb']): Paging['tlb'];
}

export const pageRules: PageRules = {
  indexAt: (linear, { shift, bits }) => bitsAt(linear, shift, bits),
  isKernelSpace: (linear, pageOffset) => linear >= pageOffset,
  mapsLargePage: ({ large }) => large,
  offsetIn: (linear, size) => linear % size,
  guards: (path) => path,
  markedAccessed: (path) => path,
  dirties: (write) => write,
  tlbAfterSwitch: () => [],
};

type PageTurn = Turn<Config, Operation, PageRules>;
type Walk = NonNullable<Step['walk']>;

interface Request {
  readonly address: number;
  readonly write: boolean;
  readonly kernel: boolean;
}

export function placeOf({ table, index }: Pick<Entry, 'table' | 'index'>): string {
  return `${table}:${index}`;
}

export function switchSpace(state: Paging, cr3: number, turn: PageTurn): Partial<Step> {
  state.cr3 = cr3;
  state.tlb = turn.rules.tlbAfterSwitch(state.tlb);
  turn.because(`Walks now start at directory ${hex(cr3)}${turn.config.tlb > 0 ? ', and the TLB is flushed' : ''}.`);
  return { fault: null };
}

export function toPhysical(state: Paging, request: Request, turn: PageTurn): Partial<Step> {
  const { config, rules } = turn;
  const { address, write, kernel } = request;
  if (!kernel && config.pageOffset !== null && rules.isKernelSpace(address, config.pageOffset)) {
    turn.because(`From PAGE_OFFSET, ${hex(config.pageOffset)}, up only the kernel has access.`);
    return { physical: null, fault: 'kernel-space' };
  }

  const held = state.tlb.find(({ start, size }) => roundDown(address, size) === start);
  if (config.tlb > 0) turn.because(held ? 'The TLB holds the page, so no walk is needed.' : 'The TLB misses.');
  const { page, walk } = held ? { page: held, walk: [] } : walkTables(state.cr3, address, turn);
  const shown = {
    ...(config.tlb > 0 && { tlbHit: held !== undefined }),
    linearFields: fieldsOf(address, page?.size ?? pageSizeOf(config), config),
    walk,
  };
  const fault = page ? rightsFault(page, request, turn) : 'page-absent';
  if (page === undefined || fault !== null) return { physical: null, fault, ...shown };

  const offset = rules.offsetIn(address, page.size, pageSizeOf(config));
  const physical = page.physicalStart + offset;
  turn.because(`The page is at ${hex(page.physicalStart)}; offset ${hex(offset)} makes ${hex(physical)}.`);
  setBits(state, page, rules.dirties(write, held !== undefined), rules);
  if (held) touch(held, turn.index, write, victimRules);
  else if (config.tlb > 0) remember(state, page, turn);
  return { physical, fault: null, ...shown };
}

function walkTables(cr3: number, address: number, turn: PageTurn): { page?: Page; walk: Walk } {
  const { config, rules } = turn;
  const walk: Walk = [];
  const path: Entry[] = [];
  for (const level of levelsOf(config)) {
    if (level.bits === 0) {
      turn.because('That entry is also the one entry of the middle directory.');
      continue;
    }
    const table = path.at(-1)?.frame ?? cr3;
    const index = rules.indexAt(address, level);
    const entry = config.entries.find((row) => row.table === table && row.index === index && row.present);
    walk.push({ level: level.name, table, index, frame: entry?.frame ?? null });
    const found = entry ? `gives frame ${hex(entry.frame)}` : 'is not present';
    turn.because(`${entryName({ table, index }, level)} ${found}.`);
    if (entry === undefined) break;

    path.push({ ...entry });
    if (level.name === 'table' || rules.mapsLargePage(entry)) {
      if (level.name !== 'table') turn.because(`It maps a large page, so the low ${level.shift} bits are the offset.`);
      const size = 2 ** level.shift;
      const physicalStart = roundDown(entry.frame * pageSizeOf(config), size);
      return { page: { start: roundDown(address, size), size, physicalStart, path }, walk };
    }
  }
  return { walk };
}

function entryName({ table, index }: Pick<Entry, 'table' | 'index'>, level: Level | undefined): string {
  const kind = level?.name === 'middle' ? 'middle directory' : (level?.name ?? 'table');
  return `Entry ${hex(index)} of ${kind} ${hex(table)}`;
}

function rightsFault({ path }: Page, { write, kernel }: Request, turn: PageTurn): Trap | null {
  const guards = turn.rules.guards(path);
  const walked = levelsOf(turn.config).filter(({ bits }) => bits > 0);
  const name = (entry: Entry): string => entryName(entry, walked[path.indexOf(entry)]);
  const kernelOnly = guards.find(({ user }) => !user);
  if (kernelOnly && !kernel) {
    turn.because(`${name(kernelOnly)} lets only the kernel pass.`);
    return 'page-privilege';
  }
  const readOnly = guards.find(({ rights }) => rights === 'r');
  if (readOnly === undefined || !write) return null;
  const overrides = kernel && turn.config.writeProtect === 'kernel-overrides';
  turn.because(`${name(readOnly)} forbids writes${overrides ? ', but not to the kernel' : ''}.`);
  return overrides ? null : 'page-rights';
}

function setBits(state: Paging, { path }: Page, dirties: boolean, rules: PageRules): void {
  for (const entry of rules.markedAccessed(path)) {
    const dirty = state.accessed.get(placeOf(entry))?.dirty === true || (dirties && entry === path.at(-1));
    state.accessed.set(placeOf(entry), { table: entry.table, index: entry.index, dirty });
  }
}

function remember(state: Paging, page: Page, turn: PageTurn): void {
  if (state.tlb.length >= turn.config.tlb) {
    const victim = chooseVictim(
      state.tlb,
      {
        policy: turn.config.tlbPolicy === 'tlb-lru' ? 'lru' : 'fifo',
        tieBreak: 'oldest-page',
        hand: 0,
        nextUse: () => Infinity,
        label: ({ start }) => `The TLB is full, and its entry for ${hex(start)}`,
      },
      victimRules,
      turn,
    );
    state.tlb = state.tlb.filter((entry) => entry !== victim);
  }
  state.tlb.push({ ...page, ...loaded(turn.index, false, false) });
}

function fieldsOf(address: number, pageSize: number, config: Config): BitField[] {
  const levels = levelsOf(config);
  const used = levels.slice(0, levels.findIndex(({ shift }) => 2 ** shift === pageSize) + 1);
  return [
    ...used.map(({ name, bits, shift }) => ({ name, bits, value: bitsAt(address, shift, bits) })),
    { name: 'offset', bits: used.at(-1)?.shift ?? 0, value: address % pageSize },
  ];
}
