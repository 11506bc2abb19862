import { holdersIn } from '../core/block-rules.js';
import type { Block } from '../core/blocks.js';
import { agree, agreeIn, allOf, type Rule } from '../core/rulebook.js';
import type { Config, Operation, Step } from './schema.js';

export const rulebook: readonly Rule<Config, Operation, Step>[] = [
  {
    id: 'load',
    topic: 'loading',
    occasions: 'calls',
    on: ['call'],
    steers: true,
    rule: 'A call loads the overlays on its path that are not in memory yet, from the top down.',
    hint: 'Write the path from the top of the tree to the module, and cross out what is in memory.',
    check(scene) {
      const owners = (blocks: readonly Block[]): string[] => holdersIn(blocks).map(({ owner }) => owner);
      const isIn = (blocks: readonly Block[]): boolean =>
        (scene.expected?.loaded ?? []).every((id) => owners(blocks).includes(id));
      return allOf(agree(scene, 'loaded'), agreeIn(scene, 'blocks', isIn));
    },
  },
  {
    id: 'displacement',
    topic: 'displacing',
    occasions: 'calls',
    on: ['call'],
    steers: true,
    rule: 'A call displaces the overlays that are not on its path, as `policy` says.',
    hint: 'What becomes of a child when its parent is overwritten?',
    check: (scene) =>
      allOf(
        agreeIn(scene, 'blocks', (blocks) =>
          holdersIn(blocks)
            .map(({ owner }) => owner)
            .sort(),
        ),
        agree(scene, 'victims'),
      ),
  },
  {
    id: 'layout',
    topic: 'the layout',
    occasions: 'steps',
    rule: 'The resident modules come first, and an overlay starts where its parent ends. The rest of memory is one free block.',
    hint: 'Add up the sizes of the modules above that one in the tree.',
    check: (scene) => agree(scene, 'blocks'),
  },
  {
    id: 'need',
    topic: 'the memory needed',
    occasions: 'measurements',
    on: ['measure'],
    rule: 'A program needs its resident modules and its largest path of overlays.',
    hint: 'Which modules can be in memory at the same time?',
    check: (scene) => agree(scene, 'memoryNeeded'),
  },
];

export const optionRules = { policy: ['displacement'] };
