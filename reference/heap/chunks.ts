// Finding, cutting and merging the chunks of the heap.
import { endOf, isFree } from '../core/blocks.js';
import { hex } from '../core/numbers.js';
import type { Decider } from '../core/technique.js';
import { chooseFit } from '../dynamic-partition/fits.js';
import { release } from '../dynamic-partition/memory.js';
import { moveBrk } from './brk.js';
import { type Chunk, freeList, freeTop, type HeapTurn, type State } from './state.js';

/** The shared mechanisms give their reasons in decimal, so the heap gives its own. */
function quietly(decider: Decider): Decider {
  return { ...decider, because() {} };
}

export function allocate(state: State, owner: string, size: number, turn: HeapTurn): Chunk | undefined {
  let chunk = search(state, size, turn);
  if (chunk === undefined && turn.config.coalescing === 'deferred' && mergeAll(state)) {
    turn.because('No free block holds it, so neighbouring free blocks are merged.');
    chunk = search(state, size, turn);
  }
  chunk ??= grow(state, size, turn);
  if (chunk === undefined) return undefined;

  const rest = { ...chunk, start: chunk.start + size, size: chunk.size - size };
  if (turn.rules.splits(rest.size, turn.config)) {
    state.blocks.splice(state.blocks.indexOf(chunk) + 1, 0, rest);
    chunk.size = size;
    turn.because(`The ${rest.size} left over is at least header + alignment, so it is split off and stays free.`);
  } else if (rest.size > 0) {
    turn.because(`The ${rest.size} left over would be too small for a block, so ${owner} gets it all.`);
  }
  chunk.owner = owner;
  state.rover = endOf(chunk);
  return chunk;
}

function search(state: State, size: number, turn: HeapTurn): Chunk | undefined {
  const { policy, order } = turn.config;
  // Next fit goes by address. The others go along the list, so a place in it stands for the address.
  const spaces =
    policy === 'next-fit'
      ? state.blocks.filter(isFree).map((chunk) => ({ start: chunk.start, size: chunk.size, chunk }))
      : freeList(state, order).map((chunk, place) => ({ start: place, size: chunk.size, chunk }));
  const chunk = chooseFit(spaces, size, { policy, rover: state.rover }, turn.rules, quietly(turn))?.chunk;
  if (chunk === undefined) return undefined;
  const which = {
    'first-fit': 'The first block in the free list',
    'best-fit': 'The smallest free block',
    'next-fit': `From the rover at ${hex(state.rover)}, the next free block`,
    'worst-fit': 'The largest free block',
  }[policy];
  turn.because(`${which} that holds it is the ${chunk.size} at ${hex(chunk.start)}.`);
  return chunk;
}

function grow(state: State, size: number, turn: HeapTurn): Chunk | undefined {
  const top = freeTop(state);
  const missing = size - (top === undefined ? 0 : turn.rules.creditFor(top));
  turn.because(`No free block holds it, and the top of the heap is ${missing} short.`);
  return moveBrk(state, turn.rules.brkFor(state.brk + Math.max(1, missing)), turn) ? freeTop(state) : undefined;
}

/** False if no two free chunks were neighbours. */
function mergeAll(state: State): boolean {
  const before = state.blocks;
  state.blocks = [];
  for (const chunk of before) {
    const below = freeTop(state);
    if (below !== undefined && isFree(chunk)) below.size += chunk.size;
    else state.blocks.push(chunk);
  }
  return state.blocks.length < before.length;
}

export function free(state: State, chunk: Chunk, turn: HeapTurn): void {
  const { size } = chunk;
  turn.because(`The block of ${chunk.owner}, ${size} at ${hex(chunk.start)}, becomes free.`);
  chunk.enteredAt = turn.index;
  if (turn.config.coalescing === 'immediate') release({ ...state, walls: [] }, chunk, turn.rules, quietly(turn));
  else chunk.owner = null;
  if (chunk.size > size)
    turn.because(`Merged with the free space beside it, it is ${chunk.size} at ${hex(chunk.start)}.`);
}
