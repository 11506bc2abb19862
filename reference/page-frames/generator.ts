import { nameMaker } from '../core/names.js';
import type { Draft } from '../core/technique.js';
import { PAGE, TOP_ORDER, type ZoneName } from './layout.js';
import type { State } from './machine.js';
import type { Config, Operation, Ranges, Request } from './schema.js';
import { freeFramesIn } from './zones.js';

const LARGEST = 2 ** TOP_ORDER * PAGE;
/** A scene that needs more requests than this to use up memory is cut short. */
const MOST_FILLERS = 6;

/** Plays short scenes in random order, each aimed at one rule. */
export function* generate({ random, config, ranges, state }: Draft<Config, State, Ranges>): Generator<Operation> {
  const [least, most] = ranges.size ?? [1, 2 * LARGEST];
  const nextName = nameMaker();
  const alloc = (size: number, flags: Partial<Request> = {}): Request => ({
    op: 'alloc',
    id: nextName(),
    size: Math.min(most, Math.max(least, size)),
    dma: false,
    wait: false,
    io: false,
    priority: 'low',
    ...flags,
  });
  const free = (id: string): Operation => ({ op: 'free', id });
  const sizeOfOrder = (order: number): number => random.between(2 ** order * (PAGE / 2) + 1, 2 ** order * PAGE);
  const largestIn = (zone: ZoneName): number => Math.max(0, ...state.zones[zone].blocks.map(({ size }) => size));
  const spare = (): number => freeFramesIn(state.zones) - config.minFree;

  // Two free blocks on one list, then a request that must take its head.
  function* tie(): Generator<Operation> {
    const order = random.between(0, spare() > 64 ? 3 : 1);
    const dma = config.dmaLimit > 0 && random.chance(30);
    const row = [0, 1, 2, 3].map(() => alloc(sizeOfOrder(order), { dma }));
    yield* row;
    for (const { id } of random.chance(50) ? row.slice(1, 3) : row.slice(1, 3).reverse()) yield free(id);
    yield alloc(sizeOfOrder(order), { dma });
  }

  // A request that is just too large for the zone that it tries first.
  function* fallback(): Generator<Operation> {
    const dma = config.dmaLimit > 0 && largestIn('dma') < largestIn('normal');
    const zone = dma ? 'dma' : 'normal';
    if (largestIn('dma') === largestIn('normal')) yield alloc(largestIn(zone) * PAGE);
    yield alloc(largestIn(zone) * PAGE + 1, { dma });
  }

  // Use up memory down to `minFree`, then ask with one set of flags after another.
  function* pressure(): Generator<Operation> {
    for (const cached of ['dirty', 'clean'] as const) yield alloc(sizeOfOrder(random.between(0, 1)), { cached });
    if (spare() * PAGE > MOST_FILLERS * Math.min(most, LARGEST)) return;
    for (let left = MOST_FILLERS; left > 0 && spare() > 0; left--) {
      const frames = 2 ** Math.floor(Math.log2(spare() + (left < 4 ? config.minFree : 0)));
      yield alloc(Math.min(frames, Math.max(largestIn('normal'), largestIn('dma'))) * PAGE);
    }
    yield alloc(PAGE);
    yield alloc(PAGE, { priority: random.pick(['med', 'med', 'high']) });
    yield alloc(PAGE, { wait: true });
    yield alloc(sizeOfOrder(random.between(0, 1)), { wait: true, io: random.chance(70) });
  }

  function* cascade(): Generator<Operation> {
    const names = [...state.held.keys()];
    for (let left = random.between(2, 4); names.length > 0 && (left > 0 || spare() < 4); left--) {
      yield* names.splice(random.between(0, names.length - 1), 1).map(free);
    }
  }

  for (;;) {
    const scenes = config.minFree > 0 ? [tie, fallback, pressure] : [tie, fallback];
    while (scenes.length > 0) {
      for (const scene of scenes.splice(random.between(0, scenes.length - 1), 1)) yield* scene();
      yield* cascade();
    }
  }
}
