import type { Static } from '@sinclair/typebox';
import { Count, Fields, Flag, List, Name, Op, Optional, Policy, Range, Size, Table } from '../core/values.js';

/** Keeps the total for any number of processes exact. */
const BOUNDED = { maximum: 2 ** 34 };

const library = Name('The library.');
const id = Name('The process.');

const config = Fields({
  libraries: Table(
    'The libraries or routines on disk. Each is loaded as a whole.',
    { id: library, size: Size('The size of one copy.', BOUNDED) },
    { minItems: 1, maxItems: 32 },
  ),
  policy: Policy('When a process is bound to a library, and whether copies are shared.', {
    'lazy-linking': 'a process is bound to a library at its first call to it, through a stub, and copies are shared',
    'load-time-linking': 'a process is bound to all its libraries at its `alloc`, and copies are shared',
    'dynamic-loading': 'a process is bound to a library at its first call to it, and gets a private copy',
    'static-linking': 'a process is bound to all its libraries at its `alloc`, and gets a private copy of each',
  }),
});

const operations = [
  Op('alloc', 'Starts a process.', {
    id,
    size: Size('The size of its own code and data, without any library.', BOUNDED),
    libraries: List('The libraries that it may call.', library, { minItems: 1, maxItems: 32 }),
  }),
  Op('call', 'A process calls one of its libraries.', { id, library }),
  Op('free', 'Ends a process.', { id }),
];

const step = Fields({
  loaded: Optional(
    List('On `alloc` and `call`: the libraries of which this step loads a copy, in any order; may be empty.', library, {
      orderBy: [],
    }),
  ),
  resolved: Optional(Flag('On `call`: whether this very call binds the process to the library.')),
  unloaded: Optional(
    List('On `free`: the libraries of which a copy leaves memory, in any order; may be empty.', library, {
      orderBy: [],
      aside: true,
    }),
  ),
  memoryUsed: Size('The own sizes of the live processes, plus every copy of a library in memory.', { minimum: 0 }),
  staticMemory: Size('What `memoryUsed` would be for the same processes under `static-linking`.', { minimum: 0 }),
  libraries: Table(
    'Each library that is in memory, in any order.',
    {
      id: library,
      copies: Count('How many copies of it are in memory.'),
      users: List('The live processes that are bound to it, in any order.', id, { orderBy: [] }),
    },
    { orderBy: ['id'], aside: true },
  ),
});

const ranges = Fields({ size: Optional(Range('The own sizes of the processes.', Size('A size.', BOUNDED))) });

export const schema = { config, operations, step, ranges };
export type Config = Static<typeof config>;
export type Operation = Static<(typeof operations)[number]>;
export type Step = Static<typeof step>;
export type Ranges = Static<typeof ranges>;
