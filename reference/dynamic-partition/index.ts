import { isFree, OS, tilingFacts } from '../core/blocks.js';
import { type NameUse, nameFaults, useOf } from '../core/names.js';
import type { Technique } from '../core/technique.js';
import { generate } from './generator.js';
import { checkConfig, complete, processesAtStart, startingMemory } from './layout.js';
import { machine, type Rules, type State } from './machine.js';
import { mistakes } from './mistakes.js';
import { example, prose } from './prose.js';
import { optionRules, rulebook } from './rulebook.js';
import { type Config, type Operation, type Ranges, type Step, schema } from './schema.js';

function usesOf(operation: Operation): NameUse[] {
  return operation.op === 'compact' || operation.id === OS ? [] : [useOf(operation)];
}

const dynamicPartition: Technique<Config, Operation, State, Step, Rules, Ranges> = {
  name: 'dynamic-partition',
  summary: 'Partitions cut to size: first, best, next and worst fit, compaction and swapping.',
  prose,
  example,
  schema,
  machine,
  rulebook,
  optionRules,
  mistakes,
  generate,
  complete,
  checkConfig,
  graded: ({ holes }) => (holes === undefined ? ['address', 'blocks'] : ['hole']),
  alsoGraded: 'The exam form, `holes`, is graded on `hole` alone.',
  optionApplies: (option, { config }) =>
    option === 'policy' || (option === 'nextFitStart' ? config.policy === 'next-fit' : config.holes === undefined),
  optionHints: {
    'first-fit': 'The search always starts at address 0 and stops at the first hole that fits. Should it?',
  },

  checkOperations: (operations, config) => [
    ...operations.flatMap((operation, index) =>
      'id' in operation && operation.id === OS
        ? [{ path: [index, 'id'], message: `"${OS}" is the operating system's own memory. Choose another name.` }]
        : [],
    ),
    ...nameFaults(operations, usesOf, processesAtStart(config)),
  ],

  facts({ blocks }, config, amount) {
    if (blocks === undefined) return [];
    const { walls } = startingMemory(config);
    const unmerged = blocks.flatMap((block, position) => {
      const next = blocks[position + 1];
      return next && isFree(block) && isFree(next) && !walls.includes(next.start)
        ? [`The holes at ${block.start} and ${next.start} are neighbours but are not merged.`]
        : [];
    });
    return [...tilingFacts(blocks, 0, config.memory ?? 0, amount), ...unmerged];
  },
};

export default dynamicPartition;
