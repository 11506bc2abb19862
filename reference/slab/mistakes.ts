import { powerOfTwoAtLeast } from '../core/numbers.js';
import type { Exercise, Mistake } from '../core/technique.js';
import { cacheRules, LARGE_OBJECT } from './caches.js';
import type { Rules } from './machine.js';
import type { Config, Operation } from './schema.js';

type Applies = (exercise: Exercise<Config, Operation>) => boolean;

const SLOT_RULE = 'A request takes the slot that was freed last, and a slot that was never used only if there is none.';
const REAP_RULE = 'While frames are refused, empty slabs are reaped one at a time, and the request is made again.';
const SLAB_DESCRIPTOR_RULE = 'The slab descriptor is inside the slab only if objects are smaller than 512 bytes.';
const OBJECT_DESCRIPTOR_RULE = 'A descriptor follows each object, unless the size is a multiple of 512.';

const usesGeneralCaches: Applies = ({ operations }) => operations.some(({ op }) => op === 'alloc');

export const mistakes: readonly Mistake<Config, Operation, Rules>[] = [
  {
    id: 'releases-empty-slab',
    breaks: 'reaping',
    does: 'A slab is destroyed as soon as its last object is freed.',
    rule: 'An empty slab stays until it is reaped.',
    hint: 'What would the next request for this cache have to do all over again?',
    rules: { keepsEmptySlab: () => false },
  },
  {
    id: 'never-reaps',
    breaks: 'reaping',
    does: 'A request is refused while empty slabs still hold frames.',
    rule: REAP_RULE,
    hint: 'Before you refuse, look through all the caches.',
    rules: { reapedAtOnce: () => 0 },
  },
  {
    id: 'reaps-everything',
    breaks: 'reaping',
    does: 'Every empty slab is reaped when frames run short.',
    rule: REAP_RULE,
    hint: 'How often do you try the request again?',
    rules: { reapedAtOnce: () => Infinity },
  },
  {
    id: 'new-slab-first',
    breaks: 'placement',
    does: 'The newest slab with a free slot is used first.',
    rule: "A new slab goes last in its cache's list, which is searched from the front.",
    hint: 'At which end of the list do you add a slab?',
    rules: { listPosition: (slab) => -slab.number },
  },
  {
    id: 'lowest-slot-first',
    breaks: 'placement',
    does: 'The lowest free slot is taken.',
    rule: SLOT_RULE,
    hint: 'The slots alone cannot tell you which was freed last. What must each slab remember?',
    rules: { slotRank: (slot) => slot },
  },
  {
    id: 'freed-slot-last',
    breaks: 'placement',
    does: 'A freed slot is reused only after all the other free slots.',
    rule: SLOT_RULE,
    hint: 'Do the free slots of a slab form a queue or a stack?',
    rules: { slotRank: (slot, { freed }) => freed.indexOf(slot) },
  },
  {
    id: 'oldest-freed-slot',
    breaks: 'placement',
    does: 'Of the freed slots, the one that has been free longest is reused first.',
    rule: SLOT_RULE,
    hint: 'Do the freed slots of a slab form a queue or a stack?',
    rules: { slotRank: (slot, { freed }) => (freed.includes(slot) ? freed.indexOf(slot) : freed.length) },
  },
  {
    id: 'doubles-exact-size',
    breaks: 'cache',
    does: "A request of exactly a general cache's size goes to the next cache.",
    rule: '`alloc` uses the smallest general cache whose objects are at least `size`.',
    hint: 'Try your search on a request of exactly 1024.',
    rules: { generalSize: (request) => cacheRules.generalSize(request + 1) },
    appliesTo: usesGeneralCaches,
  },
  {
    id: 'caches-below-32',
    breaks: 'cache',
    does: 'Small requests go to general caches below 32 bytes.',
    rule: 'The smallest general cache is `size-32`.',
    hint: 'Try your rounding on a request of 10 bytes.',
    rules: { generalSize: powerOfTwoAtLeast },
    appliesTo: usesGeneralCaches,
  },
  {
    id: 'forgets-slab-descriptor',
    breaks: 'layout',
    does: 'The slab descriptor never takes room from a slab.',
    rule: SLAB_DESCRIPTOR_RULE,
    hint: 'Count the slots of a cache of small objects by hand. What lies at the end of the slab?',
    rules: { hasSlabDescriptorInside: () => false },
    appliesTo: ({ config }) => config.slabDescriptor > 0,
  },
  {
    id: 'slab-descriptor-inside-at-512',
    breaks: 'layout',
    does: 'The slab descriptor is inside the slab for objects of exactly 512 bytes.',
    rule: SLAB_DESCRIPTOR_RULE,
    hint: 'Look at your comparison with 512: is it strict?',
    rules: { hasSlabDescriptorInside: (size) => size <= LARGE_OBJECT },
    appliesTo: ({ config }) => config.slabDescriptor > 0,
  },
  {
    id: 'forgets-object-descriptors',
    breaks: 'layout',
    does: 'Object descriptors never take room from a slab.',
    rule: OBJECT_DESCRIPTOR_RULE,
    hint: 'How many bytes lie between the starts of two neighbouring objects?',
    rules: { hasObjectDescriptorsInside: () => false },
    appliesTo: ({ config }) => config.objectDescriptor > 0,
  },
  {
    id: 'object-descriptors-outside-from-512',
    breaks: 'layout',
    does: 'Object descriptors are outside the slab for every size from 512 up.',
    rule: OBJECT_DESCRIPTOR_RULE,
    hint: 'The two kinds of descriptor have different tests. Try a size of 1022.',
    rules: { hasObjectDescriptorsInside: (size) => size < LARGE_OBJECT },
    appliesTo: ({ config, operations }) => config.objectDescriptor > 0 && operations.some(({ op }) => op === 'create'),
  },
  {
    id: 'constructs-on-alloc',
    breaks: 'constructors',
    does: 'An object is constructed when it is requested and destructed when it is freed.',
    rule: 'All the objects of a slab are constructed when it is made and destructed when it is reaped.',
    hint: 'Which work does a cache save by keeping freed objects?',
    rules: { callsFor: (event) => (event === 'object' ? 1 : 0) },
    appliesTo: ({ fields }) => fields.includes('constructed') || fields.includes('destructed'),
  },
  {
    id: 'lists-every-slot',
    breaks: 'listing',
    does: '`objects` goes on past the last slot in use.',
    rule: '`objects` stops at the last slot in use.',
    hint: 'Look at the end of the list in one of your steps.',
    rules: {
      slotsShown: ({ cache, objects }) => Array.from({ length: cache.capacity }, (_, at) => objects[at] ?? null),
    },
    appliesTo: ({ fields }) => fields.includes('slabs'),
  },
];
