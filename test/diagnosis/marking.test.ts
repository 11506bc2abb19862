import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { folderWith } from '../support/folders.js';
import { ANSWERS } from './fixtures/paper-answers.js';
import { gradeClass } from './grade-class.js';

let results = {};
beforeAll(async () => {
  const files = Object.entries(ANSWERS).flatMap(([id, answers]) =>
    Object.entries(answers).map(([name, steps]) => [`${id}-${name}.json`, JSON.stringify({ [id]: steps })]),
  );
  results = await gradeClass(
    join(import.meta.dirname, 'fixtures', 'paper.yaml'),
    folderWith(Object.fromEntries(files)),
  );
});

const markOf = (id, name) => results[`${id}-${name}`].problems.find((problem) => problem.id === id);

describe('follow-through, on ten steps worked on paper', () => {
  test.each(['fit', 'buddy', 'lru'])('%s: a right answer earns 10', (id) => {
    expect(markOf(id, 'right')).toMatchObject({ verdict: 'correct', score: 10 });
  });

  test.each([
    ['fit', 'other-hole', 5],
    ['fit', 'copying-slip', 6],
    ['fit', 'owner-slip', 6],
    ['fit', 'address-slip', 6],
    ['fit', 'slip-carried-on', 6],
    ['fit', 'sum-carried-on', 6],
    ['fit', 'one-false-refusal', 6],
    ['fit', 'one-missed-merge', 7],
    ['fit', 'overwrites-a-process', 9],
    ['buddy', 'copying-slip', 5],
    ['buddy', 'slip-before-the-choice', 6],
    ['buddy', 'other-block', 7],
    ['buddy', 'larger-block', 7],
    ['buddy', 'misaligned', 7],
    ['lru', 'copying-slip', 4],
    ['lru', 'hit-marked-as-fault', 4],
    ['lru', 'other-victim', 5],
  ])('%s: %s at step %i earns 9 and gets no name', (id, name, firstWrongStep) => {
    expect(markOf(id, name)).toMatchObject({ verdict: 'wrong', score: 9, firstWrongStep });
    expect(markOf(id, name).diagnoses ?? []).toEqual([]);
  });

  test('a merge that is missed once is charged once', () => {
    expect(markOf('buddy', 'one-missed-merge').score).toBe(9);
  });

  test('two wrong choices earn 8', () => {
    expect(markOf('fit', 'two-other-holes').score).toBe(8);
  });

  test.each([
    ['fit', 'always-refused'],
    ['fit', 'always-empty'],
    ['fit', 'no-blocks'],
    ['fit', 'stops-after-one'],
    ['buddy', 'always-refused'],
    ['buddy', 'always-empty'],
    ['lru', 'always-empty'],
    ['lru', 'always-hit'],
  ])('%s: %s earns at most a tenth', (id, name) => {
    expect(markOf(id, name).score).toBeLessThanOrEqual(1);
  });
});

describe('ties: any', () => {
  test.each([
    ['holes', 'lower-hole'],
    ['holes', 'upper-hole'],
    ['opt', 'lowest-frame'],
    ['opt', 'other-unused-page'],
  ])('%s: %s is correct', (id, name) => {
    expect(markOf(id, name).verdict).toBe('correct');
  });

  test.each([
    ['holes', 'upper-hole-then-wrong', 4, 3],
    ['holes', 'both-holes', 2, 1],
    ['holes', 'hole-outside-the-tie', 1, 0],
    ['opt', 'page-outside-the-tie', 4, 3],
  ])('%s: %s is first wrong at step %i and earns %i', (id, name, firstWrongStep, score) => {
    expect(markOf(id, name)).toMatchObject({ verdict: 'wrong', firstWrongStep, score });
  });
});
