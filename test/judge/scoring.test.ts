import { describe, expect, test } from 'vitest';
import { judge } from '../../src/judge/attempt.js';
import { totalOf } from '../../src/judge/marking/score.js';
import { percentOf, showScore } from '../../src/report/scores.js';
import { keyOf } from '../support/problems.js';

const OPERATIONS = [
  'alloc A 10',
  'alloc B 10',
  'alloc C 20',
  'alloc D 10',
  'free A',
  'free C',
  'alloc E 5',
  'alloc F 30',
  'free B',
  'free D',
];
const partitions = (scoring, operations = OPERATIONS) =>
  keyOf({ technique: 'dynamic-partition', points: 10, config: { memory: 100 }, grade: { scoring }, operations });
/** `0 A:10 90` is the address, then the blocks; `-` is no address and `x` a refusal. */
const step = (text) => {
  const [address, ...words] = text.split(' ');
  let start = 0;
  const blocks = words.map((word) => {
    const [size, owner = null] = word.split(':').reverse();
    start += Number(size);
    return { start: start - Number(size), size: Number(size), owner };
  });
  return address === '-' ? { blocks } : { address: address === 'x' ? null : Number(address), blocks };
};
const START = [
  '0 A:10 90',
  '10 A:10 B:10 80',
  '20 A:10 B:10 C:20 60',
  '40 A:10 B:10 C:20 D:10 50',
  '- 10 B:10 C:20 D:10 50',
  '- 10 B:10 20 D:10 50',
];
const RIGHT = [
  ...START,
  '0 E:5 5 B:10 20 D:10 50',
  '50 E:5 5 B:10 20 D:10 F:30 20',
  '- E:5 35 D:10 F:30 20',
  '- E:5 45 F:30 20',
].map(step);
const WRONG_HOLE = [
  ...START,
  '20 10 B:10 E:5 15 D:10 50',
  '50 10 B:10 E:5 15 D:10 F:30 20',
  '- 20 E:5 15 D:10 F:30 20',
  '- 20 E:5 25 F:30 20',
].map(step);
const statuses = ({ marks }) => marks.map(({ status }) => status[0]).join('');

describe.each([
  ['a right answer', { steps: RIGHT }, 'correct', [10, 10, 10, 10]],
  ['one wrong but legal placement', { steps: WRONG_HOLE }, 'wrong', [6, 6, 0, 9]],
  ['one wrong address', { steps: RIGHT.with(2, { ...RIGHT[2], address: 21 }) }, 'wrong', [9, 2, 0, 9]],
  ['too few steps', { steps: RIGHT.slice(0, 7) }, 'wrong', [7, 7, 0, 7]],
  ['too many steps', { steps: [...RIGHT, ...RIGHT] }, 'wrong', [5, 5, 0, 5]],
  [
    'a crash',
    { steps: RIGHT.slice(0, 4), failure: { verdict: 'runtime-error', message: '' } },
    'runtime-error',
    [4, 4, 0, 4],
  ],
  ['steps that are no objects', { steps: RIGHT.map(() => 3) }, 'invalid-output', [0, 0, 0, 0]],
])('%s', (_name, produced, verdict, scores) => {
  test.each(['steps', 'prefix', 'all-or-nothing', 'follow-through'].map((scoring, index) => [scoring, scores[index]]))(
    'under %s scores %i',
    async (scoring, score) => {
      expect(judge(await partitions(scoring), produced)).toMatchObject({ verdict, score });
    },
  );
});

describe('follow-through', async () => {
  const key = await partitions('follow-through');

  test('tells the new error from its consequences', () => {
    const attempt = judge(key, { steps: WRONG_HOLE });
    expect([statuses(attempt), attempt.firstWrongStep, attempt.marks[6].legal]).toEqual(['rrrrrrwfff', 7, true]);
  });

  test('charges a second error too', () => {
    expect(statuses(judge(key, { steps: WRONG_HOLE.with(8, step('- 10 10 E:5 15 D:10 F:30 20')) }))).toBe('rrrrrrwfwf');
  });

  test('gives an illegal step nothing, and goes on from the state that it left', () => {
    const refused = [
      ...START,
      'x 10 B:10 20 D:10 50',
      '50 10 B:10 20 D:10 F:30 20',
      '- 40 D:10 F:30 20',
      '- 50 F:30 20',
    ].map(step);
    const attempt = judge(key, { steps: refused });
    expect([statuses(attempt), attempt.marks[6].legal]).toEqual(['rrrrrrwfff', false]);
  });

  const misprinted = (steps, from, to) =>
    steps.map((one, index) => ({
      ...one,
      blocks: one.blocks.map((block) =>
        index >= from && index < to && block.owner === 'E' ? { ...block, size: 6 } : block,
      ),
    }));

  test('charges a slip in copying once, whether it is copied forward or not', () => {
    expect(statuses(judge(key, { steps: misprinted(RIGHT, 7, 10) }))).toBe('rrrrrrrwff');
    expect(statuses(judge(key, { steps: misprinted(WRONG_HOLE, 7, 8) }))).toBe('rrrrrrwwff');
  });

  test('gives nothing for leaving out a field', () => {
    expect(judge(key, { steps: RIGHT.map(({ address }) => ({ address })) }).score).toBe(0);
  });

  test.each([
    ['always empty', () => step('0 100')],
    ['always refused', () => step('x 100')],
    ['empty but for its addresses', ({ address }) => ({ ...step('- 100'), address })],
  ])('gives at most a tenth to an answer that is %s', async (_name, stepFor) => {
    const emptying = await partitions('follow-through', [
      'alloc A 10',
      'free A',
      'alloc B 200',
      'free B',
      'alloc C 10',
      'free C',
    ]);
    for (const one of [key, emptying])
      expect(judge(one, { steps: one.steps.map(stepFor) }).score).toBeLessThanOrEqual(1);
  });

  test('gives no credit for idle steps to an answer that gives up after the first', () => {
    expect(judge(key, { steps: [RIGHT[0], ...RIGHT.slice(1).map(() => step('x A:10 90'))] }).score).toBe(1);
  });
});

