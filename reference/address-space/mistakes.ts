import type { Exercise, Mistake } from '../core/technique.js';
import type { Config, Operation } from './schema.js';
import type { Rules } from './state.js';

type Asked = Exercise<Config, Operation>;

const MERGE_RULE = 'Regions that touch become one if, and only if, they agree in `rights` and `growsDown`.';
const STACK_RULE = 'A stack grows unless `address + 32 < esp`.';
const ENTRY_FIELDS = ['pages', 'frames', 'usage', 'freeFrames'];

/** The operations that a rule belongs to, and the fields of which one must be graded for it to show. */
const needs =
  (ops: readonly Operation['op'][], shownBy: readonly string[]) =>
  ({ operations, fields }: Asked): boolean =>
    ops.every((word) => operations.some(({ op }) => op === word)) && shownBy.some((field) => fields.includes(field));
const growsStacks = ({ operations, fields }: Asked): boolean =>
  operations.some((operation) => 'esp' in operation) && fields.some((field) => field !== 'address');

export const mistakes: readonly Mistake<Config, Operation, Rules>[] = [
  {
    id: 'never-merges',
    breaks: 'merge',
    does: 'Regions that touch are never merged.',
    rule: MERGE_RULE,
    hint: 'After an `mmap`, look at the regions on either side.',
    rules: { merges: () => false },
    appliesTo: needs(['mmap'], ['regions']),
  },
  {
    id: 'merges-unlike',
    breaks: 'merge',
    does: 'A new region swallows the regions that it touches, whatever their rights.',
    rule: MERGE_RULE,
    hint: 'A region has one set of rights. What would those of the merged one be?',
    rules: { merges: () => true },
    appliesTo: needs(['mmap'], ['regions']),
  },
  {
    id: 'refuses-exact-fit',
    breaks: 'placement',
    does: 'A gap of exactly the requested size is passed over.',
    rule: 'A gap fits if it is at least as large as the request.',
    hint: '`end` is the first address after a region. May another region start there?',
    rules: { fits: (gap, size) => gap.size > size },
    appliesTo: needs(['mmap'], ['address', 'regions']),
  },
  {
    id: 'never-splits',
    breaks: 'unmap',
    does: 'Unmapping the middle of a region loses the part above it too.',
    rule: 'Unmapping the middle of a region leaves two regions.',
    hint: 'A range can meet a region in four ways. Draw them.',
    rules: { survivors: (pieces) => pieces.slice(0, 1) },
    appliesTo: needs(['munmap'], ['regions', 'usage']),
  },
  {
    id: 'end-included',
    breaks: 'check',
    does: 'The address `end` is taken to be inside its region.',
    rule: 'A region holds the addresses from `start` up to, but not including, `end`.',
    hint: 'Look at the comparison that finds the region of an address.',
    rules: { holds: ({ start, end }, address) => start <= address && address <= end },
    appliesTo: needs(['access'], ['fault', 'value', 'physical', 'pages']),
  },
  {
    id: 'ignores-rights',
    breaks: 'check',
    does: 'A write to a region without `w` goes through.',
    rule: "The region's rights are checked before any page is mapped or copied.",
    hint: 'An entry can be write-protected for two reasons. Which one calls for a copy?',
    rules: { allowsWrite: () => true },
    appliesTo: needs(['access'], ['fault', 'physical', ...ENTRY_FIELDS]),
  },
  {
    id: 'ignores-esp',
    breaks: 'check',
    does: 'A stack grows however far below `esp` the address is.',
    rule: STACK_RULE,
    hint: 'What tells a push from a stray pointer?',
    rules: { mayGrow: () => true },
    appliesTo: growsStacks,
  },
  {
    id: 'no-room-below-esp',
    breaks: 'check',
    does: 'A stack never grows for an address below `esp`.',
    rule: STACK_RULE,
    hint: 'A push writes first and lowers the stack pointer afterwards.',
    rules: { mayGrow: (address, esp) => address >= esp },
    appliesTo: growsStacks,
  },
  {
    id: 'protects-child-only',
    breaks: 'fork',
    does: "After `fork` the parent's entries stay writable.",
    rule: '`fork` write-protects every entry in both processes.',
    hint: 'Let the parent write first. What does the child then read?',
    rules: { protectsParent: () => false },
    appliesTo: needs(['fork', 'access'], ['fault', 'value', 'physical', ...ENTRY_FIELDS]),
  },
  {
    id: 'copies-for-only-user',
    breaks: 'paging',
    does: 'A write-protected page is copied even when no other process maps its frame.',
    rule: 'A writer that is the only user of a frame keeps it, and the entry becomes writable.',
    hint: "Look at the frame's count before you take another frame.",
    rules: { mustCopy: () => true },
    appliesTo: needs(['fork', 'access'], ['physical', 'pages', 'frames']),
  },
  {
    id: 'copy-is-blank',
    breaks: 'paging',
    does: 'Copy on write gives the writer a frame of zeros.',
    rule: 'The new frame starts with every byte of the shared one.',
    hint: 'After a copy, read another byte of the same page.',
    rules: { copyOf: () => new Map() },
    appliesTo: needs(['fork', 'access'], ['value']),
  },
  {
    id: 'copy-keeps-count',
    breaks: 'paging',
    does: 'After a copy, the old frame still counts the writer.',
    rule: "A frame's count is the number of entries that map it.",
    hint: 'A copy changes two frames.',
    rules: { countAfterCopy: (count) => count },
    appliesTo: needs(['fork', 'access'], ['physical', 'pages', 'frames', 'freeFrames']),
  },
  {
    id: 'munmap-keeps-pages',
    breaks: 'unmap',
    does: 'Unmapping changes the regions but leaves their pages mapped.',
    rule: 'Unmapping a range removes its entries and lowers the counts of their frames.',
    hint: 'Unmap a page that has been written. Who has its frame now?',
    rules: { unmapsPages: () => false },
    appliesTo: needs(['munmap', 'access'], ENTRY_FIELDS),
  },
  {
    id: 'zero-page-in-rss',
    breaks: 'usage',
    does: '`rss` counts the entries that map the zero page.',
    rule: '`rss` counts only the entries that map a frame other than the zero page.',
    hint: 'Is any frame given to a process that only reads a new page?',
    rules: { isResident: () => true },
    appliesTo: (asked) => asked.config.firstRead === 'zero-page' && needs(['access'], ['usage'])(asked),
  },
];
