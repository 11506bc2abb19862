import fc from 'fast-check';
import { expect, test } from 'vitest';
import { judge } from '../../src/judge/attempt.js';
import { faultsOf, keyOf, mapOf, shippedKeys } from '../support/problems.js';

const technique = 'overlay';
const shipped = await shippedKeys(technique);
const loadsOf = (id) => shipped[id].steps.slice(0, -1).map(({ loaded }) => loaded.join('+'));

test('the two-pass assembler needs 140', () => {
  const [first, second, measured] = shipped['overlay-assembler'].steps;
  expect(mapOf(first.blocks)).toBe('symbols:20 common:30 driver:10 pass1:70 20');
  expect(mapOf(second.blocks)).toBe('symbols:20 common:30 driver:10 pass2:80 10');
  expect(second).toMatchObject({ loaded: ['pass2'], victims: ['pass1'] });
  expect(measured).toMatchObject({ memoryNeeded: 140, loads: 2 });
});

test('a call loads what is missing of its path and displaces the rest', () => {
  const { steps } = shipped['overlay-tree'];
  expect(loadsOf('overlay-tree').join()).toBe('front+scan,parse,,parse,back+opt+loops,emit,,back+emit,front');
  expect([mapOf(steps[4].blocks), steps[4].victims]).toEqual(['main:20 back:30 opt:40 loops:30', ['front', 'parse']]);
  expect(steps.at(-1)).toMatchObject({ memoryNeeded: 120, loads: 11 });
});

test('under keep-deeper, going back up the tree displaces nothing', () => {
  expect(loadsOf('overlay-keep-deeper').join()).toBe('front+scan,parse,,,back+opt+loops,emit,,,front');
  expect(shipped['overlay-keep-deeper'].steps.at(-1).loads).toBe(8);
});

test('overlays start after all the resident modules, wherever those are listed', async () => {
  const { config } = shipped['overlay-mixed'].problem;
  const { steps } = await keyOf({ technique, config, operations: ['call C', 'call D'] });
  expect(steps.map(({ blocks }) => mapOf(blocks))).toEqual(['root:24 data:8 C:40 184', 'root:24 data:8 A:64 D:12 148']);
});

test.each([
  ['main a:b b:a c:a', 'a under b under a'],
  ['main a:a', 'a under a'],
  ['main a:mian', 'no module "mian"'],
  ['main a:main a:main', 'listed twice'],
  ['main a:main b:a c:b', 'needs 40'],
  ['root', 'no module "main"'],
])('refuses the tree %s', async (tree, words) => {
  const modules = tree.split(' ').map((entry) => ({ id: entry.split(':')[0], size: 10, parent: entry.split(':')[1] }));
  expect(await faultsOf({ technique, config: { memory: 30, modules }, operations: ['call main'] })).toEqual([
    expect.stringContaining(words),
  ]);
});

test('a module is in memory with its parent and at one address, and the fullest memory is what is needed', async () => {
  const tree = fc.array(fc.tuple(fc.integer({ min: 1, max: 50 }), fc.nat()), { minLength: 1, maxLength: 9 });
  const policy = fc.constantFrom('path-only', 'keep-deeper');
  await fc.assert(
    fc.asyncProperty(tree, policy, fc.array(fc.nat()), async (draws, policy, picks) => {
      const modules = draws.map(([size, draw], number) => {
        const parent = draw % (number + 1);
        return { id: `m${number}`, size, parent: parent === number ? undefined : `m${parent}` };
      });
      const called = [...picks.map((pick) => modules[pick % modules.length]), ...modules];
      const operations = [...called.map(({ id }) => `call ${id}`), 'measure'];
      const { steps } = await keyOf({ technique, config: { memory: 500, modules, policy }, operations });
      const starts = new Map();
      called.forEach(({ id }, index) => {
        const owners = steps[index].blocks.map(({ owner }) => owner);
        expect([owners.includes(id), owners.indexOf(null)]).toEqual([true, owners.length - 1]);
        for (const { id, parent = id } of modules) expect(!owners.includes(id) || owners.includes(parent)).toBe(true);
        for (const { owner, start } of steps[index].blocks.slice(0, -1)) {
          expect(start).toBe(starts.get(owner) ?? start);
          starts.set(owner, start);
        }
      });
      expect(steps.at(-1).memoryNeeded).toBe(Math.max(...steps.map(({ blocks }) => blocks.at(-1).start)));
    }),
    { numRuns: 50 },
  );
});

test('follow-through charges once for a needless load that is also counted', async () => {
  const key = await keyOf({
    technique,
    config: shipped['overlay-tree'].problem.config,
    points: 4,
    grade: { scoring: 'follow-through' },
    operations: ['call scan', 'call parse', 'call back', 'measure'],
  });
  const [first, second, third, last] = key.steps;
  const steps = [first, { ...second, loaded: ['front', 'parse'] }, third, { ...last, loads: 5 }];
  expect([last.loads, judge(key, { steps }).score]).toEqual([4, 3]);
  expect(judge(key, { steps: steps.with(3, { ...last, loads: 6 }) }).score).toBe(2);
});
