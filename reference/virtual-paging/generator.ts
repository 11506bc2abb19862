import type { Draft } from '../core/technique.js';
import type { State } from './machine.js';
import type { Config, Operation, Ranges } from './schema.js';

/** Mixes hits on old pages, which tell the policies apart, with faults and returns of the page just evicted. */
export function* generate({ random, config, ranges }: Draft<Config, State, Ranges>): Generator<Operation> {
  const [lowest, highest] = ranges.page ?? [0, config.frames + 3];
  // Looks at its own history, not at the frames: under OPT those depend on accesses that are not yet drawn.
  const recent: number[] = [];
  for (;;) {
    const kind = random.between(1, 10);
    const depth = kind <= 3 ? random.between(2, config.frames + 1) : kind <= 5 ? config.frames + 1 : Infinity;
    const page = recent.at(-depth) ?? random.between(lowest, highest);
    if (recent.includes(page)) recent.splice(recent.indexOf(page), 1);
    recent.push(page);
    if (recent.length > config.frames + 1) recent.shift();

    const write = random.chance(30);
    const { pageSize } = config;
    yield pageSize === undefined
      ? { op: 'access', page, write }
      : { op: 'access-address', address: Math.min(2 ** 48, page * pageSize + random.between(0, pageSize - 1)), write };
  }
}
