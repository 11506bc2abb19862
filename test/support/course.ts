import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sourceOf } from '../../bench/students.js';
import { filesIn } from './folders.js';

export const CORRECT = sourceOf(0);
export const NEVER_MERGES = sourceOf(3);
export const LOWEST_ADDRESS = CORRECT.replace(
  'candidate.size <= block.size',
  'candidate.size < block.size || (candidate.size === block.size && candidate.start < block.start)',
);

export const SET = `title: Buddy
defaults: { technique: buddy, unit: K, config: { memory: 1M } }
problems:
  - { id: figure, points: 8, operations: [alloc A 70, alloc B 35, alloc C 80, free A, alloc D 60, free B, free D, free C] }
  - { id: recency, points: 10, operations: [alloc Z 500, alloc A 64, alloc B 64, alloc C 64, alloc D 64, free A, free C, alloc E 64, free Z, free D] }
`;

/** Every file that a user sees in a folder, by its path there. */
export function visibleFiles(folder) {
  return Object.fromEntries(Object.entries(filesIn(folder)).filter(([path]) => !path.startsWith('.')));
}

export function resultsIn(folder) {
  return JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'));
}
