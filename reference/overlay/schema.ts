import type { Static } from '@sinclair/typebox';
import { MemoryMap } from '../core/blocks.js';
import { Count, Fields, List, Name, Op, Optional, Policy, Size, Table } from '../core/values.js';

const id = Name('The module.');

const config = Fields({
  memory: Size('The memory that the program is given. It is at least what the program needs.'),
  modules: Table(
    'The parts of the program. A parent may be listed after its children.',
    {
      id,
      size: Size('Its size.', { maximum: 2 ** 40 }),
      parent: Optional(Name('The module above it in the tree; absent for a resident module.')),
    },
    { minItems: 1, maxItems: 64 },
  ),
  policy: Policy('What a call to a module that is already in memory does to the overlays below it.', {
    'path-only': 'every call displaces all the overlays that are not on its path, even if it loads nothing',
    'keep-deeper':
      'a call that loads nothing changes nothing, and any other call displaces all the overlays that are not on its path',
  }),
});

const operations = [
  Op('call', 'Runs a module, which must be brought into memory first.', { id }),
  Op('measure', 'Asks for the memory needed and the loads so far. It changes nothing.', {}),
];

const step = Fields({
  loaded: Optional(List('On `call`: the overlays that it loads, from the top of the tree down; may be empty.', id)),
  victims: Optional(List('On `call`: the overlays that it displaces, in address order.', id, { aside: true })),
  memoryNeeded: Optional(Size('On `measure`: the least memory in which every module of the program can be called.')),
  loads: Optional(Count('On `measure`: how many overlays the calls so far have loaded, counting each load.')),
  blocks: MemoryMap(
    'Every module in memory, as the `owner` of its block, in address order; then one free block up to `memory`, unless nothing is left.',
  ),
});

export const schema = { config, operations, step, ranges: Fields({}) };
export type Config = Static<typeof config>;
export type Module = Config['modules'][number];
export type Operation = Static<(typeof operations)[number]>;
export type Step = Static<typeof step>;
export type Ranges = Static<typeof schema.ranges>;
