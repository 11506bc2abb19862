import type { Technique } from '../core/technique.js';
import { checkConfig, checkOperations } from './checks.js';
import { generate } from './generator.js';
import { machine, type Rules, type State } from './machine.js';
import { mistakes } from './mistakes.js';
import { example, prose } from './prose.js';
import { optionRules, rulebook } from './rulebook.js';
import { type Config, type Operation, type Ranges, type Step, schema } from './schema.js';

const dynamicLinking: Technique<Config, Operation, State, Step, Rules, Ranges> = {
  name: 'dynamic-linking',
  summary: 'Dynamic loading, stubs and shared libraries, set against static linking by the memory used.',
  prose,
  example,
  schema,
  machine,
  rulebook,
  optionRules,
  mistakes,
  generate,
  checkConfig,
  checkOperations,
  graded: () => ['loaded', 'resolved', 'memoryUsed', 'staticMemory'],
  optionHints: {
    'lazy-linking': 'Your libraries are loaded at their first call and shared. Does this `policy` do both?',
    'load-time-linking': 'Your libraries are loaded at `alloc` and shared. Does this `policy` do both?',
    'dynamic-loading': 'Each process loads its own copy, at its first call. Does this `policy` do both?',
    'static-linking': 'Each process loads its own copies, at its `alloc`. Does this `policy` do both?',
  },

  facts: ({ loaded = [], resolved }) =>
    resolved === false && loaded.length > 0 ? ['The call loads a library, but binds nothing.'] : [],
};

export default dynamicLinking;
