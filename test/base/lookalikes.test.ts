import { expect, test } from 'vitest';
import { lookalikes } from '../../src/base/lookalikes.js';

test.each([
  ['\u0410', '<U+0410>'],
  ['A\u200b', 'A<U+200B>'],
  ['\uff21', '<U+FF21>'],
])('the odd character in %j is shown by its code point', (owner, shown) => {
  expect(lookalikes({ blocks: [{ owner: 'A' }] }, { blocks: [{ owner }] })).toEqual([
    expect.stringContaining(`"${shown}" looks like "A"`),
  ]);
});

test('names that are the same, or plainly differ, need no remark', () => {
  expect(lookalikes(['\u0410', 'B'], ['\u0410', 'C', 7, null])).toEqual([]);
});
