import type { Static } from '@sinclair/typebox';
import { Address, Count, Fields, Flag, List, Nullable, Op, Optional, Policy, Range, Size } from '../core/values.js';

const config = Fields({
  frames: Count('How many frames there are.', { minimum: 1, maximum: 4096 }),
  policy: Policy('Which page is the victim when no frame is empty.', {
    fifo: 'evict the page that was loaded longest ago; a hit changes nothing',
    lru: 'evict the page whose last access, hit or load, is longest ago',
    opt: 'evict the page whose next access is furthest away; pages never used again are furthest, and tie',
    clock:
      'look at the frame under the hand: if its use bit is set, clear it and move on to the next frame; if not, evict it',
    'enhanced-clock':
      'go round once from the hand for a page that is unused and clean, changing nothing; failing that go round for one that is unused and dirty, clearing the use bit of each page passed; failing that repeat both',
    lfu: 'evict the page with the fewest accesses since it was last loaded, the load included',
    mru: 'evict the page whose last access, hit or load, is the most recent',
  }),
  tieBreak: Policy('Which page goes when `opt` or `lfu` ties.', {
    'lowest-frame': 'of the tied pages, evict the one in the lowest frame',
    'highest-frame': 'of the tied pages, evict the one in the highest frame',
    'oldest-page': 'of the tied pages, evict the one that was loaded longest ago',
  }),
  useBit: Policy('The use bit of a page that has just been loaded, for both clocks.', {
    'set-on-load': 'a new page starts with its use bit set',
    'clear-on-load': 'a new page starts with its use bit clear',
  }),
  pageSize: Optional(Size('The size of a page, a power of two. Needed only by `access-address`.')),
  tlb: Count('How many entries the TLB has; 0 for no TLB.', { maximum: 4096, default: 0 }),
  tlbPolicy: Policy('Which entry a full TLB gives up.', {
    'tlb-lru': 'drop the entry that was added or hit longest ago',
    'tlb-fifo': 'drop the entry that was added longest ago',
  }),
});

const write = Flag('True for a write, which makes the page dirty.', { default: false });
const operations = [
  Op('access', 'Reads or writes a page.', { page: Count('The page number.'), write }),
  Op('access-address', 'Reads or writes the page that holds an address.', {
    address: Address('The virtual address.'),
    write,
  }),
];

const page = Count('A page number.');
const step = Fields({
  hit: Flag('True if the page was in a frame already.'),
  evicted: Nullable(Count('The page that gave up its frame, or `null` if none did.')),
  writeBack: Flag('True if the evicted page was dirty; false if it was clean or none was evicted.', { aside: true }),
  physical: Optional(Address('On `access-address`: frame × `pageSize` + offset.')),
  tlbHit: Optional(Flag('With a TLB: true if it held the page before this access.')),
  frames: List('The page in each frame, from frame 0, with `null` for an empty frame.', Nullable(page), {
    picture: 'frames',
  }),
  faults: Count('How many faults there have been so far.'),
  tlb: Optional(List('With a TLB: the pages that it holds, in any order.', page, { orderBy: [], aside: true })),
});

const ranges = Fields({ page: Optional(Range('The pages accessed.', page)) });

export const schema = { config, operations, step, ranges };
export type Config = Static<typeof config>;
export type Operation = Static<(typeof operations)[number]>;
export type Step = Static<typeof step>;
export type Ranges = Static<typeof ranges>;
