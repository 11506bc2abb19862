// Which states a step may follow through from, and what must come after an error.
import { describe, expect, test } from 'vitest';
import { judge } from '../../src/judge/attempt.js';
import { frameRows, memoryRows } from '../diagnosis/paper.js';
import { keyOf } from '../support/problems.js';

const grade = { scoring: 'follow-through' };
const lettersOf = async (problem, steps) =>
  judge(await keyOf({ grade, ...problem }), { steps })
    .marks.map(({ status }) => status[0])
    .join('');
const partitions = (operations, config = {}) => ({
  technique: 'dynamic-partition',
  config: { memory: 100, ...config },
  operations,
});

test('nothing follows through from an invented owner or size', async () => {
  const problem = partitions(['alloc A 10', 'alloc B 10', 'alloc C 10', 'alloc D 10']);
  const after = (second) =>
    memoryRows([
      '@0 A:10 90',
      `@10 A:10 ${second} 40`,
      `@60 A:10 ${second} C:10 30`,
      `@70 A:10 ${second} C:10 D:10 20`,
    ]);
  expect(await lettersOf(problem, after('B:10 full:40'))).toBe('rwii');
  expect(await lettersOf(problem, after('B:50'))).toBe('rwii');
});

test('an invented size stops mattering when its block is freed', async () => {
  const problem = partitions(['alloc A 10', 'alloc B 10', 'free A', 'alloc C 5']);
  const steps = memoryRows(['@0 A:50 50', '@50 A:50 B:10 40', '50 B:10 40', '@0 C:5 45 B:10 40']);
  expect(await lettersOf(problem, steps)).toBe('wiif');
});

test('each impossible error must be made good by one step of work', async () => {
  const operations = ['alloc A 60', 'alloc B 10', 'alloc C 10', 'alloc D 10', 'alloc E 5'];
  const refusing = (count) =>
    memoryRows([
      '@0 A:60 40',
      ...['@- A:60 40', '@- A:60 40'].slice(0, count),
      ...(count === 1
        ? ['@60 A:60 C:10 30', '@70 A:60 C:10 D:10 20', '@80 A:60 C:10 D:10 E:5 15']
        : ['@60 A:60 D:10 30', '@70 A:60 D:10 E:5 25']),
    ]);
  const upTo = (length, count) => lettersOf(partitions(operations.slice(0, length)), refusing(count).slice(0, length));
  expect([await upTo(3, 1), await upTo(4, 2), await upTo(5, 2)]).toEqual(['rwf', 'rwwu', 'rwwff']);
});

test('refusals from an honest but abandoned state earn nothing, and those before more work do', async () => {
  const operations = ['alloc A 90', 'free A', 'alloc B 50', 'alloc C 20', 'alloc D 5'];
  const rows = ['@0 A:90 10', 'A:90 10', '@- A:90 10', '@- A:90 10'];
  expect(await lettersOf(partitions(operations), memoryRows([...rows, '@- A:90 10']))).toBe('rwuuw');
  expect(await lettersOf(partitions(operations), memoryRows([...rows, '@90 A:90 D:5 5']))).toBe('rwfff');
});

test('a right step needs no more than that the answer does some work', async () => {
  const problem = partitions(['alloc A 10', 'alloc Z 999', 'free A']);
  expect(await lettersOf(problem, memoryRows(['@- 100', '@- 100', '100']))).toBe('wuu');
  expect(await lettersOf(problem, memoryRows(['@0 A:10 90', '@0 A:10 90', '100']))).toBe('rwr');
});

test('after an error a tie is still broken as the problem says', async () => {
  const operations = ['alloc A 20', 'alloc B 5'];
  const layout = [
    { size: 10 },
    { size: 5, owner: 'X' },
    { size: 10 },
    { size: 5, owner: 'Y' },
    { size: 30 },
    { size: 5, owner: 'Z' },
    { size: 40 },
  ];
  const problem = { technique: 'dynamic-partition', config: { layout, policy: 'best-fit' }, operations };
  const steps = memoryRows(['@65 10 X:5 10 Y:5 30 Z:5 A:20 20', '@15 10 X:5 B:5 5 Y:5 30 Z:5 A:20 20']);
  expect(await lettersOf(problem, steps)).toBe('ww');
  expect(await lettersOf({ ...problem, grade: { ...grade, ties: 'any' } }, steps)).toBe('wf');
});

