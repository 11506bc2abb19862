import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeDescriptor, encodeDescriptor } from '../../reference/x86-translation/bits.js';
import { judge } from '../../src/judge/attempt.js';
import { faultsOf, keyOf, shippedKeys } from '../support/problems.js';

const technique = 'x86-translation';
const shipped = await shippedKeys(technique);
const stepsOf = async (config, operations) => (await keyOf({ technique, config, operations })).steps;
const generated = (config, seed) => keyOf({ technique, config, generate: { seed, length: 40 } });
/** For each step its fault, the address that it reached, or the base that it loaded. */
const outcomes = (steps) => steps.map(({ fault, physical, base }) => fault ?? physical ?? base ?? null);
const split = (fields) => fields.map(({ bits, value }) => [bits, value]);
const full = shipped['x86-full'].problem.config;
const onePage = [
  { table: 0, index: 0, frame: 1 },
  { table: 1, index: 0, frame: 7, rights: 'r' },
];

test('0x20021406 is directory 0x80, table 0x21, offset 0x406', () => {
  expect(shipped['x86-paging'].steps[0]).toMatchObject({
    linearFields: [
      { name: 'directory', bits: 10, value: 0x80 },
      { name: 'table', bits: 10, value: 0x21 },
      { name: 'offset', bits: 12, value: 0x406 },
    ],
    walk: [
      { level: 'directory', table: 0, index: 0x80, frame: 0x11 },
      { level: 'table', table: 0x11, index: 0x21, frame: 0x5a3 },
    ],
  });
});

test.each([
  ['x86-paging', [0x5a3406, 0x5a3fff, 'page-absent', 'page-absent', 0x80001ffc, 'kernel-space']],
  ['x86-real-mode', [0x12340, 0x179b8, 0x179b0, 0x179b8, 0xffff0, 0x10ffef, 'limit']],
  [
    'x86-segments',
    [
      0x100000,
      0x100fff,
      'limit',
      0x280000,
      0x280020,
      'segment-rights',
      'segment-privilege',
      'null-selector',
      0,
      'segment-privilege',
      0x400000,
      0x402fff,
    ],
  ],
  [
    'x86-descriptors',
    [0x12345678, 0x12345678, 0x12345778, 0x900000, 0x12345778, 0x900000, 'limit', 0xf0000000, 0xf0000000, 0x40],
  ],
  [
    'x86-rights-and-4m-pages',
    [0x300010, 'page-rights', 'page-rights', 'page-privilege', 0x301020, 0x1d23456, 'kernel-space', 0x101234],
  ],
  ['x86-three-levels', [0x5a3406, 0x621406, 'page-absent', 'page-absent']],
  [
    'x86-full',
    [
      0,
      0x8049000,
      0x7c1010,
      0x5a3123,
      0x7c1020,
      0x222fff,
      0x7c1ffc,
      'page-rights',
      'kernel-space',
      0,
      0,
      0x7c1030,
      null,
      0x8e4030,
      0x100000,
      0x3fffff,
      'page-absent',
    ],
  ],
])('%s translates as worked on paper', (id, expected) => {
  expect(outcomes(shipped[id].steps)).toEqual(expected);
});

test('a 4M page splits 10/22, and a middle directory of one entry takes no bits and no look-up', () => {
  expect(split(shipped['x86-rights-and-4m-pages'].steps[5].linearFields)).toEqual([
    [10, 3],
    [22, 0x123456],
  ]);
  const { linearFields, walk } = shipped['x86-full'].steps[2];
  expect(split(linearFields)).toEqual([
    [10, 0x20],
    [0, 0],
    [10, 0x49],
    [12, 0x10],
  ]);
  expect(walk.map(({ level }) => level)).toEqual(['directory', 'table']);
});

test('the low ten bits of the frame of a 4M page do not count', async () => {
  const entries = [{ table: 0, index: 0, frame: 0x7ff, large: true }];
  expect(outcomes(await stepsOf({ entries }, ['access 0x12345']))).toEqual([0x412345]);
});

test('only accesses that succeed set bits, and only the entry that maps a page gets dirty', () => {
  const marks = shipped['x86-rights-and-4m-pages'].steps.map(({ accessed }) =>
    accessed.map(({ table, index, dirty }) => `${table}/${index}${dirty ? 'D' : ''}`).join(' '),
  );
  expect(marks.slice(0, 4)).toEqual(Array(4).fill('0/1 17/5'));
  expect(marks.at(-1)).toBe('0/1 0/2 0/3D 0/768 17/5 18/6D');
});

