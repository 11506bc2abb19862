// The segmentation unit: logical address to linear address.
import { hex } from '../core/numbers.js';
import type { Turn } from '../core/technique.js';
import { ADDRESSES, decodeDescriptor, type Selector, splitSelector } from './bits.js';
import {
  type Config,
  type Descriptor,
  type Operation,
  REGISTERS,
  type Register,
  type Step,
  type Trap,
} from './schema.js';

/** The hidden part of a segment register. */
interface Segment {
  readonly selector: number;
  readonly base: number;
  readonly lastOffset: number;
  readonly rights: Descriptor['rights'];
}

export interface Segmentation {
  cpl: number;
  gdt: Map<number, Descriptor>;
  ldt: Map<number, Descriptor>;
  /** Those with a null selector are left out. */
  registers: Map<Register, Segment>;
}

export interface SegmentRules {
  realBase(segment: number): number;
  split(selector: number): Selector;
  decode(high: number, low: number): Descriptor;
  lastOffset(descriptor: Descriptor): number;
  mayLoadData(dpl: number, cpl: number, rpl: number): boolean;
  /** `reread` is what the table holds by now. */
  segmentInUse(cached: Segment, reread: Segment): Segment;
  isWithin(offset: number, lastOffset: number): boolean;
}

export const segmentRules: SegmentRules = {
  realBase: (segment) => segment * 16,
  split: splitSelector,
  decode: decodeDescriptor,
  lastOffset: ({ limit, granular }) => (granular ? limit * 4096 + 4095 : limit),
  mayLoadData: (dpl, cpl, rpl) => dpl >= Math.max(cpl, rpl),
  segmentInUse: (cached) => cached,
  isWithin: (offset, lastOffset) => offset <= lastOffset,
};

type SegmentTurn = Turn<Config, Operation, SegmentRules>;
type Refusal = readonly [fault: Trap, reason: string];

export const loadableRights = (register: Register): readonly Descriptor['rights'][] =>
  register === 'cs' ? ['x', 'rx'] : register === 'ss' ? ['rw'] : ['r', 'rw', 'rx'];

export function startSegmentation({ mode, cpl, gdt, ldt }: Config): Segmentation {
  const byIndex = (rows: Config['gdt']): Map<number, Descriptor> =>
    new Map(rows.map(({ index, ...descriptor }) => [index, descriptor]));
  const registers = new Map(mode === 'real' ? REGISTERS.map((register) => [register, realSegment(0, 0)]) : []);
  return { cpl, gdt: byIndex(gdt), ldt: byIndex(ldt), registers };
}

export function loadReal(state: Segmentation, register: Register, selector: number, turn: SegmentTurn): Partial<Step> {
  const segment = realSegment(selector, turn.rules.realBase(selector));
  state.registers.set(register, segment);
  turn.because(`In real mode the base is ${hex(selector)} × 16 = ${hex(segment.base)}.`);
  return { base: segment.base, lastOffset: segment.lastOffset, fault: null };
}

export function loadProtected(
  state: Segmentation,
  register: Register,
  selector: number,
  turn: SegmentTurn,
): Partial<Step> {
  const { index, ti, rpl } = turn.rules.split(selector);
  const selectorFields: Step['selectorFields'] = [
    { name: 'index', bits: 13, value: index },
    { name: 'TI', bits: 1, value: ti },
    { name: 'RPL', bits: 2, value: rpl },
  ];
  const noSegment = (fault: Trap | null, reason: string): Partial<Step> => {
    turn.because(reason);
    return { base: null, lastOffset: null, fault, selectorFields };
  };
  if (index === 0 && ti === 0) {
    if (register === 'cs' || register === 'ss')
      return noSegment('null-selector', `${register} cannot take a null selector.`);
    state.registers.delete(register);
    return noSegment(null, `A null selector may be loaded; it leaves ${register} without a segment.`);
  }

  turn.because(`The selector names ${ti === 0 ? 'GDT' : 'LDT'} descriptor ${index}.`);
  const descriptor = descriptorAt(state, selector, turn.rules);
  if (descriptor === undefined) return noSegment('no-descriptor', 'There is no such descriptor.');
  const refusal = refusalOf(register, descriptor, state.cpl, rpl, turn);
  if (refusal) return noSegment(...refusal);

  const segment = segmentOf(selector, descriptor, turn.rules);
  state.registers.set(register, segment);
  turn.because(`It passes the checks, so ${register} caches ${describe(descriptor, segment.lastOffset)}.`);
  if (register === 'cs' && turn.config.csLoad === 'rpl-sets-cpl' && rpl !== state.cpl) {
    state.cpl = rpl;
    turn.because(`The CPL is set to the RPL, ${rpl}.`);
  }
  return { base: segment.base, lastOffset: segment.lastOffset, fault: null, selectorFields };
}

