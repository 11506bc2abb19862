import type { Machine } from '../core/technique.js';
import { type PageRules, type Paging, pageRules, placeOf, switchSpace, toPhysical } from './pages.js';
import { type Config, hasPaging, isProtected, type Operation, REGISTERS, type Step } from './schema.js';
import {
  loadProtected,
  loadReal,
  type Segmentation,
  type SegmentRules,
  segmentRules,
  startSegmentation,
  storeDescriptor,
  toLinear,
} from './segments.js';

export interface State extends Segmentation, Paging {
  /** In case a student's step gives its segment another base or limit. */
  lastOperation: Operation | null;
}

export type Rules = SegmentRules & PageRules;

export const machine: Machine<Config, Operation, State, Step, Rules> = {
  rules: { ...segmentRules, ...pageRules },

  start: (config) => ({
    ...startSegmentation(config),
    cr3: config.cr3,
    tlb: [],
    accessed: new Map(),
    lastOperation: null,
  }),

  apply(state, operation, turn) {
    const { config, rules } = turn;
    state.lastOperation = { ...operation };
    switch (operation.op) {
      case 'access':
        return toPhysical(state, operation, turn);
      case 'access-logical': {
        const { linear, fault } = toLinear(state, operation, turn);
        if (linear === null || !hasPaging(config)) return { linear, physical: linear, fault };
        return {
          linear,
          ...toPhysical(state, { address: linear, write: operation.write, kernel: state.cpl < 3 }, turn),
        };
      }
      case 'load':
        return (config.mode === 'real' ? loadReal : loadProtected)(state, operation.register, operation.selector, turn);
      case 'set-descriptor': {
        const { op: _op, table, index, ...descriptor } = operation;
        return storeDescriptor(state[table], index, descriptor, turn);
      }
      case 'write-descriptor':
        return storeDescriptor(
          state[operation.table],
          operation.index,
          rules.decode(operation.high, operation.low),
          turn,
        );
      case 'switch':
        return switchSpace(state, operation.cr3, turn);
    }
  },

  show: ({ cpl, registers, tlb, accessed }, config) => ({
    ...(isProtected(config) && { cpl }),
    ...(config.mode !== 'paging' && {
      registers: REGISTERS.toSorted().flatMap((register) => {
        const segment = registers.get(register);
        return segment ? [{ register, base: segment.base, lastOffset: segment.lastOffset }] : [];
      }),
    }),
    ...(config.tlb > 0 && { tlb: tlb.map(({ start }) => start).sort((a, b) => a - b) }),
    ...(hasPaging(config) && {
      accessed: [...accessed.values()]
        .map((mark) => ({ ...mark }))
        .sort((a, b) => a.table - b.table || a.index - b.index),
    }),
  }),

  resume(state, step, config) {
    const { cpl, registers, tlb, accessed } = step;
    const shown = (): string => JSON.stringify(machine.show(state, config, machine.rules));
    const before = shown();
    // A step does not say where a page leads or what rights a segment has, so those must be known already.
    if (tlb?.some((page) => !state.tlb.some(({ start }) => start === page))) return false;
    if (registers?.some(({ register }) => !state.registers.has(register))) return false;

    const isResized = resumeSegment(state, step);
    state.cpl = cpl ?? state.cpl;
    if (tlb) state.tlb = state.tlb.filter(({ start }) => tlb.includes(start));
    if (accessed) state.accessed = new Map(accessed.map((mark) => [placeOf(mark), { ...mark }]));
    for (const [register, segment] of registers ? state.registers : []) {
      const row = registers?.find((candidate) => candidate.register === register);
      if (row) state.registers.set(register, { ...segment, base: row.base, lastOffset: row.lastOffset });
      else state.registers.delete(register);
    }
    // If nothing has changed, the error lies in a part of the state that the step does not show.
    return isResized || shown() !== before;
  },
};

/** Gives the segment that was just loaded or described the student's own base and last offset. */
function resumeSegment(state: State, { base, lastOffset }: Partial<Step>): boolean {
  const operation = state.lastOperation;
  if (operation === null || typeof base !== 'number') return false;
  if (operation.op === 'load') {
    const segment = state.registers.get(operation.register);
    if (segment?.selector !== operation.selector) return false;
    state.registers.set(operation.register, { ...segment, base, lastOffset: lastOffset ?? segment.lastOffset });
    return true;
  }
  if (!('table' in operation)) return false;
  const descriptor = state[operation.table].get(operation.index);
  const extent = typeof lastOffset === 'number' && { limit: lastOffset, granular: false };
  if (descriptor) state[operation.table].set(operation.index, { ...descriptor, base, ...extent });
  return true;
}
