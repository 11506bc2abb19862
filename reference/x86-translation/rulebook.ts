import { agree, allOf, isBroken, type Rule } from '../core/rulebook.js';
import { type Config, hasPaging, type Operation, type Step } from './schema.js';

export const rulebook: readonly Rule<Config, Operation, Step>[] = [
  {
    id: 'descriptor',
    topic: 'reading a descriptor',
    occasions: 'loads and descriptors',
    on: ['load', 'set-descriptor', 'write-descriptor'],
    steers: true,
    rule: 'A selector names a descriptor by its index and TI. A load makes every check in order, and the register then caches the base and the last valid offset.',
    hint: 'Split the selector into its fields, and take the checks and the limit one at a time.',
    check: (scene) => agree(scene, 'fault', 'base', 'lastOffset', 'selectorFields', 'cpl', 'registers'),
  },
  {
    id: 'segmentation',
    topic: 'segmentation',
    occasions: 'logical accesses',
    on: ['access-logical'],
    rule: "An access is checked against the rights and last valid offset that its register caches. The linear address is that register's base plus the offset.",
    hint: 'What does the register hold since its last load? Is the last offset itself allowed?',
    check(scene) {
      const isOurs = scene.expected?.linear === null || !hasPaging(scene.config);
      return allOf(agree(scene, 'linear'), isOurs ? agree(scene, 'fault', 'physical') : undefined);
    },
  },
  {
    id: 'tlb',
    topic: 'the TLB',
    occasions: 'accesses and switches',
    on: ['access', 'access-logical', 'switch'],
    steers: true,
    rule: 'A page enters the TLB after an access that succeeds, in place of the entry that `tlbPolicy` picks. Every `switch` empties it.',
    hint: 'Follow the entries of the TLB by hand up to that step.',
    check(scene) {
      // What enters the TLB depends on the walk.
      const isWalkRight = !isBroken(agree(scene, 'fault', 'physical'));
      return allOf(agree(scene, 'tlbHit'), isWalkRight ? agree(scene, 'tlb') : undefined);
    },
  },
  {
    id: 'paging',
    topic: 'the page walk',
    occasions: 'accesses',
    on: ['access', 'access-logical'],
    rule: 'User mode stays below PAGE_OFFSET. Each field of the address indexes one table, every entry on the way must be present and allow the access, and a `large` entry ends the walk.',
    hint: 'Split that address into its fields, as an unsigned number, and look each entry up by hand.',
    check: (scene) => (hasPaging(scene.config) ? agree(scene, 'fault', 'physical', 'linearFields', 'walk') : undefined),
  },
  {
    id: 'bits',
    topic: 'setting the accessed and dirty bits',
    occasions: 'accesses',
    on: ['access', 'access-logical'],
    rule: 'An access that succeeds sets the accessed bit of every entry on the way, and a write sets the dirty bit of the last.',
    hint: 'How many entries does one walk use, and what happens on a TLB hit?',
    check: (scene) => agree(scene, 'accessed'),
  },
];

export const optionRules = {
  csLoad: ['descriptor'],
  a20: ['segmentation'],
  writeProtect: ['paging'],
  tlbPolicy: ['tlb'],
};