export function storeDescriptor(
  table: Map<number, Descriptor>,
  index: number,
  descriptor: Descriptor,
  turn: SegmentTurn,
): Partial<Step> {
  const lastOffset = turn.rules.lastOffset(descriptor);
  table.set(index, descriptor);
  turn.because(`The descriptor now has DPL ${descriptor.dpl}, ${describe(descriptor, lastOffset)}.`);
  if (!descriptor.present) turn.because('It is not present.');
  turn.because('No register sees this until it is loaded.');
  return { base: descriptor.base, lastOffset, fault: null };
}

export function toLinear(
  state: Segmentation,
  { register, offset, write }: Extract<Operation, { op: 'access-logical' }>,
  turn: SegmentTurn,
): { linear: number; fault: null } | { linear: null; fault: Trap } {
  const { config, rules } = turn;
  const refuse = (fault: Trap, reason: string): { linear: null; fault: Trap } => {
    turn.because(reason);
    return { linear: null, fault };
  };
  const cached = state.registers.get(register);
  if (cached === undefined) return refuse('null-selector', `${register} holds a null selector.`);
  const now = descriptorAt(state, cached.selector, rules);
  const reread = now ? segmentOf(cached.selector, now, rules) : cached;
  const { base, lastOffset, rights } = rules.segmentInUse(cached, reread);
  if (reread.base !== base || reread.lastOffset !== lastOffset || reread.rights !== rights) {
    turn.because(`The descriptor has changed since ${register} was loaded, but the cached copy counts.`);
  }

  if (write ? rights !== 'rw' : rights === 'x') {
    return refuse(
      'segment-rights',
      `The segment in ${register} has rights ${rights}, so it cannot be ${write ? 'written' : 'read'}.`,
    );
  }
  if (!rules.isWithin(offset, lastOffset)) {
    return refuse('limit', `Offset ${hex(offset)} is past the last valid offset, ${hex(lastOffset)}.`);
  }
  const wrapsAt = config.mode === 'real' && config.a20 === 'wrap-at-1m' ? 2 ** 20 : ADDRESSES;
  const linear = (base + offset) % wrapsAt;
  turn.because(
    `Base ${hex(base)} + offset ${hex(offset)} ${base + offset < wrapsAt ? '=' : 'wraps round to'} ${hex(linear)}.`,
  );
  return { linear, fault: null };
}

function refusalOf(
  register: Register,
  { rights, dpl, present }: Descriptor,
  cpl: number,
  rpl: number,
  turn: SegmentTurn,
): Refusal | undefined {
  if (!loadableRights(register).includes(rights))
    return ['segment-rights', `${register} cannot hold a segment with rights ${rights}.`];
  const [isAllowed, need] = privilegeCheck(register, dpl, cpl, rpl, turn);
  if (!isAllowed)
    return ['segment-privilege', `DPL is ${dpl}, CPL ${cpl} and RPL ${rpl}, but ${register} needs ${need}.`];
  return present ? undefined : ['segment-absent', 'The segment is not present.'];
}

function privilegeCheck(
  register: Register,
  dpl: number,
  cpl: number,
  rpl: number,
  { config, rules }: SegmentTurn,
): [isAllowed: boolean, need: string] {
  if (register === 'ss') return [dpl === cpl && rpl === cpl, 'all three equal'];
  if (register !== 'cs') return [rules.mayLoadData(dpl, cpl, rpl), 'DPL ≥ CPL and DPL ≥ RPL'];
  if (config.csLoad === 'rpl-sets-cpl') return [dpl === rpl, 'DPL = RPL'];
  return [dpl === cpl && rpl <= cpl, 'DPL = CPL and RPL ≤ CPL'];
}

function descriptorAt(state: Segmentation, selector: number, rules: SegmentRules): Descriptor | undefined {
  const { index, ti } = rules.split(selector);
  return (ti === 0 ? state.gdt : state.ldt).get(index);
}

function segmentOf(selector: number, descriptor: Descriptor, rules: SegmentRules): Segment {
  return { selector, base: descriptor.base, lastOffset: rules.lastOffset(descriptor), rights: descriptor.rights };
}

function realSegment(selector: number, base: number): Segment {
  return { selector, base, lastOffset: 0xffff, rights: 'rw' };
}

function describe({ base, limit, granular, rights }: Descriptor, lastOffset: number): string {
  const scaled = granular ? ` (limit ${hex(limit)} × 4096 + 4095, as G is set)` : '';
  return `rights ${rights}, base ${hex(base)} and last offset ${hex(lastOffset)}${scaled}`;
}
