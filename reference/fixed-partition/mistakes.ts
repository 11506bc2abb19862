import { grades, uses } from '../core/exercises.js';
import type { Exercise, Mistake } from '../core/technique.js';
import type { Rules } from './partitions.js';
import type { Config, Operation } from './schema.js';

type Asked = Exercise<Config, Operation>;

const QUEUE_RULE = 'A freed partition goes at once to the earliest waiting process that may use it.';

export const isUnequal = ({ config }: Asked): boolean => new Set(config.partitions).size > 1;
const showsQueue = (asked: Asked): boolean =>
  asked.config.swapping === 'manual' &&
  (grades(asked, 'blocks', 'waiting', 'internalFragmentation') || uses(asked, 'free', 'swap-out'));

function breaksTies(asked: Asked): boolean {
  const { partitions, policy, queues } = asked.config;
  const goesBySize = policy === 'best-fit' || policy === 'worst-fit' || queues === 'queue-per-partition';
  return goesBySize && new Set(partitions).size < partitions.length && grades(asked, 'address', 'blocks');
}

export const mistakes: readonly Mistake<Config, Operation, Rules>[] = [
  {
    id: 'splits-partition',
    breaks: 'partitions',
    does: 'What a process leaves unused is split off as a free partition.',
    rule: 'A process occupies a whole partition, whose size never changes.',
    hint: 'Who can use the rest of a partition while a small process is in it?',
    rules: {
      occupy: (partition, owner, size) => [
        { start: partition.start, size, owner },
        ...(size < partition.size ? [{ start: partition.start + size, size: partition.size - size, owner: null }] : []),
      ],
    },
  },
  {
    id: 'refuses-exact-fit',
    breaks: 'placement',
    does: 'A partition of exactly the size of the process is passed over.',
    rule: 'A partition holds a process if it is at least as large.',
    hint: 'Try a process that is just as large as a partition.',
    rules: { fits: (partition, size) => partition.size > size },
  },
  {
    id: 'never-wraps',
    breaks: 'placement',
    does: 'Next fit gives up after the last partition.',
    rule: 'Next fit goes on from the first partition before it gives up.',
    hint: 'What about the free partitions below the one that was loaded last?',
    rules: { wraps: () => false },
    appliesTo: ({ config }) => config.policy === 'next-fit' && config.queues === 'one-queue',
  },
  {
    id: 'ties-go-high',
    breaks: 'placement',
    does: 'Of several equal free partitions, the last is taken.',
    rule: 'Of equal free partitions, the one with the lowest address is taken.',
    hint: 'What does your search do when it meets a second partition of the same size?',
    rules: { tieOrder: (inAddressOrder) => inAddressOrder.toReversed() },
    appliesTo: breaksTies,
  },
  {
    id: 'never-loads-waiting',
    breaks: 'queue',
    does: 'A freed partition stays empty although a process waits for it.',
    rule: QUEUE_RULE,
    hint: 'A `free` can change the queue as well as memory.',
    rules: { contenders: () => [] },
    appliesTo: showsQueue,
  },
  {
    id: 'head-of-queue-only',
    breaks: 'queue',
    does: 'Only the first waiting process is considered for a freed partition.',
    rule: QUEUE_RULE,
    hint: 'What if the first in line cannot use the partition, but the second can?',
    rules: { contenders: (waiting) => waiting.slice(0, 1) },
    appliesTo: (asked) => showsQueue(asked) && isUnequal(asked),
  },
  {
    id: 'latest-waiting-first',
    breaks: 'queue',
    does: 'A freed partition goes to the process that began to wait last.',
    rule: QUEUE_RULE,
    hint: 'From which end do you search the queue?',
    rules: { contenders: (waiting) => waiting.toReversed() },
    appliesTo: showsQueue,
  },
  {
    id: 'queues-oversized',
    breaks: 'queue',
    does: 'A process that is larger than every partition is put in the queue.',
    rule: 'A process that no partition could hold is refused, and does not wait.',
    hint: 'Could this process ever leave the queue?',
    rules: { refusesOversized: () => false },
    appliesTo: (asked) => grades(asked, 'waiting'),
  },
  {
    id: 'ignores-blocked',
    breaks: 'swapping',
    does: 'The victim is chosen by the size of its partition alone.',
    rule: 'A blocked process is swapped out before a ready one, even from a larger partition.',
    hint: '`block` and `ready` leave memory as it is, but matter later.',
    rules: { victimClass: () => 0 },
    appliesTo: ({ config: { swapping, partitions, queues } }) =>
      swapping !== 'manual' && partitions.length > (queues === 'one-queue' ? 1 : new Set(partitions).size),
  },
  {
    id: 'counts-free-partitions',
    breaks: 'report',
    does: 'Free partitions are counted as internal fragmentation.',
    rule: 'Internal fragmentation is the unused space inside occupied partitions.',
    hint: 'Is memory wasted if the next process can have it?',
    rules: { wasteWhenFree: ({ size }) => size },
    appliesTo: (asked) => grades(asked, 'internalFragmentation'),
  },
];
