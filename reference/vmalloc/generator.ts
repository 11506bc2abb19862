import { nameMaker } from '../core/names.js';
import type { Draft } from '../core/technique.js';
import { PAGE } from '../page-frames/layout.js';
import { freeFramesOf } from '../page-frames/supply.js';
import { endOfPages, type State } from './mapping.js';
import { allFramesOf, startOf } from './range.js';
import type { Config, Operation, Ranges } from './schema.js';

// A request that fails halfway takes and returns every spare frame, one by one, within the student's work limit.
/** With up to this many spare frames, requests may run out of them again and again. */
const FEW_FRAMES = 1024;
/** With more, one request does, if the problem has an operation for every so many of them. */
const FRAMES_PER_OPERATION = 256;

/** Plays short scenes in random order, each aimed at one rule. */
export function* generate({
  random,
  config,
  ranges,
  length,
  state,
}: Draft<Config, State, Ranges>): Generator<Operation> {
  const [least, most] = ranges.size ?? [0, Infinity];
  const nextName = nameMaker();
  const alloc = (size: number, id = nextName()): Operation => ({
    op: 'alloc',
    id,
    size: Math.min(most, Math.max(least, size)),
  });
  const free = (id: string): Operation => ({ op: 'free', id });
  const sizeOf = (pages: number): number => pages * PAGE - (random.chance(40) ? 0 : random.between(1, PAGE - 1));
  const spare = (): number => Math.max(0, freeFramesOf(state.supply) - config.minFree);

  // A large hole below a small one, then requests that fit one of them exactly or just miss it.
  function* holes(): Generator<Operation> {
    const small = random.between(1, spare() > 32 ? 4 : 1);
    const large = small + random.between(1, 3);
    const [lower, upper] = [nextName(), nextName()];
    yield* [alloc(sizeOf(large), lower), alloc(sizeOf(1)), alloc(sizeOf(small), upper), alloc(sizeOf(1))];
    yield* [free(lower), free(upper)];
    for (const pages of random.pick([
      [small, small],
      [large, small + 1],
      [small, large],
    ]))
      yield alloc(sizeOf(pages));
  }

  function* probes(): Generator<Operation> {
    if (state.areas.length === 0) yield alloc(sizeOf(2));
    const area = state.areas.length > 0 ? random.pick(state.areas) : undefined;
    const [start, end] = area ? [area.start, endOfPages(area)] : [startOf(config), startOf(config) + PAGE];
    const access = (address: number): Operation => ({ op: 'access', address: Math.min(address, config.end - 1) });
    yield access(random.between(start, end - 1));
    yield access(end + random.pick([-1, 0, 0, PAGE - 1, PAGE]));
    if (area !== undefined && random.chance(50)) yield* [free(area.id), access(start)];
  }

  let mostWasted = Math.max(FEW_FRAMES, length * FRAMES_PER_OPERATION);
  function* refusals(): Generator<Operation> {
    if (spare() <= mostWasted) {
      mostWasted = FEW_FRAMES;
      // Where every frame is spare, the page table is the one too many.
      yield alloc(sizeOf(Math.min(spare() + 1, allFramesOf(config))));
    }
    yield alloc(random.pick([0, allFramesOf(config) * PAGE + 1]));
  }

  // More pages than one page table maps.
  function* wide(): Generator<Operation> {
    if (spare() > 1100) yield alloc(sizeOf(random.between(1025, 1050)));
    const names = state.areas.map(({ id }) => id);
    yield* (names.length <= 3 ? names : names.filter(() => random.chance(60))).map(free);
  }

  for (;;) {
    const scenes = [holes, probes, refusals];
    while (scenes.length > 0)
      for (const scene of scenes.splice(random.between(0, scenes.length - 1), 1)) yield* scene();
    yield* wide();
  }
}
