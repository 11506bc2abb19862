import { copyRegions, regionFaults, regionRules, withRegion } from '../address-space/regions.js';
import { copyBlocks, endOf, isFree, tilingFacts } from '../core/blocks.js';
import { hex, roundUp } from '../core/numbers.js';
import type { Machine } from '../core/technique.js';
import { memoryRules } from '../dynamic-partition/memory.js';
import { PAGE, PAGE_OFFSET } from '../page-frames/layout.js';
import { moveBrk } from './brk.js';
import { allocate, free } from './chunks.js';
import type { Config, Operation, Step } from './schema.js';
import { freeList, type HeapTurn, type Rules, type State, zero } from './state.js';

type Request = Extract<Operation, { op: 'malloc' | 'calloc' }>;

export function bytesOf(request: Request): number {
  return request.op === 'calloc' ? request.count * request.size : request.size;
}

export const machine: Machine<Config, Operation, State, Step, Rules> = {
  rules: {
    ...regionRules,
    ...memoryRules,
    chunkSize: (bytes, { header, alignment }) => header + roundUp(bytes, alignment),
    payloadOf: ({ start }, { header }) => start + header,
    splits: (rest, { header, alignment }) => rest >= header + alignment,
    creditFor: (top) => top.size,
    brkFor: (needed) => roundUp(needed, PAGE),
    exceeds: (size, limit) => size > limit,
    obstacles: (regions) => regions,
    zeroes: (op) => op === 'calloc',
  },

  start: ({ startBrk, regions }) => ({
    blocks: [],
    brk: startBrk,
    rover: startBrk,
    regions: copyRegions(regions),
    bytes: new Map(),
  }),

  apply(state, operation, turn) {
    if (operation.op === 'malloc' || operation.op === 'calloc') return { address: request(state, operation, turn) };
    if (operation.op === 'brk') {
      moveBrk(state, operation.address, turn);
      return {};
    }
    const chunk = state.blocks.find(({ owner }) => owner === operation.id);
    if (chunk === undefined) {
      turn.because(`${operation.id} was refused, so nothing changes.`);
      return operation.op === 'access' && !operation.write ? { value: null } : {};
    }
    if (operation.op === 'free') {
      free(state, chunk, turn);
      return {};
    }
    const address = turn.rules.payloadOf(chunk, turn.config) + operation.offset;
    if (operation.write) {
      state.bytes.set(address, operation.value ?? 0);
      turn.because(`The byte at ${hex(address)} becomes ${operation.value}.`);
      return {};
    }
    const value = state.bytes.get(address);
    const origin = value === undefined ? 'has not been written since it was mapped or zeroed' : 'keeps its last write';
    turn.because(`The byte at ${hex(address)} ${origin}.`);
    return { value: value ?? 0 };
  },

  show: (state, { order }) => ({
    brk: state.brk,
    blocks: copyBlocks(state.blocks),
    freeList: freeList(state, order).map(({ start }) => start),
    regions: copyRegions(state.regions),
  }),

  resume(state, step, config) {
    const { blocks, freeList: listed = [] } = step;
    if (blocks === undefined) return false;
    const last = blocks.at(-1);
    const brk = last === undefined ? config.startBrk : endOf(last);
    if (brk > PAGE_OFFSET || tilingFacts(blocks, config.startBrk, brk).length > 0) return false;

    const enteredAt = (start: number): number =>
      listed.includes(start)
        ? -1 - (config.order === 'lifo' ? listed : listed.toReversed()).indexOf(start)
        : (state.blocks.find((chunk) => endOf(chunk) > start)?.enteredAt ?? 0);
    state.blocks = copyBlocks(blocks).map((block) => ({ ...block, enteredAt: enteredAt(block.start) }));
    state.brk = brk;
    const placed = blocks.find((block) => !isFree(block) && block.start + config.header === step.address);
    if (placed !== undefined) state.rover = endOf(placed);
    const heap = { start: config.startBrk, end: roundUp(brk, PAGE), rights: 'rw', growsDown: false } as const;
    const implied = last === undefined ? config.regions : withRegion(config.regions, heap, regionRules);
    state.regions = copyRegions(step.regions && regionFaults(step.regions).length === 0 ? step.regions : implied);
    return true;
  },
};

function request(state: State, operation: Request, turn: HeapTurn): number | null {
  const { config, rules, because } = turn;
  const bytes = bytesOf(operation);
  const size = rules.chunkSize(bytes, config);
  because(`With its header and alignment, a request for ${bytes} needs a block of ${size}.`);
  const chunk = allocate(state, operation.id, size, turn);
  if (chunk === undefined) return null;
  const address = rules.payloadOf(chunk, config);
  if (rules.zeroes(operation.op)) {
    zero(state, address, address + bytes);
    because('The bytes requested are set to 0.');
  }
  return address;
}
