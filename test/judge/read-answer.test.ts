import { expect, test } from 'vitest';
import { judge } from '../../src/judge/attempt.js';
import { keyOf } from '../support/problems.js';

const buddy = (...operations) => keyOf({ technique: 'buddy', unit: 'K', config: { memory: 256 }, operations });
const key = await buddy('alloc A 100');
const used = { start: 0, size: 128, owner: 'A' };
const free = { start: 128, size: 128, owner: null };
const verdictOf = (steps, of = key) => judge(of, { steps }).verdict;

test.each([
  [
    'numbers as text',
    {
      address: '0',
      blocks: [
        { ...used, size: '128K' },
        { ...free, start: '0x80', size: ' 128 ' },
      ],
    },
  ],
  ['keys and names in another case', { Address: 0, BLOCKS: [{ Start: 0, Size: 128, Owner: 'a' }, free] }],
  ['blocks in any order', { address: 0, blocks: [free, used] }],
  ['extra fields', { address: 0, note: 'x', blocks: [{ ...used, order: 7 }, free] }],
  ...['free', 'Hole', '-', '', undefined].map((owner) => [
    `a free block as ${JSON.stringify(owner)}`,
    { address: 0, blocks: [used, { ...free, owner }] },
  ]),
])('accepts %s', (_how, step) => {
  expect(verdictOf([step])).toBe('correct');
});

test.each([
  ['no address', { blocks: [used, free] }],
  ['an empty address', { address: '', blocks: [used, free] }],
  ['false for 0', { address: false, blocks: [used, free] }],
  ['a list for a number', { address: [0], blocks: [used, free] }],
  ['another unit', { address: 0, blocks: [{ ...used, size: '128B' }, free] }],
  ['bytes', { address: 0, blocks: [{ ...used, size: 131072 }, free] }],
  ['a fraction', { address: 0.2, blocks: [used, free] }],
  ['a block twice', { address: 0, blocks: [used, free, free] }],
  ['two spellings of one key', { Address: 0, ADDRESS: 5, blocks: [used, free] }],
])('does not accept %s', (_how, step) => {
  expect(verdictOf([step])).toBe('wrong');
});

test('a refusal is null, not a missing or impossible address', async () => {
  const refusing = await buddy('alloc A 999');
  const blocks = [{ start: 0, size: 256 }];
  expect([null, '-', undefined, -1, 'NaN', 0].map((address) => verdictOf([{ address, blocks }], refusing))).toEqual([
    'correct',
    'correct',
    'wrong',
    'wrong',
    'wrong',
    'wrong',
  ]);
});

test('names that differ only in case, or that sound like a free block, stay themselves', async () => {
  const stepsWith = (first, second) => [
    { address: 0, blocks: [{ ...used, owner: first }, free] },
    {
      address: 128,
      blocks: [
        { ...used, owner: first },
        { ...free, owner: second },
      ],
    },
  ];
  expect(verdictOf(stepsWith('A', 'a'), await buddy('alloc a 100', 'alloc A 100'))).toBe('wrong');
  expect(verdictOf(stepsWith('HOLE', 7), await buddy('alloc hole 100', 'alloc 7 100'))).toBe('correct');
  expect(verdictOf(stepsWith(null, 7), await buddy('alloc hole 100', 'alloc 7 100'))).toBe('wrong');
});

test('a first row for the initial state is passed over, but no other extra row', () => {
  const step = { address: 0, blocks: [used, free] };
  expect(verdictOf([{ blocks: [{ start: 0, size: 256 }] }, step])).toBe('correct');
  expect(verdictOf([{ blocks: [{ start: 0, size: 512 }] }, step])).toBe('wrong');
  expect(verdictOf([step, step])).toBe('wrong');
});

test('says which value cannot be read', () => {
  expect(
    judge(key, { steps: [{ address: 0, blocks: [used, { begin: 128, size: 128 }] }] }).marks[0].actual.unreadable,
  ).toEqual({ blocks: 'blocks[1].start is missing' });
});

test('a first step that changes nothing is not taken for the initial state', async () => {
  const refusing = await buddy('alloc Z 999', 'alloc A 100', 'free A', 'alloc B 1');
  expect(judge(refusing, { steps: [...refusing.steps, refusing.steps[3]] })).toMatchObject({
    score: 0.8,
    firstWrongStep: 5,
  });
});

test.each([
  [{ address: 0, Address: 5, blocks: [used, free] }, { address: 'address is given twice, as "address" and "Address"' }],
  [
    {
      address: 0,
      blocks: [
        { start: 0, size: 128, process: 'A' },
        { start: 128, size: 128 },
      ],
    },
    { blocks: 'no row has "owner", and "process" is not read in its place' },
  ],
])('names the key that is the trouble in %j', (step, unreadable) => {
  expect(judge(key, { steps: [step] }).marks[0].actual.unreadable).toEqual(unreadable);
});
