import { type Block, endOf } from '../core/blocks.js';
import type { Machine, Turn } from '../core/technique.js';
import type { Config, Module, Operation, Step } from './schema.js';
import { isResident, largestPath, memoryNeeded, pathTo, startOf, totalSize } from './tree.js';

export interface State {
  /** Those in memory. */
  overlays: string[];
  loads: number;
  /** How many of those the latest call made. */
  latestLoads: number;
}

export interface Rules {
  /** The overlays that a call reads from disk. */
  toLoad(path: readonly string[], inMemory: readonly string[]): string[];
  /** Whether an overlay that is off the path of a call has to go. */
  isDisplaced(overlay: string, path: readonly string[], modules: readonly Module[]): boolean;
  memoryNeeded(modules: readonly Module[]): number;
}

type OverlayTurn = Turn<Config, Operation, Rules>;

export const machine: Machine<Config, Operation, State, Step, Rules> = {
  rules: {
    toLoad: (path, inMemory) => path.filter((id) => !inMemory.includes(id)),
    isDisplaced: () => true,
    memoryNeeded,
  },

  start: () => ({ overlays: [], loads: 0, latestLoads: 0 }),
  apply: (state, operation, turn) => (operation.op === 'call' ? call(state, operation.id, turn) : measure(state, turn)),

  show({ overlays }, { memory, modules }) {
    const blocks: Block[] = [];
    let reached = 0;
    for (const block of blocksOf(overlays, modules)) {
      if (block.start > reached) blocks.push({ start: reached, size: block.start - reached, owner: null });
      blocks.push(block);
      reached = Math.max(reached, endOf(block));
    }
    if (reached < memory) blocks.push({ start: reached, size: memory - reached, owner: null });
    return { blocks };
  },

  resume(state, { blocks, loaded, loads }, { modules }) {
    if (blocks === undefined) return false;
    state.loads = loads ?? state.loads + (loaded === undefined ? 0 : loaded.length - state.latestLoads);
    const shown = modules.filter((module) => !isResident(module) && blocks.some(({ owner }) => owner === module.id));
    state.overlays = shown.map(({ id }) => id);
    return (loaded ?? []).every((id) => state.overlays.includes(id));
  },
};

/** The resident modules and `overlays`, in address order. */
function blocksOf(overlays: readonly string[], modules: readonly Module[]): (Block & { owner: string })[] {
  return modules
    .filter((module) => isResident(module) || overlays.includes(module.id))
    .map((module) => ({ start: startOf(module, modules), size: module.size, owner: module.id }))
    .sort((a, b) => a.start - b.start || a.size - b.size);
}

function call(state: State, id: string, { config: { modules, policy }, rules, because }: OverlayTurn): Partial<Step> {
  const path = pathTo(id, modules).map((module) => module.id);
  const loaded = rules.toLoad(path, state.overlays);
  const isThere = path.length === 0 || state.overlays.includes(id);
  const offPath = blocksOf(state.overlays, modules)
    .map(({ owner }) => owner)
    .filter((other) => state.overlays.includes(other) && !path.includes(other));
  const victims =
    isThere && policy === 'keep-deeper' ? [] : offPath.filter((other) => rules.isDisplaced(other, path, modules));

  if (isThere) because(`${id} is ${path.length === 0 ? 'resident' : 'in memory already'}, so nothing is loaded.`);
  else if (path.length > 1) because(`The path to ${id} is ${path.join(', ')}.`);
  for (const { owner, start } of blocksOf(loaded, modules)) {
    if (loaded.includes(owner)) because(`${owner} is loaded at ${start}.`);
  }
  if (victims.length > 0) because(`The call displaces what is off its path: ${victims.join(', ')}.`);
  else if (offPath.length > 0) because('The overlays below it stay.');

  state.overlays = [...new Set([...state.overlays.filter((other) => !victims.includes(other)), ...loaded])];
  state.loads += loaded.length;
  state.latestLoads = loaded.length;
  return { loaded, victims };
}

function measure({ loads }: State, { config: { modules }, rules, because, amount }: OverlayTurn): Partial<Step> {
  const path = largestPath(modules);
  because(`The resident modules take ${amount(totalSize(modules.filter(isResident)))}.`);
  if (path.length > 0)
    because(`The largest path (${path.map(({ id }) => id).join(', ')}) adds ${amount(totalSize(path))}.`);
  because(`Without overlays the program would need ${amount(totalSize(modules))}.`);
  because(`The calls so far made ${loads} ${loads === 1 ? 'load' : 'loads'}.`);
  return { memoryNeeded: rules.memoryNeeded(modules), loads };
}
