import fc from 'fast-check';
import { expect, test } from 'vitest';
import { judge } from '../../src/judge/attempt.js';
import { faultsOf, keyOf, shippedKeys } from '../support/problems.js';

const technique = 'dynamic-linking';
const shipped = await shippedKeys(technique);
const { libraries } = shipped['linking-lazy'].problem.config;
const columnOf = (steps, field) => steps.map((step) => step[field]).filter((value) => value !== undefined);
const STATIC = [320, 320, 320, 710, 710, 710, 390, 390, 0];

test.each([
  ['lazy', [40, 240, 240, 300, 300, 380, 260, 340, 0], [true, false, true, true, true]],
  ['load-time', [320, 320, 320, 430, 430, 430, 390, 390, 0], [false, false, false, false, false]],
  ['dynamic-loading', [40, 240, 240, 300, 500, 580, 260, 340, 0], [true, false, true, true, true]],
  ['static', STATIC, [false, false, false, false, false]],
])('two programs in linking-%s', (name, used, resolved) => {
  const { steps } = shipped[`linking-${name}`];
  expect(columnOf(steps, 'memoryUsed')).toEqual(used);
  expect(columnOf(steps, 'resolved')).toEqual(resolved);
  expect(columnOf(steps, 'staticMemory')).toEqual(STATIC);
});

test('a shared library has one copy, which goes with the last process that called it', () => {
  const { steps } = shipped['linking-lazy'];
  expect(steps[4]).toMatchObject({ loaded: [], libraries: [{ id: 'libc', copies: 1, users: ['A', 'B'] }] });
  expect(columnOf(steps, 'unloaded')).toEqual([['libm'], ['libc', 'libm']]);
  expect(steps[7].loaded).toEqual(['libm']);
});

test('a name that is used again is a new process, with new stubs', async () => {
  const operations = ['alloc A 1 libz libm', 'call A libz', 'free A', 'alloc A 2 libz', 'call A libz'];
  const { steps } = await keyOf({ technique, config: { libraries }, operations });
  expect(steps.at(-1)).toMatchObject({ loaded: ['libz'], resolved: true, memoryUsed: 52, staticMemory: 52 });
});

test.each([
  [libraries, ['alloc A 1 libx'], 'no library "libx"'],
  [libraries, ['alloc A 1 libc,libc'], 'listed twice'],
  [libraries, ['alloc A 1 libc', 'call A libx'], 'no library "libx"'],
  [libraries, ['alloc A 1 libc', 'call A libm'], 'does not list "libm"'],
  [libraries, ['alloc A 1 libc', 'free A', 'call A libm'], 'already released'],
  [[...libraries, libraries[0]], ['alloc A 1 libc'], 'listed twice'],
])('refuses bad problem %#', async (libraries, operations, words) => {
  expect(await faultsOf({ technique, config: { libraries }, operations })).toEqual([expect.stringContaining(words)]);
});

test('sharing and binding late each only ever save memory, and every copy is loaded once and unloaded once', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const { operations } = (await keyOf({ technique, config: { libraries }, generate: { seed, length: 30 } }))
        .problem;
      const policies = ['lazy-linking', 'load-time-linking', 'dynamic-loading', 'static-linking'];
      const keys = await Promise.all(
        policies.map((policy) => keyOf({ technique, config: { libraries, policy }, operations })),
      );
      operations.forEach((_, index) => {
        const [lazy, early, unshared, linked] = keys.map(({ steps }) => steps[index].memoryUsed);
        expect(lazy).toBeLessThanOrEqual(Math.min(early, unshared));
        expect(linked).toBeGreaterThanOrEqual(Math.max(early, unshared));
        expect(keys[0].steps[index].staticMemory).toBe(linked);
      });
      for (const { steps } of keys) {
        const copies = steps.at(-1).libraries.reduce((total, row) => total + row.copies, 0);
        expect(columnOf(steps, 'loaded').flat().length - columnOf(steps, 'unloaded').flat().length).toBe(copies);
      }
    }),
    { numRuns: 30 },
  );
});

test('a call names its process `id`, and a reason says whose library goes', () => {
  const { problem, steps } = shipped['linking-lazy'];
  expect(problem.operations[1]).toEqual({ op: 'call', id: 'A', library: 'libc' });
  expect(steps[6].why).toContain('libc stays for B. A was the last user of libm');
});

async function followThrough(change) {
  const { operations } = shipped['linking-lazy'].problem;
  const grade = { scoring: 'follow-through' };
  const key = await keyOf({ technique, config: { libraries }, operations, points: 9, grade });
  return judge(key, { steps: key.steps.map((step, index) => ({ ...step, ...change(step, index) })) }).score;
}

test.each(['memoryUsed', 'staticMemory'])(
  'follow-through charges once for each slip in adding up %s',
  async (total) => {
    expect(await followThrough((step, index) => index >= 3 && { [total]: step[total] + 10 })).toBe(8);
    expect(await followThrough((step, index) => index === 3 && { [total]: step[total] + 10 })).toBe(8);
    expect(await followThrough((step, index) => ({ [total]: step[total] + index + 1 }))).toBe(0);
  },
);

test('follow-through charges once for a library that is kept too long', async () => {
  const kept = { 6: { memoryUsed: 340 }, 7: { loaded: [] } };
  expect(await followThrough((_, index) => kept[index])).toBe(8);
});
