import { tilingFacts } from '../core/blocks.js';
import type { Technique } from '../core/technique.js';
import { referenceFaults, rightsFaults, trapFacts } from '../segmentation/protection.js';
import { generate } from './generator.js';
import { machine, ownerOf, type Rules, type State } from './machine.js';
import { mayEvict, mistakes } from './mistakes.js';
import { example, prose } from './prose.js';
import { optionRules, rulebook } from './rulebook.js';
import { type Config, type Operation, type Ranges, type Step, schema } from './schema.js';

const virtualSegmentation: Technique<Config, Operation, State, Step, Rules, Ranges> = {
  name: 'virtual-segmentation',
  summary: 'Segments loaded on first use: eviction, compaction, write-backs, limits and rights.',
  prose,
  example,
  schema,
  machine,
  rulebook,
  optionRules,
  mistakes,
  generate,
  checkOperations: referenceFaults,
  shorthands: { addresses: 'access' },
  graded: () => ['hit', 'victims', 'writtenBack', 'physical', 'fault', 'blocks'],
  optionHints: {
    fifo: 'A hit changes nothing in your order of eviction. Should it?',
    lru: 'Every hit moves its segment to the back of your order of eviction. Should it?',
  },
  optionApplies: (option, exercise) =>
    mayEvict(exercise) && (option !== 'nextFitStart' || exercise.config.placement === 'next-fit'),

  checkConfig: ({ memory, segments, rights }) => [
    ...segments.flatMap((size, segment) => {
      const message = `Segment ${segment} can never be loaded. Make it ${memory} or less, or "memory" at least ${size}.`;
      return size > memory ? [{ path: ['segments', segment], message }] : [];
    }),
    ...rightsFaults(segments, rights, ['rights']),
  ],

  facts(step, { memory, segments }, amount) {
    const { blocks, hit, victims = [] } = step;
    const facts = trapFacts(step);
    if (hit && victims.length > 0) facts.push('A segment is evicted on a hit.');
    segments.forEach((size, segment) => {
      const block = blocks?.find(({ owner }) => owner === ownerOf(segment));
      if (block === undefined) return;
      if (block.size !== size) facts.push(`${block.owner} is ${amount(size)}, but its block is ${amount(block.size)}.`);
      if (victims.includes(segment)) facts.push(`${block.owner} is evicted but still in memory.`);
    });
    return blocks ? [...facts, ...tilingFacts(blocks, 0, memory, amount)] : facts;
  },
};

export default virtualSegmentation;
