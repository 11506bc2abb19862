import { sum } from '../core/numbers.js';
import type { Machine, Turn } from '../core/technique.js';
import type { Config, Operation, Step } from './schema.js';

interface Process {
  readonly size: number;
  readonly libraries: readonly string[];
  /** The libraries that it is a user of. */
  readonly bound: string[];
}

interface Copy {
  readonly library: string;
  /** Null for a shared copy. */
  readonly owner: string | null;
}

export interface State {
  readonly processes: Map<string, Process>;
  copies: Copy[];
  /** How far a student's running totals are off, under follow-through. */
  drift: { memoryUsed: number; staticMemory: number };
}

export interface Rules {
  /** Whether a call is reported as the one that binds. */
  resolves(call: { readonly binds: boolean; readonly loads: boolean; readonly lazy: boolean }): boolean;
  /** Whether the shared copy of `library` stays in memory when `leaver` ends. */
  stays(library: string, others: readonly Process[], leaver: Process): boolean;
  timesCounted(users: number): number;
  /** The copies that static linking makes, given the libraries of each process. */
  staticCopies(lists: readonly (readonly string[])[]): string[];
}

type LinkingTurn = Turn<Config, Operation, Rules>;

export const isLazy = ({ policy }: Config): boolean => policy === 'lazy-linking' || policy === 'dynamic-loading';
export const shares = ({ policy }: Config): boolean => policy === 'lazy-linking' || policy === 'load-time-linking';

export const machine: Machine<Config, Operation, State, Step, Rules> = {
  rules: {
    resolves: ({ binds }) => binds,
    stays: (library, others) => others.some(({ bound }) => bound.includes(library)),
    timesCounted: () => 1,
    staticCopies: (lists) => lists.flat(),
  },

  start: () => ({ processes: new Map(), copies: [], drift: { memoryUsed: 0, staticMemory: 0 } }),

  apply(state, operation, turn) {
    if (operation.op === 'call') return call(state, operation.id, operation.library, turn);
    if (operation.op === 'free') return end(state, operation.id, turn);
    const { id, size, libraries } = operation;
    state.processes.set(id, { size, libraries: [...libraries], bound: [] });
    turn.because(`${id} takes ${turn.amount(size)} itself.`);
    if (isLazy(turn.config)) turn.because('Its libraries wait until it calls them.');
    return { loaded: isLazy(turn.config) ? [] : libraries.filter((library) => bind(state, id, library, turn)).sort() };
  },

  show(state, config, { timesCounted, staticCopies }) {
    const processes = [...state.processes.values()];
    const own = sum(processes.map(({ size }) => size));
    const chargeFor = ({ library, owner }: Copy): number =>
      sizeOf(library, config) * (owner === null ? timesCounted(usersOf(library, state).length) : 1);
    const linkedStatically = staticCopies(processes.map(({ libraries }) => libraries));
    const inMemory = state.copies.map(({ library }) => library);
    return {
      memoryUsed: state.drift.memoryUsed + own + sum(state.copies.map(chargeFor)),
      staticMemory: state.drift.staticMemory + own + sum(linkedStatically.map((library) => sizeOf(library, config))),
      libraries: [...new Set(inMemory)]
        .sort()
        .map((id) => ({ id, copies: inMemory.filter((other) => other === id).length, users: usersOf(id, state) })),
    };
  },

  resume(state, step, config) {
    const shown = machine.show(state, config, machine.rules);
    const gapIn = (total: keyof State['drift']): number => (step[total] ?? shown[total] ?? 0) - (shown[total] ?? 0);
    const gaps = { memoryUsed: gapIn('memoryUsed'), staticMemory: gapIn('staticMemory') };
    state.drift.memoryUsed += gaps.memoryUsed;
    state.drift.staticMemory += gaps.staticMemory;
    return gaps.memoryUsed !== 0 || gaps.staticMemory !== 0;
  },
};

function sizeOf(library: string, { libraries }: Config): number {
  return libraries.find(({ id }) => id === library)?.size ?? 0;
}

function usersOf(library: string, { processes }: State): string[] {
  return [...processes].flatMap(([id, { bound }]) => (bound.includes(library) ? [id] : [])).sort();
}

/** Makes the process a user of `library`, and says whether a copy had to be loaded. */
function bind(state: State, id: string, library: string, { config, because, amount }: LinkingTurn): boolean {
  state.processes.get(id)?.bound.push(library);
  const owner = shares(config) ? null : id;
  if (state.copies.some((copy) => copy.library === library && copy.owner === owner)) {
    because(`${id} shares the copy of ${library} that is in memory.`);
    return false;
  }
  state.copies.push({ library, owner });
  const size = amount(sizeOf(library, config));
  because(
    owner === null
      ? `${library} is not in memory, so its ${size} are loaded.`
      : `${id} gets its own ${size} copy of ${library}.`,
  );
  return true;
}

function call(state: State, id: string, library: string, turn: LinkingTurn): Partial<Step> {
  const binds = state.processes.get(id)?.bound.includes(library) === false;
  turn.because(
    binds
      ? `This is the first call of ${id} to ${library}, which binds them.`
      : `${id} is bound to ${library} already, so the call goes straight there.`,
  );
  const loads = binds && bind(state, id, library, turn);
  return { loaded: loads ? [library] : [], resolved: turn.rules.resolves({ binds, loads, lazy: isLazy(turn.config) }) };
}

function end(state: State, id: string, { rules, because, amount }: LinkingTurn): Partial<Step> {
  const leaver = state.processes.get(id) ?? { size: 0, libraries: [], bound: [] };
  state.processes.delete(id);
  const others = [...state.processes.values()];
  const goes = ({ library, owner }: Copy): boolean =>
    owner === null ? !rules.stays(library, others, leaver) : owner === id;

  because(`${id} gives back its own ${amount(leaver.size)}.`);
  for (const copy of state.copies) {
    const { library, owner } = copy;
    if (goes(copy))
      because(
        owner === null ? `${id} was the last user of ${library}, which goes.` : `${id}'s copy of ${library} goes.`,
      );
    else if (owner === null && leaver.bound.includes(library))
      because(`${library} stays for ${usersOf(library, state).join(', ')}.`);
  }
  const unloaded = state.copies.filter(goes).map(({ library }) => library);
  state.copies = state.copies.filter((copy) => !goes(copy));
  return { unloaded: unloaded.sort() };
}
