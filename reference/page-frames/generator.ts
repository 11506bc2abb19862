import { nameMaker } from '../core/names.js';
import type { Draft } from '../core/technique.js';
import { fillersFor } from './fillers.js';
import { orderFor, PAGE, TOP_ORDER, type ZoneName } from './layout.js';
import type { State } from './machine.js';
import type { Config, Operation, Ranges, Request } from './schema.js';
import { freeFramesIn } from './zones.js';

const LARGEST = 2 ** TOP_ORDER * PAGE;
/** The requests of the pressure scene that are not fillers. */
const PRESSURE_REQUESTS = 6;
/** More fillers than this are a large part of a problem. */
const FEW_FILLERS = 6;

/** Plays short scenes in random order, each aimed at one rule. */
export function* generate({
  random,
  config,
  ranges,
  length,
  state,
}: Draft<Config, State, Ranges>): Generator<Operation> {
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
  const fillers = (count: number): number[] | undefined =>
    fillersFor({ zones: state.zones }, spare(), count, orderFor(Math.min(most, LARGEST)));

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
    const sizes = fillers(length - PRESSURE_REQUESTS);
    if (sizes === undefined) return;
    for (const frames of sizes) if (spare() > 0) yield alloc(frames * PAGE);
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

  // Using up a large memory comes first, or the problem would end before memory is low.
  if (config.minFree > 0 && !fillers(FEW_FILLERS) && fillers(length - PRESSURE_REQUESTS)) {
    yield* pressure();
    yield* cascade();
  }
  for (;;) {
    const scenes = config.minFree > 0 ? [tie, fallback, pressure] : [tie, fallback];
    while (scenes.length > 0) {
      for (const scene of scenes.splice(random.between(0, scenes.length - 1), 1)) yield* scene();
      yield* cascade();
    }
  }
}
