import type { Draft } from '../core/technique.js';
import type { State } from './machine.js';
import type { Config, Operation, Ranges } from './schema.js';
import { isResident } from './tree.js';

/** Mostly calls that must load, mixed with returns up the path and second calls to what was just in memory. */
export function* generate({ random, config, length, state }: Draft<Config, State, Ranges>): Generator<Operation> {
  const all = config.modules.map(({ id }) => id);
  const overlays = config.modules.filter((module) => !isResident(module)).map(({ id }) => id);
  let before: readonly string[] = [];
  for (let number = 1; ; number++) {
    if (number === length) {
      yield { op: 'measure' };
      continue;
    }
    const now = [...state.overlays];
    const absent = overlays.filter((id) => !now.includes(id));
    const wanted = random.pick([absent, absent, absent, now, before, all]);
    before = now;
    yield { op: 'call', id: random.pick(wanted.length > 0 ? wanted : all) };
  }
}
