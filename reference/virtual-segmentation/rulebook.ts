import { goneFrom } from '../core/block-rules.js';
import { type Block, isFree } from '../core/blocks.js';
import { agree, agreeIn, allOf, isNull, type Rule, type Ruling, type Scene, UNSURE } from '../core/rulebook.js';
import { ownerOf } from './machine.js';
import type { Config, Operation, Step } from './schema.js';

type Seen = Scene<Config, Operation, Step>;

function unmergedIn(blocks: readonly Block[] = []): number | undefined {
  return blocks.find((block, position) => isFree(block) && blocks[position - 1]?.owner === null)?.start;
}

function checkVictims(scene: Seen): Ruling {
  const { before, actual, expected } = scene;
  const [wanted] = expected?.victims ?? [];
  const given = actual.victims?.map(ownerOf) ?? (actual.blocks && goneFrom(before.blocks, actual.blocks));
  if (wanted === undefined || given === undefined) return undefined;
  if (given.length === 0) return UNSURE;
  if (actual.victims ? actual.victims[0] !== wanted : !given.includes(ownerOf(wanted)))
    return `you evicted ${given.join(', ')}, but the policy begins with ${ownerOf(wanted)}`;
  // How many must go depends on merging and fitting too.
  return given.length === expected?.victims?.length ? (agree(scene, 'victims') ?? true) : UNSURE;
}

export const rulebook: readonly Rule<Config, Operation, Step>[] = [
  {
    id: 'check',
    topic: 'checking an access',
    occasions: 'accesses',
    rule: 'An access traps at the first check that fails: that the segment exists, that the offset is less than its size, that its rights allow the access. A trap changes nothing.',
    hint: 'Make the three checks by hand, in order, before you look at memory.',
    check(scene) {
      const isTrap = typeof scene.expected?.fault === 'string';
      return allOf(
        agree(scene, 'fault') ?? agreeIn(scene, 'physical', isNull),
        isTrap ? agree(scene, 'blocks') : undefined,
      );
    },
  },
  {
    id: 'hit',
    topic: 'the hit test',
    occasions: 'accesses',
    rule: 'An access is a hit if its segment is in memory, and then memory does not change.',
    hint: 'Look for the segment among the blocks before you do anything else.',
    check: (scene) => allOf(agree(scene, 'hit'), scene.expected?.hit ? agree(scene, 'blocks') : undefined),
  },
  {
    id: 'merge',
    topic: 'merging',
    occasions: 'evictions',
    steers: true,
    rule: 'The hole that a victim leaves merges at once with the holes on both sides of it.',
    hint: 'After an eviction, look at the blocks on either side.',
    check({ before, actual, expected }) {
      if (actual.blocks === undefined || !expected?.victims?.length) return undefined;
      if (unmergedIn(before.blocks) !== undefined) return UNSURE;
      const border = unmergedIn(actual.blocks);
      return border === undefined || `you did not merge the holes that meet at ${border}`;
    },
  },
  {
    id: 'victim',
    topic: 'choosing the victim',
    occasions: 'evictions',
    steers: true,
    rule: 'While there is no room, `policy` picks a victim among the segments in memory.',
    hint: 'Write down what your policy must know about each segment, and update it by hand on every access up to that step.',
    check: checkVictims,
  },
  {
    id: 'write-back',
    topic: 'writing back',
    occasions: 'evictions',
    rule: 'A victim is written back only if it was written since it was last loaded.',
    hint: 'Follow the dirty bit of that victim through its load, its hits and its eviction.',
    check: (scene) => (scene.expected?.victims?.length ? agree(scene, 'writtenBack') : undefined),
  },
  {
    id: 'placement',
    topic: 'placement',
    occasions: 'loads',
    steers: true,
    rule: 'A segment takes the low end of the hole that `placement` picks. Memory is compacted only as `compaction` says, and nothing is evicted while there is room.',
    hint: 'List the holes just before the segment is placed, and apply the options to them by hand.',
    check: (scene) => (scene.expected?.hit === false ? agree(scene, 'blocks', 'victims', 'moved') : undefined),
  },
  {
    id: 'translation',
    topic: 'translation',
    occasions: 'accesses',
    rule: "The physical address is the start of the segment's block plus the offset.",
    hint: 'Do you read the base after the segment has been loaded or moved?',
    check: (scene) => agree(scene, 'physical'),
  },
];

export const optionRules = {
  policy: ['victim'],
  placement: ['placement'],
  nextFitStart: ['placement'],
  compaction: ['placement'],
};
