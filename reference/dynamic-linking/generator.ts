import { nameMaker } from '../core/names.js';
import type { Draft } from '../core/technique.js';
import { isLazy, type State } from './machine.js';
import type { Config, Operation, Ranges } from './schema.js';

/** Keeps a few processes alive whose lists overlap, calls only some of their libraries, and ends them in any order. */
export function* generate({ random, config, ranges, state }: Draft<Config, State, Ranges>): Generator<Operation> {
  const names = config.libraries.map(({ id }) => id);
  const largest = Math.max(...config.libraries.map(({ size }) => size));
  const [least, most] = ranges.size ?? [Math.ceil(largest / 8), largest];
  const nextName = nameMaker(names);

  function alloc(): Operation {
    const wanted = new Set(Array.from({ length: random.between(2, 4) }, () => random.pick(names)));
    const libraries = names.filter((name) => wanted.has(name));
    return { op: 'alloc', id: nextName(), size: random.between(least, most), libraries };
  }

  function* call(): Generator<Operation> {
    const [id, { libraries }] = random.pick([...state.processes]);
    const inMemory = libraries.filter((name) => state.copies.some(({ library }) => library === name));
    const library = random.pick(inMemory.length > 0 && random.chance(40) ? inMemory : libraries);
    yield { op: 'call', id, library };
  }

  for (;;) {
    for (const wanted = random.between(2, 4); state.processes.size < wanted; ) yield alloc();
    for (let count = isLazy(config) ? random.between(3, 5) : 1; count > 0; count--) yield* call();
    for (let count = random.between(1, 2); count > 0; count--) {
      yield { op: 'free', id: random.pick([...state.processes.keys()]) };
    }
  }
}
