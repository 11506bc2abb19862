import type { Static } from '@sinclair/typebox';
import { givenRegionColumns, regionColumns, writeArguments } from '../address-space/schema.js';
import { Count, Fields, Hex, List, Name, Nullable, Op, Optional, Policy, Range, Size, Table } from '../core/values.js';

const config = Fields({
  startBrk: Hex('Where the heap starts, on a page boundary.', { default: 0x08050000 }),
  header: Size('The bytes at the start of each block that the caller does not get; a multiple of `alignment`.', {
    minimum: 0,
    maximum: 4096,
    default: 8,
  }),
  alignment: Size('The size of every block is a multiple of this power of two.', { maximum: 4096, default: 8 }),
  limit: Optional(Size('The most that `brk - startBrk` may be.', { maximum: 0xffffffff })),
  regions: Table('The other regions of the process, in any order; no two that touch are alike.', givenRegionColumns, {
    default: [],
    maxItems: 256,
    picture: 'regions',
    aside: true,
  }),
  policy: Policy('Which free block serves a request.', {
    'first-fit': 'take the first block in the free list that is large enough',
    'best-fit': 'take the smallest block that is large enough; of equals, the first in the free list',
    'next-fit':
      'whatever the order of the list, take the lowest block that is large enough and ends above the rover, or else the lowest that is large enough; the rover starts at `startBrk`, and moves only to the end of each block given out',
    'worst-fit': 'take the largest block, if it is large enough; of equals, the first in the free list',
  }),
  order: Policy('The order of the free list.', {
    'address-order': 'the free list runs from the lowest address up',
    lifo: 'a block that enters the free list goes to its front',
    fifo: 'a block that enters the free list goes to its back',
  }),
  coalescing: Policy('When free blocks that are neighbours merge.', {
    immediate: 'a freed block merges at once with the free block just before it and the one just after it',
    deferred:
      '`free` merges nothing; when a request finds no block, every run of free neighbours is merged, taking the place in the list of its lowest block, and the search is made again',
    'never-merge': 'free blocks are never merged',
  }),
  spacing: Policy('How near the heap may grow to the region above it.', {
    'may-touch': 'the region of the heap may end where the next one starts, as in the source notes',
    'guard-page': 'an unmapped page must be left below the next region, as in the kernel',
  }),
});

const id = Name('The name of the request.');
const size = Size('How many bytes are wanted.', { maximum: 0xffffffff });
const operations = [
  Op('malloc', 'Requests memory.', { id, size }),
  Op('calloc', 'Requests `count × size` bytes, and sets them to 0.', {
    id,
    count: Count('How many elements.', { minimum: 1, maximum: 2 ** 20 }),
    size: Size('The size of one element.', { maximum: 0xffffffff }),
  }),
  Op('free', 'Releases a request.', { id }),
  Op('brk', 'Moves the end of the heap.', { address: Hex('The new `brk`; a multiple of `alignment`.') }),
  Op('access', 'Reads or writes one byte of a request.', {
    id,
    offset: Count('Counted from the `address` that the request was given; less than the bytes that it asked for.'),
    ...writeArguments,
  }),
];

const step = Fields({
  address: Optional(
    Nullable(Hex('On `malloc` and `calloc`: the first address after the header, or `null` if refused.')),
  ),
  value: Optional(Nullable(Count('On an `access` that reads: the byte, or `null` if the request was refused.'))),
  brk: Hex('The end of the heap, on every step. It is what `brk` returns: the new value, or the old one if refused.'),
  blocks: Table(
    'Every block from `startBrk` up to `brk`, in address order; none while the heap is empty.',
    {
      start: Hex('Where the block begins: the address of its header.'),
      size: Size('The size of the block, header included.', { minimum: 0 }),
      owner: Nullable(Name('The request that holds it; `null` if it is free.')),
    },
    { picture: 'memory-map', orderBy: ['start', 'size'] },
  ),
  freeList: List('The `start` of each free block, from the front of the list.', Hex('A free block.'), { aside: true }),
  regions: Table("The regions of the process, the heap's among them, in any order.", regionColumns, {
    picture: 'regions',
    orderBy: ['start'],
  }),
});

const ranges = Fields({ size: Optional(Range('The sizes requested.', size)) });

export const schema = { config, operations, step, ranges };
export type Config = Static<typeof config>;
export type Operation = Static<(typeof operations)[number]>;
export type Step = Static<typeof step>;
export type Ranges = Static<typeof ranges>;
