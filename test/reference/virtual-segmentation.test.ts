import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultsOf, keyOf, mapOf, shippedKeys } from '../support/problems.js';

const technique = 'virtual-segmentation';
const shipped = await shippedKeys(technique);
const stepsOf = (name) => shipped[`virtual-segments-${name}`].steps;
const policy = fc.constantFrom('fifo', 'lru', 'opt', 'lfu', 'mru');

test('a trap loads nothing', () => {
  const steps = stepsOf('checks');
  expect(steps.map(({ physical, fault }) => physical ?? fault).join(' ')).toBe(
    'limit 399 rights 410 limit no-segment 899 rights',
  );
  expect([0, 2].map((index) => mapOf(steps[index].blocks))).toEqual(['1000', 'S0:400 600']);
});

test('victims go until one hole is large enough', () => {
  const step = stepsOf('fifo')[4];
  expect(step).toMatchObject({ hit: false, victims: [0, 1], writtenBack: [1], physical: 50 });
  expect(mapOf(step.blocks)).toBe('S3:500 200 S2:200 100');
});

test('a segment is dirty from a write until its eviction', () => {
  const misses = stepsOf('lru').slice(4);
  expect(misses.map(({ victims }) => victims)).toEqual([[1], [0], [2], [1]]);
  expect(misses.map(({ writtenBack }) => writtenBack)).toEqual([[1], [0], [], []]);
});

test('compaction takes the place of a second eviction', () => {
  const step = stepsOf('compaction')[3];
  expect(step).toMatchObject({ victims: [0], moved: 500, physical: 540 });
  expect(mapOf(step.blocks)).toBe('S1:200 S2:300 S3:450 50');
});

test('OPT does not count an access that will trap', () => {
  expect(stepsOf('opt')[3].victims).toEqual([1]);
});

test('OPT evicts a segment that is never used again, and of several the lowest', () => {
  expect([7, 11].map((index) => stepsOf('opt')[index].victims)).toEqual([[2], [0]]);
});

test('the fit picks among all the holes', () => {
  expect(mapOf(stepsOf('best-fit')[3].blocks)).toBe('S2:200 200 S1:450 S3:120 30');
  expect(mapOf(stepsOf('next-fit')[5].blocks)).toBe('S2:200 S3:120 80 S1:450 S4:100 S5:40 10');
});

test.each([
  [{ memory: 10, segments: [10, 11] }, '0 0', /Segment 1 can never be loaded/],
  [{ memory: 10, segments: [5, 5], rights: ['r'] }, '0 0', /Give 2, not 1/],
  [{ memory: 10, segments: [5] }, '0 0 write execute', /both write and execute/],
])('%j with %s is a fault', async (config, address, message) => {
  expect(await faultsOf({ technique, config, addresses: [address] })).toEqual([expect.stringMatching(message)]);
});

test('segments of one size behave as pages do', async () => {
  const references = fc.array(fc.tuple(fc.nat(5), fc.boolean()), { minLength: 1, maxLength: 30, size: 'max' });
  const property = fc.asyncProperty(references, policy, async (references, policy) => {
    const segments = await keyOf({
      technique,
      config: { memory: 30, segments: Array(6).fill(10), policy },
      operations: references.map(([segment, write]) => ({ op: 'access', segment, offset: 0, write })),
    });
    const pages = await keyOf({
      technique: 'virtual-paging',
      config: { frames: 3, policy },
      operations: references.map(([page, write]) => ({ op: 'access', page, write })),
    });
    expect(
      segments.steps.map(({ hit, victims = [], writtenBack = [] }) => [
        hit,
        victims[0] ?? null,
        writtenBack.length > 0,
      ]),
    ).toEqual(pages.steps.map(({ hit, evicted, writeBack }) => [hit, evicted, writeBack]));
  });
  await fc.assert(property, { numRuns: 40 });
});

test('an access traps and changes nothing, or ends inside its segment', async () => {
  const config = fc.record({
    memory: fc.constant(100),
    segments: fc.array(fc.integer({ min: 1, max: 100 }), { minLength: 1 }),
    policy,
    placement: fc.constantFrom('first-fit', 'best-fit', 'next-fit', 'worst-fit'),
    compaction: fc.constantFrom('never', 'when-needed'),
  });
  const property = fc.asyncProperty(config, fc.nat(), async (config, seed) => {
    const { steps, problem, initial } = await keyOf({ technique, config, generate: { seed, length: 30 } });
    steps.forEach(({ blocks, physical, fault }, index) => {
      const holder = blocks.findLast(({ start }) => start <= physical);
      if (fault === null) expect(holder.owner).toBe(`S${problem.operations[index].segment}`);
      else expect(blocks).toEqual((steps[index - 1] ?? initial).blocks);
    });
  });
  await fc.assert(property, { numRuns: 40 });
});
