import { powerOfTwoAtLeast } from '../core/numbers.js';
import type { Mistake } from '../core/technique.js';
import type { Rules } from './machine.js';
import type { Config, Operation } from './schema.js';

const MERGE_RULE = 'A freed block merges with its buddy for as long as that buddy is free.';

export const mistakes: readonly Mistake<Config, Operation, Rules>[] = [
  {
    id: 'never-merges',
    does: 'Freed blocks are never merged.',
    rule: MERGE_RULE,
    hint: 'After a free, look at the other half of the block that this one was split from.',
    rules: { mayMergeAgain: () => false },
  },
  {
    id: 'merges-once',
    does: 'Merging stops after one level.',
    rule: MERGE_RULE,
    hint: 'The block that a merge makes has a buddy of its own.',
    rules: { mayMergeAgain: (mergesSoFar) => mergesSoFar === 0 },
  },
  {
    id: 'merges-non-buddies',
    does: 'Free neighbours of equal size are merged although they are not buddies.',
    rule: 'Only the two halves of one parent block are buddies.',
    hint: 'A block has two neighbours but one buddy. Its address and size tell you which.',
    rules: { areBuddies: () => true },
    otherForms: [{ areBuddies: () => true, sides: () => ['upper', 'lower'] }],
  },
  {
    id: 'merges-upward-only',
    does: 'A freed block merges only with a buddy at a higher address.',
    rule: MERGE_RULE,
    hint: 'Where is the buddy of a block that is a right half?',
    rules: { sides: () => ['upper'] },
  },
  {
    id: 'merges-downward-only',
    does: 'A freed block merges only with a buddy at a lower address.',
    rule: MERGE_RULE,
    hint: 'Where is the buddy of a block that is a left half?',
    rules: { sides: () => ['lower'] },
  },
  {
    id: 'oldest-free-first',
    does: 'Of several free blocks of one size, the one that has been free longest is taken.',
    rule: 'The block most recently declared free is taken first.',
    hint: 'Does your free list behave as a queue or as a stack?',
    rules: { recency: (block) => block.freedAt },
    appliesTo: ({ config }) => config.policy === 'most-recently-freed',
  },
  {
    id: 'doubles-exact-size',
    does: 'A request that is already a power of two gets a block twice as large.',
    rule: 'A request gets the smallest power of two that is at least its size.',
    hint: 'Try your rounding on a request of exactly 64.',
    rules: { roundUp: (request) => powerOfTwoAtLeast(request + 1) },
  },
  {
    id: 'ignores-min-block',
    does: 'Small requests get blocks below the minimum size.',
    rule: 'No block is smaller than `minBlock`.',
    hint: 'Read `config.minBlock` when you work out the block size.',
    rules: { smallestBlock: () => 1 },
    appliesTo: ({ config }) => config.minBlock > 1,
  },
  {
    id: 'reports-requested-size',
    does: 'A block in use is listed with the size that was requested.',
    rule: "`size` is the block's size, with the part that the process does not use.",
    hint: 'Add up the sizes in one of your steps. Do they make the whole memory?',
    rules: { reportedSize: (_block, requested) => requested },
    appliesTo: ({ fields }) => fields.includes('blocks'),
  },
];
