import { agree, type Rule } from '../core/rulebook.js';
import type { Config, Operation, Step } from './schema.js';

export const rulebook: readonly Rule<Config, Operation, Step>[] = [
  {
    id: 'binding',
    topic: 'binding',
    occasions: 'calls',
    on: ['call'],
    rule: 'Each process is bound to a library once: at its own first call, or at its `alloc`, as `policy` says.',
    hint: 'What must each process remember about each of its libraries?',
    check: (scene) => agree(scene, 'resolved'),
  },
  {
    id: 'copies',
    topic: 'keeping track of copies',
    occasions: 'steps',
    steers: true,
    rule: 'A copy is loaded when it is first needed, and leaves with the last process that is bound to it. Memory holds each copy once.',
    hint: 'List the copies in memory and their users by hand, up to that step.',
    check: (scene) => agree(scene, 'loaded', 'unloaded', 'libraries', 'memoryUsed'),
  },
  {
    id: 'static',
    topic: 'the figure for static linking',
    occasions: 'steps',
    rule: 'Under static linking every live process has its own copy of every library that it lists.',
    hint: 'Can two statically linked programs share anything?',
    check: (scene) => agree(scene, 'staticMemory'),
  },
];

export const optionRules = { policy: ['binding', 'copies'] };
