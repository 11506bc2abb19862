import { hex, sum } from '../core/numbers.js';
import type { Fault } from '../core/technique.js';
import { ADDRESSES, bitsAt, levelsOf, pageSizeOf } from './bits.js';
import { placeOf } from './pages.js';
import { type Config, hasPaging, isProtected, type Operation } from './schema.js';

const NULL_SLOT = 'Index 0 of the GDT belongs to the null selector and holds no descriptor. Use 1 or more.';
const PAGED = '"paging" or "protected-paging"';
const PROTECTED = '"protected" or "protected-paging"';

export function checkConfig(config: Config): Fault[] {
  const unused = (key: string, isGiven: boolean, modes: string): Fault[] =>
    isGiven
      ? [
          {
            path: [key],
            message: `"${key}" has no use in mode "${config.mode}". Remove it, or set "mode" to ${modes}.`,
          },
        ]
      : [];
  return [
    ...(['gdt', 'ldt'] as const).flatMap((table) =>
      isProtected(config) ? descriptorFaults(table, config) : unused(table, config[table].length > 0, PROTECTED),
    ),
    ...(hasPaging(config)
      ? pagingFaults(config)
      : [...unused('entries', config.entries.length > 0, PAGED), ...unused('tlb', config.tlb > 0, PAGED)]),
  ];
}

function descriptorFaults(table: 'gdt' | 'ldt', config: Config): Fault[] {
  return config[table].flatMap(({ index }, row, rows) => {
    const path = [table, row, 'index'];
    if (table === 'gdt' && index === 0) return [{ path, message: NULL_SLOT }];
    const isRepeat = rows.findIndex((other) => other.index === index) < row;
    return isRepeat ? [{ path, message: `Descriptor ${index} is given twice. Remove one, or change its index.` }] : [];
  });
}

function pagingFaults(config: Config): Fault[] {
  const { widths, entries, cr3, mode } = config;
  const total = sum(widths);
  const badWidths = (message: string): Fault[] => [{ path: ['widths'], message }];
  if (widths.some((bits, at) => bits === 0 && !(widths.length === 4 && at === 1))) {
    return badWidths(
      'Only the middle directory, the second of four widths, may have 0 bits. Give the others at least 1.',
    );
  }
  if (total > 32)
    return badWidths(`The widths add up to ${total} bits, but a linear address has at most 32. Narrow them.`);
  if (total < 32 && mode === 'protected-paging') {
    return badWidths(
      `The widths add up to ${total} bits, but segmentation makes addresses of 32. Widen them, or use mode "paging".`,
    );
  }
  if (entries.length === 0) {
    return [
      {
        path: [],
        message:
          'Paging needs tables. Add "entries", such as { table: 0, index: 0x80, frame: 1 }, or set another "mode".',
      },
    ];
  }

  const faults: Fault[] = [];
  const places = entries.map(placeOf);
  const frames = ADDRESSES / pageSizeOf(config);
  entries.forEach((entry, row) => {
    const report = (key: string, message: string): void => void faults.push({ path: ['entries', row, key], message });
    if (places.indexOf(placeOf(entry)) < row) {
      report(
        'index',
        `Entry ${hex(entry.index)} of table ${hex(entry.table)} is given twice. Remove one, or change its index.`,
      );
    }
    if (entry.frame >= frames) {
      report(
        'frame',
        `Frame ${hex(entry.frame)} lies past 4G. Give a frame number, at most ${hex(frames - 1)}, not an address.`,
      );
    }
  });
  if (!hasTable(config, cr3)) faults.push({ path: ['cr3'], message: noTable(cr3) });
  return [...faults, ...levelFaults(config)];
}

/** The tables that no entry points to, and the first directory: each is an address space. */
export function directoriesOf({ entries, cr3 }: Config): number[] {
  const tops = entries.filter(({ table }) => !entries.some(({ frame, large }) => frame === table && !large));
  return [...new Set([cr3, ...tops.map(({ table }) => table)])];
}

/** Entries that no address can select at any level where their table is used. */
function levelFaults(config: Config): Fault[] {
  const levels = levelsOf(config).filter(({ bits }) => bits > 0);
  const widest = new Map<number, number>();
  let tables = new Set(directoriesOf(config));
  for (const { bits } of levels) {
    for (const table of tables) widest.set(table, Math.max(bits, widest.get(table) ?? 0));
    tables = new Set(
      config.entries.filter(({ table, large }) => tables.has(table) && !large).map(({ frame }) => frame),
    );
  }
  return config.entries.flatMap(({ table, index }, row) => {
    const bits = widest.get(table) ?? Math.max(...levels.map((level) => level.bits));
    const message = `Table ${hex(table)} is indexed by ${bits} bits, so its last entry is ${hex(2 ** bits - 1)}. Lower the index, or change "widths".`;
    return index < 2 ** bits ? [] : [{ path: ['entries', row, 'index'], message }];
  });
}

export function checkOperations(operations: readonly Operation[], config: Config): Fault[] {
  return operations.flatMap((operation, position): Fault[] => {
    const modes = modesNeeded(operation, config);
    if (modes) {
      return [
        {
          path: [position],
          message: `"${operation.op}" does not work in mode "${config.mode}". Use another operation, or set "mode" to ${modes}.`,
        },
      ];
    }
    const [key, message] = operandFault(operation, config) ?? [];
    return key && message ? [{ path: [position, key], message }] : [];
  });
}

/** Undefined if the problem's own mode will do. */
function modesNeeded({ op }: Operation, config: Config): string | undefined {
  if (op === 'access') return config.mode === 'paging' ? undefined : '"paging"';
  if (op === 'switch') return hasPaging(config) ? undefined : PAGED;
  if (op === 'load' || op === 'access-logical') return config.mode === 'paging' ? `"real", ${PROTECTED}` : undefined;
  return isProtected(config) ? undefined : PROTECTED;
}

function operandFault(operation: Operation, config: Config): [key: string, message: string] | undefined {
  const bits = sum(config.widths);
  if (operation.op === 'access' && operation.address >= 2 ** bits) {
    return ['address', `${hex(operation.address)} does not fit in ${bits} bits. Lower it, or change "widths".`];
  }
  if (operation.op === 'switch' && !hasTable(config, operation.cr3)) return ['cr3', noTable(operation.cr3)];
  if ('table' in operation && operation.table === 'gdt' && operation.index === 0) return ['index', NULL_SLOT];
  if (operation.op !== 'write-descriptor') return undefined;
  if (bitsAt(operation.high, 12, 1) === 0) {
    return [
      'high',
      'This is a system descriptor, but only code and data are modelled. Set bit 12, and check that the high word comes first.',
    ];
  }
  if (bitsAt(operation.high, 10, 1) === 1)
    return ['high', 'Expand-down and conforming segments are not modelled. Clear bit 10.'];
  return undefined;
}

function hasTable({ entries }: Config, table: number): boolean {
  return entries.some((entry) => entry.table === table);
}

function noTable(table: number): string {
  return `No entry is in table ${hex(table)}. Set "cr3" to the "table" of a directory in "entries".`;
}
