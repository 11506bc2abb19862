import type { Static } from '@sinclair/typebox';
import { MemoryMap } from '../core/blocks.js';
import { Address, Count, Fields, Flag, List, Nullable, Op, Optional, Policy, Range, Size } from '../core/values.js';
import { fitPolicy, schema as partitions } from '../dynamic-partition/schema.js';
import { faultField, referenceValues } from '../segmentation/protection.js';
import { MOST_SEGMENTS, rightsList } from '../segmentation/schema.js';

const config = Fields({
  memory: Size('The size of memory.'),
  segments: List('The size of each segment, from segment 0. None is larger than memory.', Size('A size.'), {
    minItems: 1,
    maxItems: MOST_SEGMENTS,
  }),
  rights: rightsList,
  policy: Policy('Which segment in memory is the victim. Of those that tie, the one at the lowest address goes.', {
    fifo: 'evict the segment that was loaded longest ago; a hit changes nothing',
    lru: 'evict the segment whose last use, hit or load, is longest ago',
    opt: 'evict the segment whose next use is furthest away; segments never used again are furthest, and tie',
    lfu: 'evict the segment with the fewest uses since it was last loaded, the load included',
    mru: 'evict the segment whose last use, hit or load, is the most recent',
  }),
  placement: fitPolicy,
  nextFitStart: partitions.config.properties.nextFitStart,
  compaction: Policy('Whether a load may compact memory.', {
    never: 'evict until one hole is large enough',
    'when-needed': 'evict only until the free memory adds up to enough; then compact, if no hole is large enough',
  }),
});

const operations = [Op('access', 'Reads, writes or executes an address in a segment.', referenceValues)];

const segment = Count('A segment number.');
const step = Fields({
  hit: Optional(Flag('Unless the access traps: true if the segment was in memory already.')),
  victims: Optional(List('On a miss: the segments evicted, in that order; it may be empty.', segment)),
  writtenBack: Optional(List('On a miss: the victims that were dirty, in any order.', segment, { orderBy: [] })),
  moved: Optional(
    Size('On a miss that compacts: the total size of the segments that changed address.', { minimum: 0 }),
  ),
  physical: Nullable(Address('The physical address, or `null` on a trap.')),
  fault: faultField,
  blocks: MemoryMap('Every segment in memory and every hole, in address order. No block has size 0.'),
});

const ranges = Fields({ segment: Optional(Range('The segments accessed.', segment)) });

export const schema = { config, operations, step, ranges };
export type Config = Static<typeof config>;
export type Operation = Static<(typeof operations)[number]>;
export type Step = Static<typeof step>;
export type Ranges = Static<typeof ranges>;
