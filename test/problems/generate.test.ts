import { afterEach, expect, test, vi } from 'vitest';
import { problemFor } from '../../src/problems/generate.js';
import { randomFrom } from '../../src/problems/random.js';
import { setOf } from '../support/problems.js';

const yaml = (generate, top = '') =>
  `${top}\nproblems: [{ id: g, technique: buddy, unit: K, config: { memory: 1M }, generate: { ${generate} } }]`;
const short = ({ operations }) => operations.map((operation) => Object.values(operation).join(' ')).join(', ');
const variant = async (top, student, seed = 7) =>
  short(await problemFor((await setOf(yaml(`seed: ${seed}, length: 4, perStudent: true`, top))).problems[0], student));

afterEach(() => vi.unstubAllEnvs());

// Courses store seeds. If one of these three fails, mend the code: never the expected value.
test('a seed gives the draws that it always has', () => {
  const random = randomFrom(['42', 1]);
  expect([
    random.between(1, 6),
    random.between(0, 2 ** 32 - 1),
    random.between(0, 2 ** 45),
    random.pick(['a', 'b', 'c']),
  ]).toMatchInlineSnapshot(`
    [
      2,
      3488381365,
      10418079260909,
      "b",
    ]
  `);
});

test('a seed gives the problems that it always has', async () => {
  expect(
    (await setOf(yaml('seed: 42, count: 2, length: 4'))).problems.map((problem) => `${problem.id}: ${short(problem)}`),
  ).toMatchInlineSnapshot(`
    [
      "g-1: alloc A 182, alloc B 250, alloc C 238, free C",
      "g-2: alloc A 46, alloc B 42, alloc C 61, alloc D 37",
    ]
  `);
});

test('a student gets the variant that they always have', async () => {
  expect(await variant('secret: course', 's1')).toMatchInlineSnapshot(
    `"alloc A 15, alloc B 13, alloc C 13, alloc D 12"`,
  );
});

test('a variant depends on the student, the secret and the seed', async () => {
  const variants = await Promise.all([
    variant('secret: a', 's1'),
    variant('secret: a', 's2'),
    variant('secret: b', 's1'),
    variant('secret: a', 's1', 8),
  ]);
  expect(new Set(variants).size).toBe(4);
});

test('the secret can come from the environment, and is never guessed', async () => {
  vi.stubEnv('MEMJUDGE_SECRET', '');
  const fromFile = await variant('secret: a', 's1');
  await expect(variant('', 's1')).rejects.toThrow('Set MEMJUDGE_SECRET');
  await expect(variant('secret: a', undefined)).rejects.toThrow('--student');
  vi.stubEnv('MEMJUDGE_SECRET', 'a');
  expect(await variant('secret: b', 's1')).toBe(fromFile);
});

test('the sample of a personal problem owes nothing to the seed', async () => {
  const samples = await Promise.all(
    [1, 2].map(async (seed) => short((await setOf(yaml(`seed: ${seed}, perStudent: true`))).problems[0])),
  );
  expect(samples[0]).toBe(samples[1]);
});

test('ranges bound the sizes', async () => {
  const [{ operations }] = (await setOf(yaml('seed: 1, length: 200, ranges: { size: [10K, 40K] }'))).problems;
  const sizes = operations.flatMap(({ size }) => size ?? []);
  expect([Math.min(...sizes), Math.max(...sizes)]).toEqual([10, 40]);
});
