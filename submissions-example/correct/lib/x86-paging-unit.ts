import { LookasideBuffer } from './lookaside-buffer.js';
import { type Answer, bitsOf, type Config, type Fault } from './x86-types.js';

type Entry = Config['entries'][number];
type Lookup = NonNullable<Answer['walk']>[number];
type Field = NonNullable<Answer['linearFields']>[number];

/** A field of the linear address that indexes a table; `low` is its lowest bit. */
interface Level {
  name: Lookup['level'];
  bits: number;
  low: number;
}

interface Walk {
  lookups: Lookup[];
  /** The entries on the way to the page. */
  path: Entry[];
  /** The entry that maps the page, unless the page is absent. */
  leaf: Entry | undefined;
  offsetBits: number;
}

/** Turns linear addresses into physical ones. */
export class PagingUnit {
  private readonly config: Config;
  private readonly levels: Level[] = [];
  private readonly pageBits: number;
  private readonly tlb: LookasideBuffer;
  private readonly accessed = new Set<Entry>();
  private readonly dirty = new Set<Entry>();
  private cr3: number;

  constructor(config: Config) {
    this.config = config;
    this.cr3 = config.cr3;
    this.tlb = new LookasideBuffer(config.tlb, config.tlbPolicy);
    const names: Level['name'][] =
      config.widths.length === 3 ? ['directory', 'table'] : ['directory', 'middle', 'table'];
    let low = config.widths.reduce((sum, bits) => sum + bits, 0);
    for (const [position, name] of names.entries()) {
      const bits = config.widths[position] ?? 0;
      low -= bits;
      this.levels.push({ name, bits, low });
    }
    this.pageBits = low;
  }

  switchTo(cr3: number): void {
    this.cr3 = cr3;
    this.tlb.flush();
  }

  translate(linear: number, write: boolean, user: boolean): Answer {
    const { pageOffset } = this.config;
    if (user && pageOffset !== null && linear >= pageOffset) return { physical: null, fault: 'kernel-space' };

    // Entries never change and a switch empties the TLB, so a hit finds just what a walk would.
    const { lookups, path, leaf, offsetBits } = this.walk(linear);
    const offset = bitsOf(linear, 0, offsetBits);
    const tlbHit = this.tlb.has(linear - offset);
    const working = {
      linearFields: this.fields(linear, offsetBits),
      walk: tlbHit ? [] : lookups,
      ...(this.config.tlb > 0 && { tlbHit }),
    };
    if (!leaf) return { ...working, physical: null, fault: 'page-absent' };
    const fault = this.protectionFault(path, write, user);
    if (fault) return { ...working, physical: null, fault };

    for (const entry of path) this.accessed.add(entry);
    if (write) this.dirty.add(leaf);
    this.tlb.use(linear - offset);
    const start = leaf.frame * 2 ** this.pageBits;
    return { ...working, physical: start - bitsOf(start, 0, offsetBits) + offset, fault: null };
  }

  describe(): Pick<Answer, 'accessed' | 'tlb'> {
    return {
      accessed: [...this.accessed].map((entry) => ({
        table: entry.table,
        index: entry.index,
        dirty: this.dirty.has(entry),
      })),
      ...(this.config.tlb > 0 && { tlb: this.tlb.pages() }),
    };
  }

  private walk(linear: number): Walk {
    const lookups: Lookup[] = [];
    const path: Entry[] = [];
    let table = this.cr3;
    for (const { name, bits, low } of this.levels.filter((level) => level.bits > 0)) {
      const index = bitsOf(linear, low, bits);
      const entry = this.config.entries.find((row) => row.table === table && row.index === index && row.present);
      lookups.push({ level: name, table, index, frame: entry?.frame ?? null });
      if (!entry) break;
      path.push(entry);
      if (entry.large || name === 'table') return { lookups, path, leaf: entry, offsetBits: low };
      table = entry.frame;
    }
    return { lookups, path, leaf: undefined, offsetBits: this.pageBits };
  }

  private fields(linear: number, offsetBits: number): Field[] {
    const indexes = this.levels.filter(({ bits, low }) => low + bits > offsetBits);
    return [...indexes, { name: 'offset' as const, bits: offsetBits, low: 0 }].map(({ name, bits, low }) => ({
      name,
      bits,
      value: bitsOf(linear, low, bits),
    }));
  }

  private protectionFault(path: Entry[], write: boolean, user: boolean): Fault {
    if (user && path.some((entry) => !entry.user)) return 'page-privilege';
    const bound = user || this.config.writeProtect === 'kernel-obeys';
    return write && bound && path.some((entry) => entry.rights === 'r') ? 'page-rights' : null;
  }
}
