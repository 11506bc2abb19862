import { type Answer, bitsOf, type Config, type Fault, type Operation } from './x86-types.js';

type Descriptor = Omit<Config['gdt'][number], 'index'>;
type Register = Extract<Operation, { op: 'load' }>['register'];
type Table = 'gdt' | 'ldt';

interface Segment {
  base: number;
  lastOffset: number;
  rights: Descriptor['rights'];
}

const REGISTERS: readonly Register[] = ['cs', 'ss', 'ds', 'es', 'fs', 'gs'];

export function decodeDescriptor(high: number, low: number): Descriptor {
  const flag = (bit: number): boolean => bitsOf(high, bit, 1) === 1;
  const code = flag(9) ? 'rx' : 'x';
  const data = flag(9) ? 'rw' : 'r';
  return {
    base: bitsOf(low, 16, 16) + bitsOf(high, 0, 8) * 2 ** 16 + bitsOf(high, 24, 8) * 2 ** 24,
    limit: bitsOf(low, 0, 16) + bitsOf(high, 16, 4) * 2 ** 16,
    rights: flag(11) ? code : data,
    dpl: bitsOf(high, 13, 2),
    present: flag(15),
    granular: flag(23),
  };
}

function segmentOf({ base, limit, granular, rights }: Descriptor): Segment {
  return { base, lastOffset: granular ? limit * 4096 + 4095 : limit, rights };
}

function suits(register: Register, rights: Descriptor['rights']): boolean {
  if (register === 'cs') return rights.includes('x');
  return register === 'ss' ? rights === 'rw' : rights !== 'x';
}

/** Turns logical addresses into linear ones. */
export class SegmentUnit {
  cpl: number;
  private readonly config: Config;
  private readonly tables: Record<Table, Map<number, Descriptor>>;
  private readonly registers = new Map<Register, Segment>();

  constructor(config: Config) {
    this.config = config;
    this.cpl = config.cpl;
    this.tables = {
      gdt: new Map(config.gdt.map((descriptor) => [descriptor.index, descriptor])),
      ldt: new Map(config.ldt.map((descriptor) => [descriptor.index, descriptor])),
    };
    if (config.mode === 'real') for (const register of REGISTERS) this.load(register, 0);
  }

  define(table: Table, index: number, descriptor: Descriptor): Answer {
    this.tables[table].set(index, descriptor);
    const { base, lastOffset } = segmentOf(descriptor);
    return { base, lastOffset, fault: null };
  }

  load(register: Register, selector: number): Answer {
    if (this.config.mode === 'real')
      return this.cache(register, { base: selector * 16, lastOffset: 0xffff, rights: 'rw' });
    const index = bitsOf(selector, 3, 13);
    const ti = bitsOf(selector, 2, 1);
    const rpl = bitsOf(selector, 0, 2);
    return {
      ...this.loadProtected(register, ti === 0 ? 'gdt' : 'ldt', index, rpl),
      selectorFields: [
        { name: 'index', bits: 13, value: index },
        { name: 'TI', bits: 1, value: ti },
        { name: 'RPL', bits: 2, value: rpl },
      ],
    };
  }

  translate(register: Register, offset: number, write: boolean): { linear: number | null; fault: Fault } {
    const segment = this.registers.get(register);
    if (!segment) return { linear: null, fault: 'null-selector' };
    if (!segment.rights.includes(write ? 'w' : 'r')) return { linear: null, fault: 'segment-rights' };
    if (offset > segment.lastOffset) return { linear: null, fault: 'limit' };
    const wraps = this.config.mode === 'real' && this.config.a20 === 'wrap-at-1m';
    return { linear: (segment.base + offset) % 2 ** (wraps ? 20 : 32), fault: null };
  }

  describe(): Pick<Answer, 'cpl' | 'registers'> {
    const registers = [...this.registers].map(([register, { base, lastOffset }]) => ({ register, base, lastOffset }));
    return this.config.mode === 'real' ? { registers } : { registers, cpl: this.cpl };
  }

  private loadProtected(register: Register, table: Table, index: number, rpl: number): Answer {
    const noSegment = (fault: Fault): Answer => ({ base: null, lastOffset: null, fault });
    if (table === 'gdt' && index === 0) {
      if (register === 'cs' || register === 'ss') return noSegment('null-selector');
      this.registers.delete(register);
      return noSegment(null);
    }
    const descriptor = this.tables[table].get(index);
    if (!descriptor) return noSegment('no-descriptor');
    if (!suits(register, descriptor.rights)) return noSegment('segment-rights');
    if (!this.mayLoad(register, descriptor.dpl, rpl)) return noSegment('segment-privilege');
    if (!descriptor.present) return noSegment('segment-absent');
    if (register === 'cs' && this.config.csLoad === 'rpl-sets-cpl') this.cpl = rpl;
    return this.cache(register, segmentOf(descriptor));
  }

  private mayLoad(register: Register, dpl: number, rpl: number): boolean {
    if (register === 'ss') return dpl === this.cpl && rpl === this.cpl;
    if (register !== 'cs') return dpl >= this.cpl && dpl >= rpl;
    return this.config.csLoad === 'rpl-sets-cpl' ? dpl === rpl : dpl === this.cpl && rpl <= this.cpl;
  }

  private cache(register: Register, segment: Segment): Answer {
    this.registers.set(register, segment);
    return { base: segment.base, lastOffset: segment.lastOffset, fault: null };
  }
}
