import { sum } from '../core/numbers.js';
import type { Exercise, Mistake } from '../core/technique.js';
import type { Rules } from './machine.js';
import type { Config, Module, Operation } from './schema.js';
import { isResident, largestPath, memoryNeeded, pathsOf, pathTo, totalSize } from './tree.js';

type Asked = Exercise<Config, Operation>;

const LOAD_RULE = 'A call loads the overlays on its path that are not in memory yet.';
const NEED_RULE = 'A program needs its resident modules and its largest path of overlays.';

const depthOf = (modules: readonly Module[]): number => Math.max(...pathsOf(modules).map((path) => path.length));
export const hasOverlays = ({ config }: Asked): boolean => depthOf(config.modules) > 0;
const isDeep = ({ config }: Asked): boolean => depthOf(config.modules) > 1;

function largestOfEachLevel(modules: readonly Module[]): number {
  const paths = pathsOf(modules);
  const largestAt = (level: number): number => Math.max(...paths.map((path) => path[level]?.size ?? 0));
  return sum(Array.from({ length: depthOf(modules) }, (_, level) => largestAt(level)));
}

/** A wrong way to work out the memory needed. It can show wherever it gives another number. */
function measuring(
  wrong: Rules['memoryNeeded'],
): Pick<Mistake<Config, Operation, Rules>, 'rule' | 'rules' | 'appliesTo'> {
  return {
    rule: NEED_RULE,
    rules: { memoryNeeded: wrong },
    appliesTo: ({ config: { modules }, fields, operations }) =>
      fields.includes('memoryNeeded') &&
      operations.some(({ op }) => op === 'measure') &&
      wrong(modules) !== memoryNeeded(modules),
  };
}

export const mistakes: readonly Mistake<Config, Operation, Rules>[] = [
  {
    id: 'skips-ancestors',
    breaks: 'load',
    does: 'Only the module that is called is loaded, not those above it.',
    rule: LOAD_RULE,
    hint: 'Call a module whose parent is not in memory.',
    rules: { toLoad: (path, inMemory) => path.slice(-1).filter((id) => !inMemory.includes(id)) },
    appliesTo: isDeep,
  },
  {
    id: 'reloads-path',
    breaks: 'load',
    does: 'Overlays that are in memory already are loaded again.',
    rule: LOAD_RULE,
    hint: 'Call the same overlay twice in a row.',
    rules: { toLoad: (path) => [...path] },
    appliesTo: (asked) => hasOverlays(asked) && (asked.fields.includes('loaded') || asked.fields.includes('loads')),
  },
  {
    id: 'displaces-sibling-only',
    breaks: 'displacement',
    does: 'An overlay is displaced only by one that starts at the same address.',
    rule: 'When an overlay is displaced, so is everything below it in the tree.',
    hint: 'What becomes of a child when its parent is overwritten?',
    rules: {
      isDisplaced(overlay, path, modules) {
        const own = pathTo(overlay, modules);
        return own.length <= path.length && own.slice(0, -1).every(({ id }, level) => id === path[level]);
      },
    },
    appliesTo: (asked) => (asked.config.policy === 'path-only' ? hasOverlays(asked) : isDeep(asked)),
  },
  {
    id: 'adds-all-modules',
    breaks: 'need',
    does: 'The memory needed is the sum of all the modules.',
    hint: 'Which modules are never in memory together?',
    ...measuring(totalSize),
  },
  {
    id: 'forgets-resident',
    breaks: 'need',
    does: 'The resident modules are left out of the memory needed.',
    hint: 'What else is in memory while an overlay runs?',
    ...measuring((modules) => totalSize(largestPath(modules))),
  },
  {
    id: 'largest-of-each-level',
    breaks: 'need',
    does: 'The memory needed adds up the largest overlay of each level of the tree.',
    hint: 'Can the overlays that you added up be in memory at the same time?',
    ...measuring((modules) => totalSize(modules.filter(isResident)) + largestOfEachLevel(modules)),
  },
];