test('a buddy block whose size is no power of two is no state to go on from', async () => {
  const problem = { technique: 'buddy', config: { memory: 64 }, operations: ['alloc A 8', 'alloc B 4'] };
  expect(await lettersOf(problem, memoryRows(['@0 A:8 24 32', '@8 A:8 B:6 6 12 32']))).toBe('ww');
  expect(await lettersOf(problem, memoryRows(['@0 A:8 8 8 8 32', '@8 A:8 B:4 4 8 8 32']))).toBe('wf');
});

test('the rover goes on from where the student put the process', async () => {
  const operations = ['alloc A 10', 'alloc B 10'];
  const steps = memoryRows(['@40 40 A:10 50', '@50 40 A:10 B:10 40']);
  expect(await lettersOf(partitions(operations, { policy: 'next-fit' }), steps)).toBe('wf');
});

test('a start row costs nothing, whatever else it says', async () => {
  const steps = memoryRows(['@0 100', '@0 A:10 90']);
  expect(await lettersOf(partitions(['alloc A 10']), steps)).toBe('r');
});

const lru = {
  technique: 'virtual-paging',
  points: 8,
  config: { frames: 3, policy: 'lru' },
  references: '2 3 2 1 5 2 4 5',
};
const LRU = frameRows('2--, 23-, 23- hit, 231, 251 out 3, 251 hit, 254 out 1, 254 hit');

test.each([
  [({ evicted, ...rest }) => ({ ...rest, victim: evicted }), 'You wrote `victim`; the field is `evicted`.'],
  [({ hit, ...rest }) => ({ ...rest, fault: !hit }), 'You wrote `fault`; the field is `hit`, which says the opposite.'],
  [(step) => ({ ...step, hit: Number(step.hit) }), 'You wrote 1 and 0 in `hit`; write `true` and `false`.'],
  [(step) => ({ ...step, hit: step.hit ? 'HIT' : 'miss' }), 'You wrote words in `hit`; write `true` and `false`.'],
  [(step) => ({ ...step, hit: step.hit || undefined }), 'You left `hit` out where it is `false`; write `hit: false`.'],
  [
    (step) => ({ ...step, evicted: step.evicted ?? undefined }),
    'You left `evicted` out where it is `null`; write `evicted: null`.',
  ],
  [
    ({ evicted, ...rest }) => (rest.hit ? rest : { ...rest, evicted }),
    'You left `evicted` out where it is `null`; write `evicted: null`.',
  ],
  [(step) => ({ ...step, evicted: step.evicted ?? -1 }), 'You wrote -1 for nothing in `evicted`; write `null`.'],
  [
    (step) => ({ ...step, evicted: step.evicted ?? false }),
    'You wrote `false` for nothing in `evicted`; write `null`.',
  ],
  [
    (step) => ({ ...step, frames: step.frames.map((page) => page ?? -1) }),
    'You wrote -1 for nothing in `frames`; write `null`.',
  ],
  [
    (step) => ({ ...step, frames: step.frames.filter(Boolean) }),
    'You left the empty ones out of `frames`; write `null` for each.',
  ],
])('habit %# is charged once, and named', async (habit, message) => {
  const { score, slips } = judge(await keyOf({ ...lru, grade }), { steps: LRU.map(habit) });
  expect([score, slips.map((slip) => slip.message)]).toEqual([7, [message]]);
});

test('a stray key that holds something else is not taken for the missing field', async () => {
  const { score, slips, marks } = judge(await keyOf({ ...lru, grade }), {
    steps: LRU.map(({ hit, ...rest }) => ({ ...rest, dirty: false })),
  });
  expect([score, slips, marks[0].actual.unreadable]).toEqual([0, [], { hit: 'not given (not read: "dirty")' }]);
});