test('the TLB keeps a 4M page in one entry, and a switch flushes it', async () => {
  const { steps, problem } = shipped['x86-full'];
  const hits = (trace) => trace.flatMap(({ tlbHit }, index) => (tlbHit ? [index + 1] : []));
  expect(hits(steps)).toEqual([5, 7, 12, 16]);
  expect([steps[12].tlb, steps[15].tlb]).toEqual([[], [0x8049000, 0xc0000000]]);
  expect(hits(await stepsOf({ ...full, tlbPolicy: 'tlb-fifo' }, problem.operations))).toEqual([5, 12, 16]);
});

test.each([
  [{ mode: 'real', a20: 'wrap-at-1m' }, ['load ds 0xFFFF', 'access-logical ds 0x11'], [0xffff0, 1]],
  [
    { entries: onePage, writeProtect: 'kernel-overrides' },
    ['access 4 write kernel', 'access 4 write'],
    [0x7004, 'page-rights'],
  ],
  [{ entries: onePage, tlb: 1 }, ['access 4', 'access 4 write'], [0x7004, 'page-rights']],
  [{ entries: onePage, pageOffset: 8 }, ['access 7', 'access 8'], [0x7007, 'kernel-space']],
  [{ entries: onePage, pageOffset: null }, ['access 0xC0000000'], ['page-absent']],
  [{ entries: onePage, widths: [2, 2, 4] }, ['access 0xA', 'access 0x1A'], [0x7a, 'page-absent']],
])('%j on %j gives %j', async (config, operations, expected) => {
  expect(outcomes(await stepsOf(config, operations))).toEqual(expected);
});

test.each([
  [{}, 'ds 3', null],
  [{}, 'cs 0', 'null-selector'],
  [{}, 'ss 3', 'null-selector'],
  [{}, 'ds 4', 'no-descriptor'],
  [{}, 'cs 0x2B', 'segment-rights'],
  [{}, 'ss 0x23', 'segment-rights'],
  [{}, 'ds 0x23', null],
  [{}, 'ds 0x33', 'segment-rights'],
  [{}, 'ss 0x28', 'segment-privilege'],
  [{ cpl: 0 }, 'ss 0x2B', 'segment-privilege'],
  [{}, 'cs 0x13', 'segment-privilege'],
  [{}, 'ds 0x38', 'segment-privilege'],
  [{ cpl: 0 }, 'ds 0x38', 'segment-absent'],
  [{ csLoad: 'cpl-stays' }, 'cs 0x10', 'segment-privilege'],
  [{ csLoad: 'cpl-stays' }, 'cs 0x20', null],
  [{ csLoad: 'cpl-stays', cpl: 0 }, 'cs 0x13', 'segment-privilege'],
])('with %j, load %s gives fault %s and keeps the CPL', async (config, operands, fault) => {
  const gdt = [
    ...full.gdt,
    { index: 6, base: 0, limit: 9, rights: 'x' },
    { index: 7, base: 0, limit: 9, dpl: 0, present: false },
  ];
  const [step] = await stepsOf({ mode: 'protected', gdt, ...config }, [`load ${operands}`]);
  expect(step).toMatchObject({ fault, cpl: config.cpl ?? 3 });
});

test.each([
  [0x00cf9a00, 'rx', 0],
  [0x00cf9200, 'rw', 0],
  [0x00cffa00, 'rx', 3],
  [0x00cff200, 'rw', 3],
])("decodes Linux's flat descriptor with high word %i", (high, rights, dpl) => {
  const descriptor = { base: 0, limit: 0xfffff, rights, dpl, granular: true, present: true };
  expect(decodeDescriptor(high, 0xffff)).toEqual(descriptor);
  expect(encodeDescriptor(descriptor)).toEqual({ high, low: 0xffff });
});

