import { grades, uses } from '../core/exercises.js';
import { sum } from '../core/numbers.js';
import type { Exercise, Mistake } from '../core/technique.js';
import { bitsAt, decodeDescriptor, splitSelector } from './bits.js';
import { directoriesOf } from './checks.js';
import type { Rules } from './machine.js';
import { type Config, hasPaging, isProtected, type Operation } from './schema.js';

type Asked = Exercise<Config, Operation>;

export const gradesAccess = (asked: Asked): boolean => grades(asked, 'physical', 'fault');
export const gradesTlb = (asked: Asked): boolean => asked.config.tlb > 0 && grades(asked, 'tlbHit', 'tlb');
const gradesSegments = (asked: Asked): boolean =>
  isProtected(asked.config) && (gradesAccess(asked) || grades(asked, 'linear'));
const gradesPages = (asked: Asked): boolean => hasPaging(asked.config) && gradesAccess(asked);
const gradesBits = (asked: Asked): boolean => hasPaging(asked.config) && grades(asked, 'accessed');
const hasLargePage = ({ config }: Asked): boolean => config.entries.some(({ large, present }) => large && present);
const GRANULAR_RULE = 'With `granular`, the last valid offset is `limit` × 4096 + 4095.';

export const mistakes: readonly Mistake<Config, Operation, Rules>[] = [
  {
    id: 'segment-as-high-word',
    breaks: 'descriptor',
    does: 'A real-mode segment number is shifted left by 16 bits.',
    rule: 'In real mode the base is the segment number × 16.',
    hint: 'How many bits does a multiplication by 16 shift?',
    rules: { realBase: (segment) => segment * 2 ** 16 },
    appliesTo: (asked) => asked.config.mode === 'real' && grades(asked, 'base', 'linear', 'physical', 'registers'),
  },
  {
    id: 'ignores-ti',
    breaks: 'descriptor',
    does: 'Every selector is looked up in the GDT.',
    rule: 'A selector whose TI is 1 names a descriptor in the LDT.',
    hint: 'What lies between the index and the RPL?',
    rules: { split: (selector) => ({ ...splitSelector(selector), ti: 0 }) },
    appliesTo: gradesSegments,
  },
  {
    id: 'ignores-rpl',
    breaks: 'descriptor',
    does: 'A data register is loaded whenever the CPL allows it, whatever the RPL.',
    rule: 'The DPL must be at least the CPL and at least the RPL.',
    hint: 'Follow the kernel as it loads a selector that ends in binary 11.',
    rules: { mayLoadData: (dpl, cpl) => dpl >= cpl },
    appliesTo: (asked) => gradesSegments(asked) && (asked.config.cpl < 3 || asked.config.csLoad === 'rpl-sets-cpl'),
  },
  {
    id: 'privilege-reversed',
    breaks: 'descriptor',
    does: 'A higher privilege number is treated as more privileged.',
    rule: 'Level 0 has the most privilege: the DPL must be at least the CPL and the RPL.',
    hint: 'Should level 3 be able to load a segment of level 0?',
    rules: { mayLoadData: (dpl, cpl, rpl) => dpl <= Math.min(cpl, rpl) },
    appliesTo: gradesSegments,
  },
  {
    id: 'refuses-last-offset',
    breaks: 'segmentation',
    does: 'The last valid offset of a segment faults.',
    rule: 'On x86 the limit gives the last valid offset, not the length.',
    hint: 'How many bytes does a segment with limit 0 have?',
    rules: { isWithin: (offset, lastOffset) => offset < lastOffset },
    appliesTo: (asked) => asked.config.mode !== 'paging' && (gradesAccess(asked) || grades(asked, 'linear')),
  },
  {
    id: 'ignores-granularity',
    breaks: 'descriptor',
    does: 'The limit always counts bytes.',
    rule: GRANULAR_RULE,
    hint: 'How can a limit of 20 bits describe a segment of 4G?',
    rules: { lastOffset: ({ limit }) => limit },
    appliesTo: gradesSegments,
  },
  {
    id: 'cuts-last-unit',
    breaks: 'descriptor',
    does: 'A granular segment ends at the first byte of its last 4096.',
    rule: GRANULAR_RULE,
    hint: 'Where should a granular segment with limit 0xFFFFF end?',
    rules: { lastOffset: ({ limit, granular }) => (granular ? limit * 4096 : limit) },
    appliesTo: gradesSegments,
  },
  {
    id: 'rereads-descriptor',
    breaks: 'segmentation',
    does: 'An access reads the descriptor from its table again.',
    rule: 'A register keeps the descriptor as it was when loaded, until it is loaded again.',
    hint: 'What does your register hold besides the selector? Is it a copy?',
    rules: { segmentInUse: (_cached, reread) => reread },
    appliesTo: (asked) => gradesSegments(asked) && uses(asked, 'set-descriptor', 'write-descriptor'),
  },
  {
    id: 'drops-top-of-base',
    breaks: 'descriptor',
    does: "The top byte of a descriptor's base is lost.",
    rule: 'The base is stored in three pieces.',
    hint: 'Count the bits of the base that you collect from the 8 bytes.',
    rules: { decode: (high, low) => decodeDescriptor(high % 2 ** 24, low) },
    appliesTo: (asked) => uses(asked, 'write-descriptor') && grades(asked, 'base', 'linear', 'physical', 'registers'),
  },
  {
    id: 'signed-shift',
    breaks: 'paging',
    does: 'Addresses from 0x80000000 up get a negative directory index.',
    rule: 'Addresses are unsigned 32-bit numbers.',
    hint: 'Print `0xC0000000 >> 22`. Is it what you expect?',
    rules: {
      indexAt: (linear, { name, shift, bits }) =>
        name === 'directory' ? linear >> shift : bitsAt(linear, shift, bits),
    },
    appliesTo(asked) {
      const { widths, entries } = asked.config;
      const directories = directoriesOf(asked.config);
      const isHigh = (index: number): boolean => index >= 2 ** (widths[0] ?? 0) / 2;
      return (
        gradesPages(asked) &&
        sum(widths) === 32 &&
        entries.some(({ table, index }) => directories.includes(table) && isHigh(index))
      );
    },
  },
  {
    id: 'user-reaches-page-offset',
    breaks: 'paging',
    does: 'PAGE_OFFSET itself counts as a user address.',
    rule: "PAGE_OFFSET is the first of the kernel's addresses.",
    hint: 'What is the last address that user mode may use?',
    rules: { isKernelSpace: (linear, pageOffset) => linear > pageOffset },
    appliesTo: (asked) =>
      hasPaging(asked.config) &&
      grades(asked, 'fault') &&
      (asked.config.pageOffset ?? Infinity) < 2 ** sum(asked.config.widths),
  },
  {
    id: 'ignores-page-size',
    breaks: 'paging',
    does: 'An entry that maps a large page is followed as if it led to a table.',
    rule: 'A `large` entry ends the walk.',
    hint: 'Which flag must you read before you go down a level?',
    rules: { mapsLargePage: () => false },
    appliesTo: (asked) => gradesPages(asked) && hasLargePage(asked),
  },
  {
    id: 'short-large-offset',
    breaks: 'paging',
    does: 'A large page gets the offset of a small one.',
    rule: 'In a large page, all the bits that the walk has not used are the offset.',
    hint: 'How many bits does it take to reach every byte of the page?',
    rules: { offsetIn: (linear, _size, smallSize) => linear % smallSize },
    appliesTo: (asked) => hasLargePage(asked) && grades(asked, 'physical'),
  },
  {
    id: 'last-entry-rights-only',
    breaks: 'paging',
    does: 'Only the entry that maps the page is checked for rights.',
    rule: 'Every entry on the way to a page must allow the access.',
    hint: 'Look at the rights of the directory entry too.',
    rules: { guards: (path) => path.slice(-1) },
    appliesTo(asked) {
      const { entries } = asked.config;
      const restricting = entries.filter(({ user, rights, large }) => !large && (!user || rights === 'r'));
      const restricts = restricting.some((upper) =>
        entries.some(
          (lower) =>
            lower.table === upper.frame &&
            ((lower.user && !upper.user) || (lower.rights === 'rw' && upper.rights === 'r')),
        ),
      );
      return gradesPages(asked) && restricts;
    },
  },
  {
    id: 'directory-never-accessed',
    breaks: 'bits',
    does: 'Only the entry that maps the page gets its accessed bit.',
    rule: 'An access sets the accessed bit of every entry on the way to its page.',
    hint: 'How many entries does one walk use?',
    rules: { markedAccessed: (path) => path.slice(-1) },
    appliesTo: gradesBits,
  },
  {
    id: 'tlb-hit-leaves-page-clean',
    breaks: 'bits',
    does: 'A write that hits the TLB does not set the dirty bit.',
    rule: 'Every write that succeeds sets the dirty bit, with a walk or without.',
    hint: 'Follow a page that is read and then written.',
    rules: { dirties: (write, tlbHit) => write && !tlbHit },
    appliesTo: (asked) => gradesBits(asked) && asked.config.tlb > 0,
  },
  {
    id: 'never-flushes',
    breaks: 'tlb',
    does: 'The TLB keeps its entries when the address space changes.',
    rule: 'Every `switch` empties the TLB.',
    hint: 'Whose pages does the TLB describe after a switch?',
    rules: { tlbAfterSwitch: (tlb) => tlb },
    appliesTo: (asked) => gradesTlb(asked) && uses(asked, 'switch'),
  },
];
