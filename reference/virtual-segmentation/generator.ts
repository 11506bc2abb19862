import type { Draft } from '../core/technique.js';
import { drawReference } from '../segmentation/references.js';
import { entryOf, type State } from './machine.js';
import type { Config, Operation, Ranges } from './schema.js';

/** Mixes returns to recent segments, which tell the policies apart, with new segments and a few traps. */
export function* generate({ random, config, ranges }: Draft<Config, State, Ranges>): Generator<Operation> {
  const table = config.segments.flatMap((_, segment) => entryOf(segment, config) ?? []);
  const [lowest, highest] = ranges.segment ?? [0, table.length - 1];
  // Looks at its own history, not at memory: under OPT that depends on accesses that are not yet drawn.
  let recent: number[] = [];
  for (;;) {
    const segment = (random.chance(40) ? recent[random.between(1, 3)] : undefined) ?? random.between(lowest, highest);
    recent = [segment, ...recent.filter((other) => other !== segment)].slice(0, 4);
    yield { op: 'access', ...drawReference(random, table, segment, 20) };
  }
}
