import { nameMaker } from '../core/names.js';
import type { Draft } from '../core/technique.js';
import { fillersFor } from '../page-frames/fillers.js';
import { PAGE } from '../page-frames/layout.js';
import { freeFramesOf } from '../page-frames/supply.js';
import { cacheRules, generalName } from './caches.js';
import { type Config, LARGEST_OBJECT, type Operation, type Ranges } from './schema.js';
import { inUse, type State } from './state.js';

/** The operations of the pressure scene up to the one that reaps, without the fillers. */
const PRESSURE_OPERATIONS = 5;
/** More fillers than this are a large part of a problem, so they are not all freed again. */
const FEW_FILLERS = 6;

/** Plays short scenes in random order, each aimed at one rule. */
export function* generate({
  random,
  config,
  ranges,
  length,
  state,
}: Draft<Config, State, Ranges>): Generator<Operation> {
  const [least, most] = ranges.size ?? [1, LARGEST_OBJECT];
  const nextName = nameMaker();
  const clamp = (size: number): number => Math.min(most, Math.max(least, size));
  const alloc = (size: number, id = nextName()): Operation => ({ op: 'alloc', id, size: clamp(size) });
  const free = (id: string): Operation => ({ op: 'free', id });
  const spare = (): number => freeFramesOf(state.supply) - config.minFree;
  const fillers = (count: number): number[] | undefined => fillersFor(state.supply, spare(), count);
  const needsSlab = (size: number): boolean => {
    const name = generalName(cacheRules.generalSize(clamp(size)));
    return state.slabs.every((slab) => slab.cache.name !== name || inUse(slab) === slab.cache.capacity);
  };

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
    const requests = fillers(length - PRESSURE_OPERATIONS)?.map((frames) => ({ id: nextName(), size: frames * PAGE }));
    if (requests === undefined) return yield { op: 'reap' };
    for (const request of requests) yield { op: 'get-pages', ...request };
    const wanting = [32, 3000, 3000, 5000].filter(needsSlab);
    yield alloc(wanting.length > 0 ? random.pick(wanting) : 10000);
    yield* requests.slice(-FEW_FILLERS).map(({ id }) => free(id));
  }

  function* tidy(): Generator<Operation> {
    const holders = state.slabs.flatMap(({ objects }) => objects.filter((holder) => holder !== null));
    if (holders.length > 5) yield* holders.filter(() => random.chance(60)).map(free);
    if (random.chance(40)) yield { op: 'reap' };
    if (random.chance(15)) yield { op: 'alloc', id: nextName(), size: ranges.size ? most : most + 1 };
  }

  // Using up a large memory comes first, or the problem would end before a slab is reaped for want of frames.
  if (!fillers(FEW_FILLERS) && fillers(length - PRESSURE_OPERATIONS)) yield* pressure();
  for (;;) {
    const scenes = [twoSlabs, namedCache, pressure];
    while (scenes.length > 0)
      for (const scene of scenes.splice(random.between(0, scenes.length - 1), 1)) yield* scene();
    yield* tidy();
  }
}
