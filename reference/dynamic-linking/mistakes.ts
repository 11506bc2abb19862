import type { Exercise, Mistake } from '../core/technique.js';
import { isLazy, type Rules, shares } from './machine.js';
import type { Config, Operation } from './schema.js';

type Asked = Exercise<Config, Operation>;

const STUB_RULE = 'Each process is bound to a library once, at its own first call.';
const UNLOAD_RULE = 'A shared copy leaves memory with the last process that is bound to it.';

const showsCopies = ({ config, fields }: Asked): boolean =>
  shares(config) && fields.some((field) => field !== 'resolved' && field !== 'staticMemory');
const showsStubs = ({ config, fields }: Asked): boolean => isLazy(config) && fields.includes('resolved');

export const mistakes: readonly Mistake<Config, Operation, Rules>[] = [
  {
    id: 'resolves-every-call',
    breaks: 'binding',
    does: 'A stub is resolved again on every call.',
    rule: STUB_RULE,
    hint: 'What is left of a stub after its first call?',
    rules: { resolves: ({ lazy }) => lazy },
    appliesTo: showsStubs,
  },
  {
    id: 'shares-stubs',
    breaks: 'binding',
    does: 'A call counts as resolving only when it loads the library.',
    rule: STUB_RULE,
    hint: 'The library is shared. Are the stubs?',
    rules: { resolves: ({ loads }) => loads },
    appliesTo: (asked) => showsStubs(asked) && shares(asked.config),
  },
  {
    id: 'never-unloads',
    breaks: 'copies',
    does: 'A shared library stays in memory for ever.',
    rule: UNLOAD_RULE,
    hint: 'How much memory should be in use when every process has ended?',
    rules: { stays: () => true },
    appliesTo: showsCopies,
  },
  {
    id: 'unloads-with-any-user',
    breaks: 'copies',
    does: 'A shared library leaves memory as soon as one of its users ends.',
    rule: UNLOAD_RULE,
    hint: 'Who else may be using the copy?',
    rules: { stays: (library, _others, leaver) => !leaver.bound.includes(library) },
    appliesTo: showsCopies,
  },
  {
    id: 'kept-by-non-callers',
    breaks: 'copies',
    does: 'A shared library stays for a process that lists it but has never called it.',
    rule: UNLOAD_RULE,
    hint: 'At which moment does a process become a user?',
    rules: { stays: (library, others) => others.some(({ libraries }) => libraries.includes(library)) },
    appliesTo: (asked) => showsCopies(asked) && isLazy(asked.config),
  },
  {
    id: 'counts-each-user',
    breaks: 'copies',
    does: 'A shared copy is added to the memory used once for each of its users.',
    rule: 'A shared copy takes its memory once, however many processes use it.',
    hint: 'Add up what is in memory, not what each process can reach.',
    rules: { timesCounted: (users) => users },
    appliesTo: ({ config, fields }) => shares(config) && fields.includes('memoryUsed'),
  },
  {
    id: 'static-counts-once',
    breaks: 'static',
    does: 'The figure for static linking counts each library only once.',
    rule: 'Under static linking every process has its own copy of every library that it lists.',
    hint: 'Can two statically linked programs share anything?',
    rules: { staticCopies: (lists) => [...new Set(lists.flat())] },
    appliesTo: ({ fields }) => fields.includes('staticMemory'),
  },
];
