import fc from 'fast-check';
import { expect, test } from 'vitest';
import { roundScore, scaled } from '../../src/base/rounding.js';

test.each([
  [5.975, 5.98],
  [1.005, 1.01],
  [8.345, 8.35],
  [5.974999, 5.97],
  [15.999, 15.99],
  [16, 16],
])('%f of 16 is %f', (score, shown) => {
  expect(roundScore(score, 16)).toBe(shown);
});

test('a page and a gradebook give the figure that paper would, and never full marks for less', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1000 }), fc.nat(1_000_000), (full, drawn) => {
      const thousandths = drawn % (1000 * full);
      const onPaper = Math.min(Math.floor((thousandths + 5) / 10), 100 * full - 1) / 100;
      const score = thousandths / 1000;
      expect([roundScore(score, full), scaled(score, full, full)]).toEqual([onPaper, onPaper]);
    }),
    { numRuns: 2000 },
  );
});