test.each([
  [{}, 'access 0', /Paging needs tables/],
  [{ entries: onePage, widths: [10, 11, 12] }, 'access 0', /33 bits/],
  [{ entries: onePage, widths: [10, 0, 12] }, 'access 0', /Only the middle/],
  [{ entries: onePage, widths: [4, 4, 8], mode: 'protected-paging' }, 'load ds 0', /16 bits/],
  [{ entries: onePage, widths: [4, 4, 8] }, 'access 0x10000', /does not fit in 16 bits/],
  [{ entries: [...onePage, onePage[0]] }, 'access 0', /given twice/],
  [{ entries: [{ table: 0, index: 1024, frame: 1 }] }, 'access 0', /last entry is 0x3FF/],
  [{ entries: [{ table: 0, index: 0, frame: 0x100000 }] }, 'access 0', /past 4G/],
  [{ entries: onePage, cr3: 5 }, 'access 0', /No entry is in table 0x5/],
  [{ entries: onePage }, 'switch 5', /No entry is in table 0x5/],
  [{ entries: onePage }, 'load ds 8', /does not work in mode "paging"/],
  [{ mode: 'real' }, 'access 8', /does not work in mode "real"/],
  [{ mode: 'real', gdt: full.gdt }, 'load ds 8', /"gdt" has no use/],
  [{ mode: 'protected', entries: onePage }, 'load ds 8', /"entries" has no use/],
  [{ mode: 'protected', gdt: full.ldt }, 'load ds 8', /null selector/],
  [{ mode: 'protected', ldt: [...full.ldt, ...full.ldt] }, 'load ds 8', /given twice/],
  [{ mode: 'protected' }, 'set-descriptor gdt 0 0 0', /null selector/],
  [{ mode: 'protected' }, 'write-descriptor gdt 1 0x8900 0x67', /system descriptor/],
  [{ mode: 'protected' }, 'write-descriptor gdt 1 0x9600 0x67', /Expand-down/],
])('refuses bad input %#', async (config, operation, message) => {
  expect(await faultsOf({ technique, config, operations: [operation] })).toEqual([expect.stringMatching(message)]);
});

test.each([
  ['real', 'load ds 0x10', 'load ds 0x11', ['access-logical ds 1', 'access-logical ds 2']],
  [
    'protected',
    'write-descriptor gdt 1 0xF200 0x100008',
    'set-descriptor gdt 1 0x20 9',
    ['load ds 0xB', 'access-logical ds 9'],
  ],
])('in %s mode, follow-through charges a miscalculated segment once', async (mode, asked, taken, rest) => {
  const grade = { scoring: 'follow-through' };
  const key = await keyOf({ technique, points: 3, config: { mode }, grade, operations: [asked, ...rest] });
  const { marks } = judge(key, { steps: await stepsOf({ mode }, [taken, ...rest]) });
  expect(marks.map(({ status }) => status)).toEqual(['wrong', 'follows', 'follows']);
});

test('a TLB changes no translation and no bit', async () => {
  const seen = (steps) => steps.map(({ linear, physical, fault, accessed }) => ({ linear, physical, fault, accessed }));
  const property = fc.asyncProperty(fc.nat(), fc.integer({ min: 1, max: 4 }), async (seed, tlb) => {
    const { problem, steps } = await generated({ ...full, tlb }, seed);
    expect(seen(await stepsOf({ ...full, tlb: 0 }, problem.operations))).toEqual(seen(steps));
  });
  await fc.assert(property, { numRuns: 25 });
});

test('a fault changes nothing, the fields spell the address, and user mode stays below PAGE_OFFSET', async () => {
  const stateOf = ({ cpl, registers, tlb, accessed }) => ({ cpl, registers, tlb, accessed });
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const { steps, initial } = await generated(full, seed);
    steps.forEach((step, index) => {
      if (step.fault) expect(stateOf(step)).toEqual(stateOf(steps[index - 1] ?? initial));
      if (typeof step.physical !== 'number') return;
      expect(step.linearFields.reduce((address, { bits, value }) => address * 2 ** bits + value, 0)).toBe(step.linear);
      expect(step.physical % 4096).toBe(step.linear % 4096);
      if (step.cpl === 3) expect(step.linear).toBeLessThan(0xc0000000);
    });
  });
  await fc.assert(property, { numRuns: 25 });
});

test('widths of less than 32 bits divide the low bits of the address', () => {
  expect(outcomes(shipped['x86-16-bits'].steps)).toEqual([0x3ccd, 0x3c00, 'page-absent', 'page-absent']);
});

test('a reason calls the entry that refuses an access by its level', () => {
  const { steps } = shipped['x86-rights-and-4m-pages'];
  expect(steps[1].why).toContain('Entry 0x1 of directory 0x0 forbids writes.');
  expect(steps[3].why).toContain('Entry 0x2 of directory 0x0 lets only the kernel pass.');
});