describe('fair ties', () => {
  const paging = (grade, policy = 'opt', references = '1 2 3 4 2 5') =>
    keyOf({ technique: 'virtual-paging', points: 6, config: { frames: 3, policy }, grade, references });
  const answer = (...later) =>
    [[null, 1, null, null], [null, 1, 2, null], [null, 1, 2, 3], ...later].map(([evicted, ...frames], index) => ({
      hit: index === 4,
      evicted,
      frames,
    }));
  const otherTie = answer([3, 1, 2, 4], [null, 1, 2, 4], [2, 1, 5, 4]);

  test('are accepted only where the problem says so', async () => {
    expect(judge(await paging({ ties: 'any' }), { steps: otherTie }).verdict).toBe('correct');
    expect(judge(await paging({}), { steps: otherTie }).firstWrongStep).toBe(4);
  });

  test('do not cover a choice that is no tie', async () => {
    expect(judge(await paging({ ties: 'any' }), { steps: answer([2, 1, 4, 3]) }).firstWrongStep).toBe(4);
  });

  test("make later steps go on from the student's choice", async () => {
    const { marks } = judge(await paging({ ties: 'any' }), { steps: answer([3, 1, 2, 4], [null, 4, 2, 3]) });
    expect(marks[4]).toMatchObject({ status: 'wrong', expected: { frames: [1, 2, 4] } });
  });

  test('are followed even when no graded field shows the choice', async () => {
    const key = await paging({ ties: 'any', fields: ['hit'] }, 'lfu', '1 2 3 4 1 2');
    const verdictOf = (...last) =>
      judge(key, { steps: [false, false, false, false, ...last].map((hit) => ({ hit })) }).verdict;
    expect(verdictOf(true, true)).toBe('correct');
    expect(judge(key, { steps: [false, false, true, false, true, true].map((hit) => ({ hit })) }).verdict).toBe(
      'wrong',
    );
  });

  test('cover equal holes', async () => {
    const layout = [{ size: 5 }, { size: 1, owner: 'X' }, { size: 5 }];
    const key = await keyOf({
      technique: 'dynamic-partition',
      config: { layout, policy: 'best-fit' },
      grade: { ties: 'any' },
      operations: ['alloc A 4', 'alloc B 1'],
    });
    expect(judge(key, { steps: ['6 5 X:1 A:4 1', '10 5 X:1 A:4 B:1'].map(step) }).verdict).toBe('correct');
  });
});

test('a score is never shown as full unless it is full', () => {
  const nearly = totalOf([
    { score: 1000, maxScore: 1000 },
    { score: 0.9999999, maxScore: 1 },
  ]);
  expect([nearly.score < 1001, showScore(nearly), percentOf(nearly)]).toEqual([true, '1000.99/1001', 99.9]);
  expect(totalOf([0.1, 0.2].map((points) => ({ score: points, maxScore: points })))).toEqual({
    score: 0.3,
    maxScore: 0.3,
  });
});

test('the cap of a tenth spares an answer that did follow the operations', async () => {
  const operations = ['alloc A 10 100', 'access A 1', 'access A 2', 'access A 10', 'free A'];
  const key = await keyOf({
    technique: 'relocation',
    points: 5,
    config: { memory: 999 },
    grade: { scoring: 'follow-through' },
    operations,
  });
  expect(judge(key, { steps: key.steps.with(4, key.steps[3]) }).score).toBe(4);
  expect(judge(await partitions('follow-through', OPERATIONS.slice(0, 2)), { steps: [RIGHT[0], {}] }).score).toBe(5);
});