test('misnamed columns, and rows left out for every free, are put right together', async () => {
  const operations = [
    'alloc A 10',
    'alloc B 10',
    'free A',
    'alloc C 5',
    'alloc D 20',
    'free B',
    'alloc E 4',
    'alloc F 30',
  ];
  const rows = [
    '@0 A:10 90',
    '@10 A:10 B:10 80',
    '@0 C:5 5 B:10 80',
    '@20 C:5 5 B:10 D:20 60',
    '@5 C:5 E:4 11 D:20 60',
    '@40 C:5 E:4 11 D:20 F:30 30',
  ];
  const renamed = memoryRows(rows).map(({ address, blocks }) => ({
    address,
    memory: blocks.map(({ start, size, owner }) => ({ addr: start, size, pid: owner })),
  }));
  const { slips, marks } = judge(await keyOf({ ...partitions(operations), grade }), { steps: renamed });
  expect(marks.map(({ status }) => status[0]).join('')).toBe('wrmrrmrr');
  expect(slips.map(({ message }) => message)).toEqual([
    'You wrote `memory`; the field is `blocks`.',
    'You wrote `addr` in `blocks`; the key is `start`.',
    'You wrote `pid` in `blocks`; the key is `owner`.',
    'The row for operation 3 is missing.',
    'The row for operation 6 is missing.',
  ]);
});

test('a size that is misread a little is charged once', async () => {
  const problem = partitions(['alloc A 24', 'alloc B 10', 'alloc C 10']);
  expect(await lettersOf(problem, memoryRows(['@0 A:21 79', '@21 A:21 B:10 69', '@31 A:21 B:10 C:10 59']))).toBe('wff');
});

test('nothing follows through while several processes are forgotten', async () => {
  const operations = ['alloc A 10', 'alloc B 10', 'alloc C 10', 'free A', 'alloc D 5', 'free B', 'alloc E 5'];
  const rows = [
    '@0 A:10 90',
    '@10 A:10 B:10 80',
    '@20 A:10 B:10 C:10 70',
    '100',
    '@0 D:5 95',
    'D:5 95',
    '@5 D:5 E:5 90',
  ];
  expect(await lettersOf(partitions(operations), memoryRows(rows))).toBe('rrrwiif');
});

describe('on paper', async () => {
  const key = await keyOf({ ...lru, grade });
  const told = (steps) => {
    const { score, slips, missteps } = judge(key, { steps });
    return [Math.floor(score), slips.map(({ step }) => step), missteps.length];
  };

  test('two slips are each charged once', () => {
    expect(told(LRU.toSpliced(6, 0, LRU[6]).toSpliced(1, 1))).toEqual([6, [2, 8], 0]);
    expect(told(LRU.toSpliced(3, 1).toSpliced(1, 1))).toEqual([6, [2, 4], 0]);
    expect(told(LRU.toSpliced(3, 1).map(({ evicted, ...rest }) => ({ ...rest, victim: evicted })))).toEqual([
      6,
      [1, 4],
      0,
    ]);
  });

  test('an operation that is overlooked is charged once', () => {
    expect(told(frameRows('2--, 23-, 23- hit, 235, 235 hit, 245 out 3, 245 hit'))).toEqual([7, [4], 0]);
  });

  test('a mistyped page is charged once, although it is evicted under that name', () => {
    expect(told(frameRows('2--, 29-, 29- hit, 291, 251 out 9, 251 hit, 254 out 1, 254 hit'))).toEqual([7, [], 1]);
  });

  test('one habit in two fields is charged once', () => {
    const steps = LRU.map(({ hit, evicted, frames }, at) => ({
      hit,
      evicted: at === 0 ? null : (evicted ?? -1),
      frames: frames.map((page) => page ?? -1),
    }));
    expect(told(steps)).toEqual([7, [1, 2], 0]);
  });
});

test('two opposite errors among bare values are no swap', async () => {
  const key = await keyOf({ ...lru, grade: { fields: ['hit'] } });
  expect(judge(key, { steps: LRU.with(0, { hit: true }).with(7, { hit: false }) }).slips).toEqual([]);
});
