import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import addressSpace from '../../reference/address-space/index.js';
import { judge } from '../../src/judge/attempt.js';
import { faultsOf, keyOf, shippedKeys } from '../support/problems.js';

const BASE = 0x40000000;
const shipped = await shippedKeys('address-space');
const problem = (config, operations) => ({ technique: 'address-space', config, operations });
const stepsOf = async (config, operations) => (await keyOf(problem(config, operations))).steps;
const column = (steps, field) => steps.map((step) => step[field]);
/** `0-2:rw 3-4:r`, in pages from the base. */
const spans = ({ regions }) =>
  regions.map(({ start, end, rights }) => `${(start - BASE) / 4096}-${(end - BASE) / 4096}:${rights}`).join(' ');
const entries = ({ pages }) => pages.map(({ process, frame, writable }) => process + frame + (writable ? 'w' : ''));
const stack = { start: 0xbffff000, end: 0xc0000000, growsDown: true };

describe('regions', () => {
  test('go in the first gap from 0x40000000, and merge, split and are trimmed', () => {
    const {
      steps,
      problem: { fields },
    } = shipped['space-regions'];
    expect(fields).toEqual(['address', 'regions']);
    expect(column(steps, 'address')).toEqual([
      0x40000000,
      0x40002000,
      0x40004000,
      undefined,
      0x40005000,
      0x40001000,
      0x40003000,
      undefined,
      null,
    ]);
    expect(steps.map(spans)).toEqual([
      '0-2:rw',
      '0-4:rw',
      '0-4:rw 4-5:r',
      '0-1:rw 2-4:rw 4-5:r',
      '0-1:rw 2-4:rw 4-5:r 5-7:rx',
      '0-4:rw 4-5:r 5-7:rx',
      '0-3:rw 3-5:r 5-7:rx',
      '0-2:rw 6-7:rx',
      '0-2:rw 6-7:rx',
    ]);
  });

  test('may fill all that is left, in a step that stays small', async () => {
    const steps = await stepsOf({ frames: 1 }, ['mmap P 2G', 'access P 0xBFFFFFFF write 1', 'fork P Q', 'mmap Q 1']);
    expect(column(steps, 'address')).toEqual([BASE, undefined, undefined, null]);
    expect(steps[1]).toMatchObject({ physical: 0x1fff, usage: [{ rss: 1, totalVm: 524288 }] });
    expect(JSON.stringify(steps[3]).length).toBeLessThan(1000);
  });
});

describe('faults', () => {
  test('end in each of their ways', () => {
    const { steps } = shipped['space-faults'];
    expect(column(steps, 'fault')).toEqual([
      'demand-paging',
      'copy-on-write',
      null,
      'demand-paging',
      'sigsegv',
      'sigsegv',
      'sigsegv',
      'stack-growth',
      'out-of-memory',
      'fixup',
      'oops',
    ]);
    expect(column(steps.slice(0, 3), 'value')).toEqual([0, undefined, 5]);
    expect(column(steps.slice(0, 3), 'physical')).toEqual([0x10, 0x1010, 0x1010]);
    expect(steps.map(({ usage }) => usage[0]?.rss)).toEqual([0, 1, 1, 2, 2, 2, 2, 3, 3, 3, undefined]);
    expect(steps.map(({ usage }) => usage[0]?.totalVm).slice(6, 8)).toEqual([5, 6]);
    expect(steps[10]).toMatchObject({ regions: [], pages: [], freeFrames: 3 });
  });

  test('grow a stack before they check its rights, and only with an esp', async () => {
    const steps = await stepsOf({ frames: 1, regions: [{ ...stack, rights: 'r' }] }, [
      'access P 0xBFFFEFFC',
      'access P 0xBFFFD000 write 1 esp=0xBFFFD000',
      'access P 0xC0000000 esp=0',
    ]);
    expect(column(steps, 'fault')).toEqual(['sigsegv', 'sigsegv', 'sigsegv']);
    expect(steps.map(({ regions }) => regions[0].start)).toEqual([0xbffff000, 0xbfffd000, 0xbfffd000]);
  });

  test('take a frame for a read under own-frame', () => {
    const { steps } = shipped['space-own-frames'];
    expect(column(steps, 'fault')).toEqual([
      'demand-paging',
      'demand-paging',
      null,
      'out-of-memory',
      undefined,
      'demand-paging',
    ]);
    expect(entries(steps[5])).toEqual(['P1', 'P2w']);
  });

  test('leave nothing for a killed process or its would-be child to do', async () => {
    const steps = await stepsOf({ frames: 1 }, ['access P 0 kernel', 'fork P Q', 'mmap Q 4K', 'exit P']);
    expect(steps[2]).not.toHaveProperty('address');
    expect(column(steps, 'usage')).toEqual([[], [], [], []]);
  });
});

