import { isPowerOfTwo } from '../core/numbers.js';
import type { Fault, Technique } from '../core/technique.js';
import { generate } from './generator.js';
import { machine, type Rules, type State } from './machine.js';
import { mistakes, usesClock } from './mistakes.js';
import { example, prose } from './prose.js';
import { optionRules, rulebook } from './rulebook.js';
import { type Config, type Operation, type Ranges, type Step, schema } from './schema.js';

const virtualPaging: Technique<Config, Operation, State, Step, Rules, Ranges> = {
  name: 'virtual-paging',
  summary: 'Demand paging with FIFO, LRU, OPT, the clocks, LFU and MRU, and an optional TLB.',
  prose,
  example,
  schema,
  machine,
  rulebook,
  optionRules,
  mistakes,
  generate,
  shorthands: { references: 'access', addresses: 'access-address' },
  graded: ({ tlb }) => ['hit', 'evicted', 'frames', ...(tlb > 0 ? ['tlbHit'] : [])],
  alsoGraded: 'With a TLB, `tlbHit` too.',
  optionHints: {
    fifo: 'A hit changes nothing in your order of eviction. Should it?',
    lru: 'Every hit moves its page to the back of your order of eviction. Should it?',
  },

  optionApplies(option, exercise) {
    const { policy, tlb } = exercise.config;
    if (option === 'tieBreak') return policy === 'opt' || policy === 'lfu';
    if (option === 'useBit') return usesClock(exercise);
    return option !== 'tlbPolicy' || tlb > 1;
  },

  checkConfig({ frames, pageSize = 1 }) {
    const fault = (message: string): Fault[] => [{ path: ['pageSize'], message }];
    if (!isPowerOfTwo(pageSize)) return fault(`"pageSize" must be a power of two, such as 4K, but it is ${pageSize}.`);
    return frames * pageSize > 2 ** 48
      ? fault('Memory is larger than 2^48. Use smaller pages or a larger "unit".')
      : [];
  },

  checkOperations(operations, { pageSize }) {
    const first = operations.findIndex(({ op }) => op === 'access-address');
    const message = 'An address needs a page size. Add "pageSize" to "config".';
    return first >= 0 && pageSize === undefined ? [{ path: [first], message }] : [];
  },

  facts({ frames, hit, evicted = null }, config) {
    const facts: string[] = [];
    if (frames && frames.length !== config.frames)
      facts.push(`The list of frames has length ${frames.length}, not ${config.frames}.`);
    const twice = frames?.find((page, frame) => page !== null && frames.indexOf(page) < frame);
    if (twice !== undefined) facts.push(`Page ${twice} is in two frames.`);
    if (hit && evicted !== null) facts.push(`Page ${evicted} is evicted on a hit.`);
    if (evicted !== null && frames?.includes(evicted)) facts.push(`Page ${evicted} is evicted but still in a frame.`);
    if (evicted !== null && frames?.includes(null)) facts.push(`Page ${evicted} is evicted although a frame is empty.`);
    return facts;
  },
};

export default virtualPaging;
