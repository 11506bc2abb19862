// The checks for techniques in which `alloc` starts a process, `free` ends it, and every live one shows in each step.
import { type Named, nameFaults, useOf } from './names.js';
import type { Fault } from './technique.js';

const MOST_ALIVE = 256;

export function lifetimeFaults(operations: readonly Named[]): Fault[] {
  const faults = nameFaults(operations, (operation) => [useOf(operation)]);
  const alive = new Set<string>();
  for (const [index, { name, effect }] of operations.map(useOf).entries()) {
    if (effect === 'opens') alive.add(name);
    if (effect === 'closes') alive.delete(name);
    if (alive.size > MOST_ALIVE) {
      const message = `At most ${MOST_ALIVE} processes may exist at once. Free some before this one.`;
      return [...faults, { path: [index], message }];
    }
  }
  return faults;
}
