import { nameMaker } from '../core/names.js';
import { powerOfTwoAtLeast } from '../core/numbers.js';
import type { Draft } from '../core/technique.js';
import { PAGE, TOP_ORDER } from '../page-frames/layout.js';
import { freeFramesOf } from '../page-frames/supply.js';
import { type Config, LARGEST_OBJECT, type Operation, type Ranges } from './schema.js';
import type { State } from './state.js';

/** Plays short scenes in random order, each aimed at one rule. */
export function* generate({ random, config, ranges, state }: Draft<Config, State, Ranges>): Generator<Operation> {
  const [least, most] = ranges.size ?? [1, LARGEST_OBJECT];
  const nextName = nameMaker();
  const clamp = (size: number): number => Math.min(most, Math.max(least, size));
  const alloc = (size: number, id = nextName()): Operation => ({ op: 'alloc', id, size: clamp(size) });
  const free = (id: string): Operation => ({ op: 'free', id });
  const spare = (): number => freeFramesOf(state.supply) - config.minFree;

  // Two slabs with free slots, the older one perhaps empty, then requests that must choose.
  function* twoSlabs(): Generator<Operation> {
    const names = [nextName(), nextName(), nextName()];
    const next = (id?: string): Operation => alloc(random.between(1025, 2048), id);
    for (const id of names) yield next(id);
    yield* names.slice(0, random.chance(70) ? 2 : 1).map(free);
    yield next();
  }

  // Sizes at which a descriptor decides whether one more object fits, then freed slots to choose from.
  function* namedCache(): Generator<Operation> {
    const cache = `cache${state.namedCaches.size + 1}`;
    const tight = Math.floor(PAGE / random.between(3, 16)) - random.pick([0, config.objectDescriptor]);
    yield { op: 'create', cache, size: clamp(tight), order: random.chance(20) ? 1 : 0 };
    const names = [nextName(), nextName(), nextName()];
    for (const id of names) yield { op: 'cache-alloc', id, cache };
    yield* names.toSpliced(random.between(0, 2), 1).map(free);
    yield { op: 'cache-alloc', id: nextName(), cache };
  }

  // Empty slabs in two caches, then a request that needs their frames.
  function* pressure(): Generator<Operation> {
    const names = [nextName(), nextName()];
    yield alloc(random.pick([random.between(1, 16), random.between(33, 256)]), names[0]);
    yield alloc(random.pick([512, 512, 1024, 4096]), names[1]);
    yield* names.map(free);
    if (spare() > 3 * 2 ** TOP_ORDER) return yield { op: 'reap' };
    const fillers: string[] = [];
    for (let left = 4; left > 0 && spare() > 0; left--) {
      const id = nextName();
      const frames = Math.min(2 ** TOP_ORDER, powerOfTwoAtLeast(spare() + 1) / 2);
      fillers.push(id);
      yield { op: 'get-pages', id, size: frames * PAGE };
    }
    yield alloc(random.pick([32, 3000, 3000, 5000]));
    yield* fillers.map(free);
  }

  function* tidy(): Generator<Operation> {
    const holders = state.slabs.flatMap(({ objects }) => objects.filter((holder) => holder !== null));
    if (holders.length > 5) yield* holders.filter(() => random.chance(60)).map(free);
    if (random.chance(40)) yield { op: 'reap' };
    if (random.chance(15)) yield { op: 'alloc', id: nextName(), size: ranges.size ? most : most + 1 };
  }

  for (;;) {
    const scenes = [twoSlabs, namedCache, pressure];
    while (scenes.length > 0)
      for (const scene of scenes.splice(random.between(0, scenes.length - 1), 1)) yield* scene();
    yield* tidy();
  }
}
