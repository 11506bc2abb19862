import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultsOf, keyOf, shippedKeys } from '../support/problems.js';

const technique = 'relocation';
const shipped = await shippedKeys(technique);
const columnOf = (id, field) => shipped[id].steps.map((step) => step[field]).filter((value) => value !== undefined);

test('with base 13884 and limit 290, 261 gives 14145, and 782 and the limit itself trap', () => {
  expect(columnOf('relocation-base-limit', 'physical')).toEqual([14145, null, 14173, null, 13884]);
  expect(columnOf('relocation-base-limit', 'fault')).toEqual([null, 'limit', null, 'limit', null]);
});

test.each([
  ['run-time', [2000, 4000, 5000, 6000, null], [100, 100, null, 500], [2100, 5100, null, null]],
  ['load-time', [2000, 4000, null, null, 2000], [2100, 2100, null, 2500], [2100, 2100, null, null]],
  ['compile-time', [2000, null, null, null, 2000], [2100, 2100, null, 2500], [2100, 2100, null, null]],
])('what %s binding allows', (policy, ...columns) => {
  const id = `relocation-${policy}`;
  expect(['address', 'logical', 'physical'].map((field) => columnOf(id, field))).toEqual(columns);
  expect(columnOf(id, 'fault')).toEqual([null, null, 'not-loaded', 'limit']);
  expect(shipped[id].problem.fields.includes('logical')).toBe(policy !== 'run-time');
});

test('a process may touch a neighbour, either end of memory and its own old place, but not pass them', () => {
  expect(columnOf('relocation-room', 'address')).toEqual([200, null, 600, 700, null, null, 1600]);
  expect(shipped['relocation-room'].steps.at(-1).registers).toEqual([{ id: 'A', base: 1600, limit: 400 }]);
});

test('a process that is bound at load time cannot come back while its place is taken', async () => {
  const operations = ['alloc A 10 0', 'swap-out A', 'alloc B 10 5', 'swap-in A 0', 'move A 0', 'free B', 'swap-in A 0'];
  const { steps } = await keyOf({ technique, config: { memory: 100, policy: 'load-time' }, operations });
  expect(steps.map(({ address }) => address)).toEqual([0, undefined, 5, null, null, undefined, 0]);
});

test.each([
  [{ config: { memory: 10, reserved: 10 }, operations: ['alloc A 1 0'] }, 'less than 10'],
  [{ config: { memory: 10 }, operations: ['access A 0'] }, 'never requested'],
  [{ config: { memory: 10 }, unit: 'K', operations: ['alloc A 1 0'] }, 'works in bytes'],
])('refuses %j', async (problem, words) => {
  expect(await faultsOf({ technique, ...problem })).toEqual([expect.stringContaining(words)]);
});

test('no byte has two owners, an access reaches only its own process, and only run-time binding relocates', async () => {
  const policy = fc.constantFrom('run-time', 'load-time', 'compile-time');
  await fc.assert(
    fc.asyncProperty(policy, fc.nat(20), fc.nat(), async (policy, reserved, seed) => {
      const config = { memory: 100, reserved, policy };
      const { problem, steps } = await keyOf({ technique, config, generate: { seed, length: 40 } });
      const firstBases = new Map();
      steps.forEach(({ registers, physical = null }, index) => {
        const owners = Array.from({ length: 100 }, (_, address) => (address < reserved ? 'OS' : null));
        for (const { id, base, limit } of registers) {
          expect(owners.slice(base, base + limit)).toEqual(Array(limit).fill(null));
          owners.fill(id, base, base + limit);
          if (!firstBases.has(id)) firstBases.set(id, base);
          if (policy !== 'run-time') expect(base).toBe(firstBases.get(id));
        }
        if (physical !== null) expect(owners[physical]).toBe(problem.operations[index].id);
      });
    }),
    { numRuns: 40 },
  );
});

test('the reason does not add the base to an address that is absolute already', () => {
  expect(shipped['relocation-run-time'].steps[2].why).toContain('and 2000 + 100 is 2100.');
  expect(shipped['relocation-load-time'].steps[2].why).toContain('that address is used as it stands.');
});