test('a write copies a shared frame, but not for its only user', () => {
  const { steps } = shipped['space-copy-on-write'];
  expect([4, 5, 8, 9].map((index) => entries(steps[index]).join(' '))).toEqual([
    'P1 Q1 R1',
    'P2w Q1 R1',
    'P2w R1',
    'P2w R1w',
  ]);
  expect(steps[4].frames).toEqual([{ frame: 1, count: 3, owners: ['P', 'Q', 'R'] }]);
  expect([steps[6].value, steps[7].value, steps[9].fault]).toEqual([1, 2, 'copy-on-write']);
});

test('follow-through goes on from the frame that a student wrongly copied into, contents and all', async () => {
  const operations = [
    'mmap P 4K',
    'access P 0x40000000 write 5',
    'fork P Q',
    'exit Q',
    'access P 0x40000001 write 6',
    'access P 0x40000000',
    'fork P R',
  ];
  const key = await keyOf({ ...problem({ frames: 3 }, operations), points: 7, grade: { scoring: 'follow-through' } });
  const moved = (rows) => rows.map((row) => ({ ...row, frame: 3 }));
  const steps = key.steps.map((step, index) =>
    index < 4 ? step : { ...step, pages: moved(step.pages), frames: moved(step.frames) },
  );
  expect(judge(key, { steps }).score).toBe(6);
});

test('facts name what no address space can be', () => {
  const region = { process: 'P', start: BASE, end: BASE + 0x2000, rights: 'rw', growsDown: false };
  const entry = { page: BASE, frame: 1, writable: false };
  expect(
    addressSpace.facts({
      regions: [region, { ...region, start: BASE + 0x1000 }],
      pages: [
        { ...entry, process: 'P', writable: true },
        { ...entry, process: 'Q' },
      ],
      frames: [{ frame: 1, count: 1, owners: ['P'] }],
    }),
  ).toEqual([
    'The region 0x40001000-0x40002000 overlaps 0x40000000-0x40002000.',
    'P can write to frame 1, which is shared.',
    'Q has an entry for 0x40000000, which is in none of its regions.',
    'Frame 1 has a count of 1, but the entries that map it number 2.',
  ]);
});

