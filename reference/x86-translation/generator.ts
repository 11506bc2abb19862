import { sum } from '../core/numbers.js';
import type { Draft, Random } from '../core/technique.js';
import { ADDRESSES, encodeDescriptor, levelsOf, pageSizeOf, splitSelector } from './bits.js';
import { directoriesOf } from './checks.js';
import type { State } from './machine.js';
import {
  type Config,
  type Descriptor,
  hasPaging,
  type Operation,
  type Ranges,
  REGISTERS,
  type Register,
} from './schema.js';
import { loadableRights } from './segments.js';

type X86Draft = Draft<Config, State, Ranges>;

/** Aims at the edges of segments, pages and kernel space, at pages used lately, and at descriptors that are cached. */
export function* generate(draft: X86Draft): Generator<Operation> {
  const { random, config } = draft;
  const directories = hasPaging(config) ? directoriesOf(config) : [];
  const switchChance = directories.length > 1 ? 8 : config.tlb > 0 ? 4 : 0;
  for (;;) {
    if (random.chance(switchChance)) yield { op: 'switch', cr3: random.pick(directories) };
    if (config.mode === 'paging') {
      const address = linearAddress(draft);
      const kernel = random.chance(address >= (config.pageOffset ?? ADDRESSES) ? 65 : 20);
      yield { op: 'access', address, write: random.chance(40), kernel };
    } else {
      yield* config.mode === 'real' ? realMode(random) : protectedMode(draft);
    }
  }
}

function* realMode(random: Random): Generator<Operation> {
  const register = random.pick(REGISTERS);
  yield { op: 'load', register, selector: random.between(random.chance(30) ? 0xf800 : 0, 0xffff) };
  for (const used of [register, random.chance(50) ? register : random.pick(REGISTERS)]) {
    yield { op: 'access-logical', register: used, offset: offsetUpTo(0xffff, random), write: random.chance(30) };
  }
}

function* protectedMode(draft: X86Draft): Generator<Operation> {
  const { random, state } = draft;
  if (selectorsOf(state).length < 2 || random.chance(5)) {
    yield newDescriptor(random.between(1, 6) * 8 + random.pick([0, 4]), draft);
  }
  if (state.registers.size === 0 || random.chance(50)) yield load(draft);
  const held = [...state.registers.keys()];
  if (held.length === 0) return;

  const register = random.pick(random.chance(93) ? held : REGISTERS);
  const selector = state.registers.get(register)?.selector;
  const isRewritten = selector !== undefined && random.chance(15);
  if (isRewritten) yield newDescriptor(selector, draft);
  yield access(register, draft);
  if (isRewritten) yield { op: 'load', register, selector };
  if (isRewritten || random.chance(50)) yield access(register, draft);
}

/** Each descriptor, with its selector at RPL 0. */
function selectorsOf({ gdt, ldt }: State): [number, Descriptor][] {
  return [gdt, ldt].flatMap((table, ti) =>
    [...table].map(([index, descriptor]): [number, Descriptor] => [index * 8 + ti * 4, descriptor]),
  );
}

function load({ random, state }: X86Draft): Operation {
  const [selector, { rights, dpl }] = random.pick(selectorsOf(state));
  const fitting = REGISTERS.filter((register) => loadableRights(register).includes(rights));
  const register = rights === 'rx' && random.chance(60) ? 'cs' : random.pick(random.chance(88) ? fitting : REGISTERS);
  if (random.chance(10)) return { op: 'load', register, selector: random.between(0, 15) * 4 + state.cpl };
  return { op: 'load', register, selector: selector + (random.chance(70) ? dpl : random.between(0, 3)) };
}

function newDescriptor(selector: number, draft: X86Draft): Operation {
  const { random, config, state } = draft;
  const { index, ti } = splitSelector(selector);
  const granular = random.chance(50);
  const descriptor: Descriptor = {
    base: hasPaging(config) ? linearAddress(draft) : random.between(0, 0xfffff) * 0x1000,
    limit: hasPaging(config) && granular ? 0xfffff : random.between(1, random.pick([0xff, 0xfffff])),
    rights: random.pick(['rw', 'rw', 'rw', 'r', 'rx', 'rx', 'x']),
    dpl: random.chance(70) ? random.pick([state.cpl, 3]) : random.between(0, 3),
    granular,
    present: random.chance(90),
  };
  const table = ti === 0 ? 'gdt' : 'ldt';
  return random.chance(50)
    ? { op: 'set-descriptor', table, index, ...descriptor }
    : { op: 'write-descriptor', table, index, ...encodeDescriptor(descriptor) };
}

function access(register: Register, draft: X86Draft): Operation {
  const { random, config, state } = draft;
  const { base = 0, lastOffset = 0xfff, rights = 'rw' } = state.registers.get(register) ?? {};
  const aimed =
    hasPaging(config) && random.chance(90) ? (linearAddress(draft) - base + ADDRESSES) % ADDRESSES : Infinity;
  const offset = aimed <= lastOffset ? aimed : offsetUpTo(lastOffset, random);
  return { op: 'access-logical', register, offset, write: random.chance(rights === 'rw' ? 40 : 15) };
}

function offsetUpTo(lastOffset: number, random: Random): number {
  return random.chance(30) ? Math.min(lastOffset + random.between(0, 1), ADDRESSES - 1) : random.between(0, lastOffset);
}

/** Mostly follows entries that exist, since a random address would almost never be mapped. */
function linearAddress({ random, config, state }: X86Draft): number {
  const { pageOffset, entries, widths } = config;
  if (pageOffset !== null && pageOffset < 2 ** sum(widths) && random.chance(6)) return pageOffset;
  if (state.tlb.length > 0 && random.chance(35)) {
    const { start, size } = random.pick(state.tlb);
    return start + random.between(0, size - 1);
  }
  let address = 0;
  let table = state.cr3;
  for (const { bits, shift } of levelsOf(config).filter((level) => level.bits > 0)) {
    const known = entries.filter((entry) => entry.table === table && entry.index < 2 ** bits);
    if (known.length === 0 || random.chance(5)) return address + random.between(0, 2 ** (shift + bits) - 1);
    const entry = random.pick(known);
    address += entry.index * 2 ** shift;
    if (entry.large) return address + random.between(0, 2 ** shift - 1);
    table = entry.frame;
  }
  return address + random.between(0, pageSizeOf(config) - 1);
}
