import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadTechnique, TECHNIQUE_NAMES } from '../../reference/index.js';
import { exampleOf } from '../../src/problems/example.js';
import { generateOperations, problemFor } from '../../src/problems/generate.js';
import { faultsOf, setOf, shippedKeys } from '../support/problems.js';

const recipe = (seed, length) => ({ seed: String(seed), number: 1, length, ranges: {}, varied: true });

// Courses store seeds. Add a line for a new technique, but never change one.
test('a varied seed gives the problems that it always has', async () => {
  const lines = [];
  for (const name of TECHNIQUE_NAMES) {
    const technique = await loadTechnique(name);
    const example = await exampleOf(technique);
    const operations = [1, 2, 3].map((seed) => generateOperations(technique, example, recipe(seed, 30)));
    lines.push(`${name} ${createHash('sha256').update(JSON.stringify(operations)).digest('hex').slice(0, 16)}\n`);
  }
  await expect(lines.join('')).toMatchFileSnapshot('../techniques/seeds/varied.txt');
});

describe.each(TECHNIQUE_NAMES)('%s', (name) => {
  test('varied problems are valid and as long as asked, under every shipped config', async () => {
    const keys = Object.values(await shippedKeys(name));
    const property = fc.property(
      fc.constantFrom(...keys),
      fc.nat(),
      fc.integer({ min: 1, max: 45 }),
      (key, seed, length) => {
        const operations = generateOperations(key.technique, key.problem, recipe(seed, length));
        expect(operations).toHaveLength(length);
        expect(key.technique.checkOperations(operations, key.problem.config)).toEqual([]);
      },
    );
    fc.assert(property, { numRuns: 10 });
  });
});

test("a student's own variant is varied too", async () => {
  const variant = async (varied) => {
    const { problems } = await setOf(`secret: s
problems: [{ id: p, technique: virtual-paging, config: { frames: 1 }, generate: { seed: 1, length: 60, perStudent: true, varied: ${varied} } }]`);
    return (await problemFor(problems[0], 'student')).operations;
  };
  expect(await variant(true)).not.toEqual(await variant(false));
});

test('a varied problem that is too long is refused', async () => {
  const generate = { seed: 1, length: 1001, varied: true };
  expect(await faultsOf({ technique: 'virtual-paging', config: { frames: 3 }, generate })).toEqual([
    expect.stringContaining('may have 1000 operations'),
  ]);
});