test.each([
  [{ regions: [{ start: 0x1000, end: 0x1800 }] }, 'mmap P 1', /not page-aligned/],
  [{ regions: [{ start: 0x2000, end: 0x1000 }] }, 'mmap P 1', /is empty/],
  [
    {
      regions: [
        { start: 0x2000, end: 0x4000 },
        { start: 0, end: 0x3000 },
      ],
    },
    'mmap P 1',
    /overlaps 0x0-0x3000/,
  ],
  [
    {
      regions: [
        { start: 0, end: 0x1000 },
        { start: 0x1000, end: 0x2000 },
      ],
    },
    'mmap P 1',
    /Write them as one/,
  ],
  [{ regions: [{ start: 0, end: 0xc0001000 }] }, 'mmap P 1', /kernel's addresses/],
  [{}, 'mmap Q 1', /"Q" is no process: the first is "P"/],
  [{}, 'mmap P 4K rw 0x1234', /Use 0x1000/],
  [{}, 'munmap P 0xBFFFF000 8K', /kernel's addresses/],
  [{}, 'fork P Q', /Add "frames"/],
  [{ frames: 1 }, 'fork P P', /still in use/],
  [{ frames: 1 }, 'access P 0 write', /no value/],
  [{ frames: 1 }, 'access P 0 7', /A read takes no value/],
  [{ frames: 1 }, 'access P 0xC0000000 kernel', /kernel's own memory/],
  [{ frames: 1 }, Array.from({ length: 16 }, (_, child) => `fork P C${child}`), /At most 16/],
])('refuses %j with %j', async (config, operations, message) => {
  expect(await faultsOf(problem(config, [operations].flat()))).toEqual([expect.stringMatching(message)]);
});

describe('against a model in which fork copies everything', () => {
  const draw = fc.record({ kind: fc.nat(11), who: fc.nat(), page: fc.nat(3), length: fc.nat(1), value: fc.nat(255) });
  const draws = fc.array(draw, { minLength: 10, maxLength: 60, size: 'max' });

  /** Operations that end with every process gone, and what each process holds after each: page to rights and bytes. */
  function play(given) {
    const spaces = new Map([['P', new Map([0, 1, 2, 3].map((page) => [page, { rights: 'rw', bytes: [0, 0] }]))]]);
    const turns = given.map(({ kind, who, page, length, value }, index) => {
      const id = [...spaces.keys()][who % spaces.size];
      const space = spaces.get(id);
      const [address, held, size] = [BASE + page * 4096, space.get(page), (length + 1) * 4096];
      const turn = (operation, expected = {}) => ({
        operation,
        expected,
        mapped: [...spaces.values()].flatMap((own) => [...own.keys()].sort()),
      });
      if (kind <= 1 && spaces.size < 6) {
        spaces.set(`Q${100 + index}`, structuredClone(space));
        return turn(`fork ${id} Q${100 + index}`);
      }
      if (kind === 2 && spaces.size > 1) {
        spaces.delete(id);
        return turn(`exit ${id}`);
      }
      if (kind === 3) {
        const rights = ['rw', 'r', undefined][value % 3];
        for (const each of [page, page + length])
          rights ? space.set(each, { rights, bytes: [0, 0] }) : space.delete(each);
        return turn(rights ? `mmap ${id} ${size} ${rights} ${address}` : `munmap ${id} ${address} ${size}`);
      }
      if (kind > 7) return turn(`access ${id} ${address + length}`, { value: held?.bytes[length] ?? null });
      if (held?.rights === 'rw') held.bytes[length] = value;
      return turn(`access ${id} ${address + length} write ${value}`, held?.rights === 'rw' ? {} : { fault: 'sigsegv' });
    });
    return {
      turns,
      operations: [...turns.map(({ operation }) => operation), ...[...spaces.keys()].map((id) => `exit ${id}`)],
    };
  }

  const regions = [{ start: BASE, end: BASE + 0x4000 }];
  const firstRead = fc.constantFrom('zero-page', 'own-frame');

  test('no process ever sees the write of another, and regions cover just what is mapped', async () => {
    const property = fc.asyncProperty(draws, firstRead, async (given, firstRead) => {
      const { turns, operations } = play(given);
      const steps = await stepsOf({ frames: 32, firstRead, regions }, operations);
      turns.forEach(({ expected, mapped }, index) => {
        expect(steps[index]).toMatchObject(expected);
        const covered = steps[index].regions.flatMap(({ start, end }) =>
          Array.from({ length: (end - start) / 4096 }, (_, page) => (start - BASE) / 4096 + page),
        );
        expect(covered).toEqual(mapped);
      });
    });
    await fc.assert(property, { numRuns: 60 });
  });

  test('every frame is free or has counted owners, and all are back after the last exit', async () => {
    const property = fc.asyncProperty(
      draws,
      firstRead,
      fc.integer({ min: 1, max: 8 }),
      async (given, firstRead, frames) => {
        const steps = await stepsOf({ frames, firstRead, regions }, play(given).operations);
        for (const step of steps) {
          const mapped = step.pages.map(({ frame }) => frame).filter((frame) => frame > 0);
          expect(step.frames.flatMap(({ frame, count }) => Array(count).fill(frame))).toEqual(mapped.sort());
          expect(new Set(mapped).size + step.freeFrames).toBe(frames);
          expect(addressSpace.facts(step)).toEqual([]);
        }
        expect(steps.at(-1)).toMatchObject({ freeFrames: frames, pages: [], regions: [] });
      },
    );
    await fc.assert(property, { numRuns: 60 });
  });
});

test('a stack that grows to touch a like region merges with it, and the reason says so', async () => {
  const regions = [0x1000, 0x3000].map((start) => ({ start, end: start + 0x1000, growsDown: true }));
  const operations = ['access P 0x2800 esp=0x2000'];
  const [step] = (await keyOf({ technique: 'address-space', config: { frames: 1, regions }, operations })).steps;
  expect(step.regions.map(({ start, end }) => [start, end])).toEqual([[0x1000, 0x4000]]);
  expect(step.why).toMatch(/at or above esp.*merges/);
});
