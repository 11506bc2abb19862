import type { Host } from './protocol.js';

type Callback = (...values: unknown[]) => void;

interface Timer {
  readonly due: number;
  readonly fire: () => void;
  readonly every: number | undefined;
}

interface Timers {
  readonly globals: object;
  fireNext(): boolean;
}

/** Timers that fire in order without waiting: the clock jumps instead. */
export function createTimers(host: Host): Timers {
  const pending = new Map<number, Timer>();
  let now = 0;
  let lastId = 0;

  function add(callback: Callback, delay: unknown, values: unknown[], repeats: boolean): number {
    const wait = Math.min(Math.max(Number(delay) || 0, 0), 2 ** 31);
    pending.set(++lastId, { due: now + wait, fire: () => callback(...values), every: repeats ? wait || 1 : undefined });
    return lastId;
  }

  function fireNext(): boolean {
    let next: [number, Timer] | undefined;
    for (const entry of pending) if (!next || entry[1].due < next[1].due) next = entry;
    if (!next) return false;
    const [id, timer] = next;
    host.wait(timer.due - now);
    now = timer.due;
    if (timer.every === undefined) pending.delete(id);
    else pending.set(id, { ...timer, due: now + timer.every });
    timer.fire();
    return true;
  }

  const clear = (id: number): void => void pending.delete(id);
  const globals = {
    setTimeout: (callback: Callback, delay: unknown, ...values: unknown[]) => add(callback, delay, values, false),
    setInterval: (callback: Callback, delay: unknown, ...values: unknown[]) => add(callback, delay, values, true),
    setImmediate: (callback: Callback, ...values: unknown[]) => add(callback, 0, values, false),
    clearTimeout: clear,
    clearInterval: clear,
    clearImmediate: clear,
  };
  return { globals, fireNext };
}
