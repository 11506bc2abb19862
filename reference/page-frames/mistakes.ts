import type { Exercise, Mistake } from '../core/technique.js';
import { TOP_ORDER, usableSpans } from './layout.js';
import type { Rules } from './machine.js';
import type { Config, Operation, Request } from './schema.js';

type Applies = (exercise: Exercise<Config, Operation>) => boolean;

const MERGE_RULE = 'A released block merges with its buddy for as long as that buddy is free, up to order 9.';
const LOW_RULE = 'A request goes ahead if the free frames, counted before it, are more than `minFree`.';
const PRIORITY_RULE = 'When memory is low and nothing was reclaimed, only `med` and `high` requests go ahead.';

const hasBothZones: Applies = ({ config }) => config.dmaLimit > 0 && config.memory > config.dmaLimit;
const hasMinimum: Applies = ({ config }) => config.minFree > 0;
const requests =
  (isOfKind: (request: Request) => boolean): Applies =>
  ({ operations }) =>
    operations.some((operation) => operation.op === 'alloc' && isOfKind(operation));

export const mistakes: readonly Mistake<Config, Operation, Rules>[] = [
  {
    id: 'no-dma-fallback',
    breaks: 'placement',
    does: 'A normal request is refused although the DMA zone could serve it.',
    rule: 'A request that the normal zone cannot serve tries the DMA zone.',
    hint: 'What does your code do when it reaches the end of the normal lists?',
    rules: { zonesFor: (dma) => [dma ? 'dma' : 'normal'] },
    appliesTo: ({ config }) => config.dmaLimit > 0,
  },
  {
    id: 'dma-leaves-its-zone',
    breaks: 'placement',
    does: 'A DMA request falls back to the normal zone.',
    rule: 'A request with `dma` is served from the DMA zone or refused.',
    hint: 'The fallback works in one direction only. Which frames can the device reach?',
    rules: { zonesFor: (dma) => (dma ? ['dma', 'normal'] : ['normal', 'dma']) },
    appliesTo: (exercise) => exercise.config.memory > exercise.config.dmaLimit && requests(({ dma }) => dma)(exercise),
  },
  {
    id: 'dma-zone-first',
    breaks: 'placement',
    does: 'Normal requests are served from the DMA zone while the normal zone has room.',
    rule: 'A request tries the normal zone first.',
    hint: 'DMA frames are scarce. In which order do you search the zones?',
    rules: { zonesFor: (dma) => (dma ? ['dma'] : ['dma', 'normal']) },
    appliesTo: hasBothZones,
  },
  {
    id: 'frees-bios-frames',
    breaks: 'reserved',
    does: 'Frame 0 and frames 0xA0 to 0xFF start out free.',
    rule: 'With `bios`, those frames are reserved and never on a list.',
    hint: 'Compare your lists before the first operation with `config.bios`.',
    rules: { usableSpans: (config, zone) => usableSpans({ ...config, bios: false }, zone) },
    appliesTo: ({ config }) => config.bios,
  },
  {
    id: 'lists-are-queues',
    breaks: 'placement',
    does: 'Blocks join a free list at its tail.',
    rule: 'A block joins its list at the head, and the head is taken first.',
    hint: 'Does your free list behave as a queue or as a stack?',
    rules: { recency: (block) => block.freedAt },
  },
  {
    id: 'never-merges',
    breaks: 'merge',
    does: 'Released blocks are never merged.',
    rule: MERGE_RULE,
    hint: 'Before a block joins its list, look for its buddy on that list.',
    rules: { mayMergeAgain: () => false },
  },
  {
    id: 'merges-once',
    breaks: 'merge',
    does: 'Merging stops after one order.',
    rule: MERGE_RULE,
    hint: 'The block that a merge makes has a buddy of its own.',
    rules: { mayMergeAgain: (mergesSoFar) => mergesSoFar === 0 },
  },
  {
    id: 'merges-past-order-9',
    breaks: 'merge',
    does: 'Blocks of 512 frames are merged into blocks of 1024.',
    rule: MERGE_RULE,
    hint: 'There are ten lists. What is the order of the last?',
    rules: { topOrder: () => TOP_ORDER + 1 },
    appliesTo: ({ config }) =>
      [...usableSpans(config, 'dma'), ...usableSpans(config, 'normal')].some(
        ({ start, end }) => Math.floor(end / 1024) > Math.ceil(start / 1024),
      ),
  },
  {
    id: 'allows-exactly-min',
    breaks: 'pressure',
    does: 'A request goes ahead when exactly `minFree` frames are free.',
    rule: LOW_RULE,
    hint: 'Look at the comparison with `minFree`: is it strict?',
    rules: { isPlenty: (free, minFree) => free >= minFree },
    appliesTo: (exercise) => hasMinimum(exercise) || requests(({ wait }) => wait)(exercise),
  },
  {
    id: 'subtracts-before-testing',
    breaks: 'pressure',
    does: 'Memory counts as low when the request would leave `minFree` frames or fewer.',
    rule: LOW_RULE,
    hint: 'The size of the request plays no part in this test.',
    rules: { isPlenty: (free, minFree, wanted) => free - wanted > minFree },
    appliesTo: hasMinimum,
  },
  {
    id: 'low-priority-goes-on',
    breaks: 'pressure',
    does: 'A `low` request goes ahead although memory is low and nothing was reclaimed.',
    rule: PRIORITY_RULE,
    hint: 'For whom are the last `minFree` frames kept?',
    rules: { goesOnWhenLow: () => true },
    appliesTo: hasMinimum,
  },
  {
    id: 'only-high-goes-on',
    breaks: 'pressure',
    does: 'A `med` request is refused when memory is low and nothing was reclaimed.',
    rule: PRIORITY_RULE,
    hint: 'Two of the three priorities are treated alike. Which two?',
    rules: { goesOnWhenLow: ({ priority }, reclaimed) => reclaimed > 0 || priority === 'high' },
    appliesTo: (exercise) => hasMinimum(exercise) && requests(({ priority }) => priority === 'med')(exercise),
  },
  {
    id: 'reclaims-without-wait',
    breaks: 'pressure',
    does: 'Blocks are reclaimed for a request without `wait`.',
    rule: 'Only a request with `wait` may reclaim.',
    hint: 'Reclaiming takes time. Which flag says that the caller has it?',
    rules: { mayReclaim: ({ io }, cached) => io || cached === 'clean' },
    appliesTo: requests(({ cached }) => cached !== undefined),
  },
  {
    id: 'reclaims-dirty-without-io',
    breaks: 'pressure',
    does: 'Dirty blocks are reclaimed for a request without `io`.',
    rule: 'A dirty block is reclaimed only for a request with both `wait` and `io`.',
    hint: 'What must happen to a dirty block before its frames can be reused?',
    rules: { mayReclaim: ({ wait }) => wait },
    appliesTo: requests(({ cached }) => cached === 'dirty'),
  },
  {
    id: 'one-bit-for-each-block',
    breaks: 'bitmaps',
    does: 'The bitmaps have a bit for each block.',
    rule: 'Two buddies share one bit, number `frame >> (1 + order)`.',
    hint: 'Work out the bit numbers of two buddies. Are they the same?',
    rules: { bitOf: ({ frame, order }) => frame >> order },
    appliesTo: ({ fields }) => fields.includes('bitmaps'),
  },
];
