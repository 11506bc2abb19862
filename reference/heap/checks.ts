import { valueFaults } from '../address-space/checks.js';
import { checkRegions, showSpan } from '../address-space/regions.js';
import { type NameUse, nameFaults } from '../core/names.js';
import { hex, isPowerOfTwo, powerOfTwoAtLeast, roundDown, roundUp } from '../core/numbers.js';
import type { Fault } from '../core/technique.js';
import { PAGE, PAGE_OFFSET } from '../page-frames/layout.js';
import { bytesOf } from './machine.js';
import type { Config, Operation } from './schema.js';

/** The start of the nearest region above the heap. */
export function neighbourOf({ regions, startBrk }: Config): number | undefined {
  const above = regions.map(({ start }) => start).filter((start) => start >= startBrk);
  return above.length > 0 ? Math.min(...above) : undefined;
}

/** Whether a region can refuse a `brk` that the limit allows. */
export function meetsNeighbour(config: Config, spacing: Config['spacing']): boolean {
  const reach = roundUp(config.startBrk + (config.limit ?? PAGE_OFFSET), PAGE) + (spacing === 'guard-page' ? PAGE : 0);
  return reach > (neighbourOf(config) ?? Infinity);
}

export function checkConfig({ startBrk, header, alignment, regions }: Config): Fault[] {
  const faults = checkRegions(regions);
  const report = (key: keyof Config, message: string): void => void faults.push({ path: [key], message });
  const covering = regions.find(({ start, end }) => start <= startBrk && startBrk < end);
  if (startBrk >= PAGE_OFFSET)
    report('startBrk', `The heap would start in the kernel's addresses. Start it below ${hex(PAGE_OFFSET)}.`);
  else if (startBrk % PAGE !== 0)
    report('startBrk', `${hex(startBrk)} is not the start of a page. Use ${hex(roundDown(startBrk, PAGE))}.`);
  else if (covering !== undefined)
    report('startBrk', `The heap would start inside the region ${showSpan(covering)}. Move one of them.`);
  if (!isPowerOfTwo(alignment))
    report('alignment', `An alignment of ${alignment} is no power of two. Use ${powerOfTwoAtLeast(alignment)}.`);
  else if (header % alignment !== 0)
    report(
      'header',
      `After a header of ${header}, addresses would not be aligned to ${alignment}. Set "header" to ${roundUp(header, alignment)}, or lower "alignment".`,
    );
  return faults;
}

export function checkOperations(operations: readonly Operation[], { alignment }: Config): Fault[] {
  const faults = nameFaults(operations, usesOf);
  const sizes = new Map<string, number>();
  operations.forEach((operation, index) => {
    if (operation.op === 'malloc' || operation.op === 'calloc') sizes.set(operation.id, bytesOf(operation));
    if (operation.op === 'brk' && operation.address % alignment !== 0) {
      const message = `${hex(operation.address)} is not aligned to ${alignment}. Use ${hex(roundDown(operation.address, alignment))}.`;
      faults.push({ path: [index, 'address'], message });
    }
    if (operation.op !== 'access') return;
    faults.push(...valueFaults(operation, index));
    const size = sizes.get(operation.id) ?? Infinity;
    if (operation.offset >= size) {
      const message = `Offset ${operation.offset} is outside "${operation.id}". Use an offset from 0 to ${size - 1}.`;
      faults.push({ path: [index, 'offset'], message });
    }
  });
  return faults;
}

function usesOf(operation: Operation): NameUse[] {
  if (operation.op === 'brk') return [];
  const effect = ({ malloc: 'opens', calloc: 'opens', access: 'uses', free: 'closes' } as const)[operation.op];
  return [{ name: operation.id, effect }];
}
