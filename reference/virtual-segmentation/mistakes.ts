import { sum } from '../core/numbers.js';
import type { Exercise, Mistake } from '../core/technique.js';
import {
  allowsOffsetAtLimit,
  checksRightsFirst,
  ignoresRights,
  placementMistakes,
} from '../segmentation/common-mistakes.js';
import type { Rules } from './machine.js';
import type { Config, Operation } from './schema.js';

type Asked = Exercise<Config, Operation>;

const hasRights = ({ config }: Asked): boolean => config.rights?.some((rights) => rights !== 'rwx') ?? false;
const showsMemory = ({ fields }: Asked): boolean => fields.some((field) => field !== 'fault');
export const mayEvict = (asked: Asked): boolean =>
  showsMemory(asked) && sum(asked.config.segments) > asked.config.memory;
const usesOpt = (asked: Asked): boolean => mayEvict(asked) && asked.config.policy === 'opt';
const showsWriteBacks = (asked: Asked): boolean => mayEvict(asked) && asked.fields.includes('writtenBack');
const mayBeDirty = (asked: Asked): boolean =>
  showsWriteBacks(asked) && (asked.config.rights?.some((rights) => rights.includes('w')) ?? true);

export const mistakes: readonly Mistake<Config, Operation, Rules>[] = [
  allowsOffsetAtLimit,
  { ...ignoresRights, appliesTo: hasRights },
  { ...checksRightsFirst, appliesTo: (asked) => hasRights(asked) && asked.fields.includes('fault') },
  {
    id: 'loads-before-checking',
    breaks: 'check',
    does: 'An access that traps still loads its segment, or counts as a use of it.',
    rule: 'The checks come first, and a trap changes nothing.',
    hint: 'The size and rights of a segment are known while it is on disk.',
    rules: { loadsOnTrap: () => true },
    appliesTo: showsMemory,
  },
  {
    id: 'counts-future-traps',
    breaks: 'victim',
    does: 'OPT takes an access that will trap for the next use of its segment.',
    rule: 'An access that traps is no use of its segment, not even when OPT looks ahead.',
    hint: 'Would the access that you found ever need the segment in memory?',
    rules: { countsFutureTraps: () => true },
    appliesTo: usesOpt,
  },
  {
    id: 'keeps-unused-segments',
    breaks: 'victim',
    does: 'OPT passes over segments that are never used again.',
    rule: 'A segment that is never used again is the furthest away of all.',
    hint: 'What does your search for the next use return when it finds nothing?',
    rules: { distanceRank: (nextUse) => (nextUse === Infinity ? 1 : -nextUse) },
    appliesTo: usesOpt,
  },
  ...placementMistakes('refuses-exact-fit').map((mistake) => ({ ...mistake, appliesTo: mayEvict })),
  ...placementMistakes('never-merges').map((mistake) => ({
    ...mistake,
    hint: 'After an eviction, look at the blocks on either side.',
    appliesTo: mayEvict,
  })),
  {
    id: 'writes-back-clean',
    breaks: 'write-back',
    does: 'Every victim is written back.',
    rule: 'Only a dirty victim is written back.',
    hint: 'When is the copy on disk still good?',
    rules: { writesBack: () => true },
    appliesTo: showsWriteBacks,
  },
  {
    id: 'hit-leaves-segment-clean',
    breaks: 'write-back',
    does: 'A write to a segment that is already in memory does not make it dirty.',
    rule: 'Every write makes its segment dirty, hit or miss.',
    hint: 'Follow a segment that is loaded by a read and written later.',
    rules: { dirtyAfterHit: (before) => before },
    appliesTo: mayBeDirty,
  },
  {
    id: 'read-cleans-segment',
    breaks: 'write-back',
    does: 'A read makes a dirty segment clean again.',
    rule: 'A segment stays dirty until it is evicted.',
    hint: 'Follow a segment that is written and then read.',
    rules: { dirtyAfterHit: (_before, write) => write },
    appliesTo: mayBeDirty,
  },
  {
    id: 'stays-dirty',
    breaks: 'write-back',
    does: 'A segment that was written back is still dirty when it returns.',
    rule: 'A segment is loaded clean, unless the access that loads it is a write.',
    hint: 'What should an eviction do to the dirty bit?',
    rules: { dirtyOnLoad: (write, wasDirty) => write || wasDirty },
    appliesTo: mayBeDirty,
  },
];
