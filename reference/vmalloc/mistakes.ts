import type { Mistake } from '../core/technique.js';
import { PAGE } from '../page-frames/layout.js';
import type { Rules } from './machine.js';
import { entryOf } from './mapping.js';
import { startOf } from './range.js';
import type { Config, Operation } from './schema.js';

const FIT_RULE = 'An area takes the lowest address at which its pages and its guard gap fit.';
const TABLE_RULE = 'A page whose directory entry has no page table first takes a frame for that table.';

export const mistakes: readonly Mistake<Config, Operation, Rules>[] = [
  {
    id: 'no-guard-gap',
    breaks: 'size',
    does: 'Areas follow each other with no gap.',
    rule: 'A guard gap of 4096 bytes follows every area.',
    hint: 'What should happen when code runs one byte past the end of its area?',
    rules: { guardGap: () => 0 },
  },
  {
    id: 'size-without-guard-gap',
    breaks: 'size',
    does: "An area's `size` leaves out the guard gap.",
    rule: 'The size in the descriptor is that of the pages plus 4096.',
    hint: 'Compare `size` with `end` less `start`. Should they be equal?',
    rules: { descriptorSize: ({ frames }) => frames.length * PAGE },
    appliesTo: ({ fields }) => fields.includes('areas'),
  },
  {
    id: 'extra-page',
    breaks: 'size',
    does: 'A request that is a whole number of pages gets one page more.',
    rule: '`size` is rounded up to whole pages.',
    hint: 'Try your rounding on a request of exactly 8192.',
    rules: { pagesFor: (size) => Math.floor(size / PAGE) + 1 },
  },
  {
    id: 'refuses-exact-fit',
    breaks: 'placement',
    does: 'A hole of exactly the size needed is passed over.',
    rule: FIT_RULE,
    hint: 'Free an area between two others and request the same size again. Where does it go?',
    rules: { fits: (hole, size) => hole.size > size },
  },
  {
    id: 'best-fit',
    breaks: 'placement',
    does: 'The smallest hole that fits is taken.',
    rule: FIT_RULE,
    hint: 'The search can stop at the first hole that fits.',
    rules: { fit: () => 'best-fit' },
  },
  {
    id: 'skips-holes',
    breaks: 'placement',
    does: 'Areas go to the largest free stretch, passing over the holes that freed areas left.',
    rule: FIT_RULE,
    hint: 'Start every search at `start`, and look between the areas too.',
    rules: { fit: () => 'worst-fit' },
  },
  {
    id: 'tables-cost-nothing',
    breaks: 'frames',
    does: 'Page tables take no frames.',
    rule: TABLE_RULE,
    hint: 'Count the frames that the very first area takes. Where are its entries written?',
    rules: { tableTakesFrame: () => false },
  },
  {
    id: 'table-for-first-page-only',
    breaks: 'frames',
    does: 'An area that crosses into another directory entry makes no page table there.',
    rule: TABLE_RULE,
    hint: 'One page table covers 4M. For which pages do you look at the directory?',
    rules: { needsTable: (page) => page === 0 },
    appliesTo: ({ config }) => entryOf(startOf(config)) < entryOf(config.end - PAGE - 1),
  },
  {
    id: 'leaks-on-failure',
    breaks: 'frames',
    does: 'A request that runs out of frames keeps those that it had taken.',
    rule: 'A request that fails halfway gives everything back.',
    hint: 'Compare `freeFrames` before and after a refused request.',
    rules: { undoesFailure: () => false },
  },
  {
    id: 'checks-size-against-free-frames',
    breaks: 'size',
    does: 'A request for more pages than there are free frames is refused with `bad-size`.',
    rule: 'The check on size counts all the frames of the machine, free or not.',
    hint: 'Running out of free frames has a refusal of its own.',
    rules: { mostPages: (_all, free) => free },
    appliesTo: ({ fields }) => fields.includes('refusal'),
  },
];
