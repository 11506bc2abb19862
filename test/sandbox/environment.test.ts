import { format } from 'node:util';
import { expect, test, vi } from 'vitest';
import { job, useSandbox } from './support.js';

const { compile, run, steps } = useSandbox();
const printed = async (code: string) =>
  (await run(`${code}; export const solve = () => [];`)).log.map(({ text }) => text).join('\n');

test('every run starts from the same state, whatever ran before', async () => {
  const program = await compile(`
    let calls = 0;
    export function solve() {
      globalThis.seen = (globalThis.seen ?? 0) + 1;
      for (let i = 0; i < 50_000 * Math.random() + 50_000; i++);
      return [++calls, globalThis.seen, typeof [].extra, Math.random(), Date.now(), performance.now()];
    }`);
  const first = await program.run(job());
  expect(first.steps.slice(0, 3)).toEqual([1, 1, 'undefined']);
  expect(first.work).toBeGreaterThan(50_000);
  await run('Array.prototype.extra = globalThis.seen = 5; Math.random(); for (let i = 0; i < 4321; i++) Date.now();');
  expect(await Promise.all([program.run(job()), program.run(job())])).toEqual([first, first]);
  await run('const all = []; for (;;) all.push(new Array(100_000).fill(1));');
  expect(await program.run(job())).toEqual(first);
});

test('the date and the time zone are the same on any host', async () => {
  vi.stubEnv('TZ', 'Asia/Kolkata');
  expect(new Date(0).getHours()).toBe(5);
  const code =
    'export const solve = () => [new Date(), new Date(0).getHours(), +new Date(1970, 0, 1), +new Date("1970-01-01T00:00")];';
  expect(await steps(code)).toEqual(['2025-01-01T00:00:00.000Z', 0, 0, 0]);
  vi.unstubAllEnvs();
});

test('timers fire in order without waiting', async () => {
  const code = `export async function solve() {
    const order = [], start = Date.now();
    setTimeout(() => order.push('late'), 60_000);
    setTimeout(() => order.push('early'), 5);
    clearTimeout(setTimeout(() => order.push('never')));
    setInterval(() => {}, 10_000);
    queueMicrotask(() => order.push('first'));
    await new Promise((done) => setTimeout(done, 3_600_000));
    while (Date.now() < start + 3_600_100);
    return order;
  }`;
  expect(await steps(code)).toEqual(['first', 'early', 'late']);
});

test('guards around test code are false', async () => {
  const code =
    'export const solve = () => [import.meta.main, import.meta.url.endsWith(process.argv[1]), !!process.argv[2], !!process.env.DEBUG];';
  expect(await steps(code)).toEqual([false, false, false, false]);
});

test.each([
  '"text", 1, -0, 2n, null, undefined, Symbol("s"), [], {}',
  '"%s has %d of %i, 100%% %j", "A", "4", 8.5, { a: 1 }, "left"',
  '{ a: "x", "b-c": [1, { d: { e: 1 } }], f() {} }',
  'new Map([["a", 1]]), new Set([1]), new Uint8Array(2), new Date(0), /a/g',
  'new (class Block { size = 4 })()',
  'Array.from({ length: 3 }, (_, i) => ({ start: i, size: 128, owner: "process" }))',
])('console.log(%s) prints what Node prints', async (values) => {
  expect(await printed(`console.log(${values})`)).toBe(format(...new Function(`return [${values}]`)()));
});

test('the rest of the console works', async () => {
  const code = `console.group('g'); console.count(); console.count(); console.groupEnd(); console.assert(true);
    console.assert(false, 'no'); process.stdout.write('a'); process.stdout.write('b\\n'); console.table([{ size: 4 }]);
    const loop = {}; loop.loop = loop; console.error(loop)`;
  expect((await printed(code)).split('\n')).toEqual([
    ...['g', '  default: 1', '  default: 2', 'Assertion failed: no', 'ab'],
    ...['┌─────────┬──────┐', '│ (index) │ size │', '├─────────┼──────┤', '│ 0       │ 4    │', '└─────────┴──────┘'],
    '{ loop: [Circular] }',
  ]);
  const names = Object.keys(console).filter((name) => /^[a-z]/.test(name) && !['context', 'createTask'].includes(name));
  expect(
    await steps('export const solve = (names) => names.map((name) => globalThis["console"][name]());', {
      input: names,
    }),
  ).toHaveLength(names.length);
});

test('the log knows its step, and is cut without failing the run', async () => {
  for (const flood of ['for (let i = 0; i < 50_000; i++) console.log(i)', 'console.log("x".repeat(3e6))']) {
    const result = await run(`export function* solve() { console.log('a'); yield 1; ${flood}; yield 2; }`);
    expect(result.steps).toEqual([1, 2]);
    expect(result.failure).toBeUndefined();
    expect(result.log[0]).toEqual({ afterSteps: 0, text: 'a' });
    expect(result.log.at(-1)).toEqual({ afterSteps: 1, text: expect.stringContaining('The log is cut') });
    expect(JSON.stringify(result.log).length).toBeLessThan(60_000);
  }
});

test('structuredClone copies deeply and keeps the shape', async () => {
  const code = `export function solve() {
    const shared = { n: 1 }, value = { list: [shared], map: new Map([[1, shared]]), set: new Set([2]), bytes: new Uint8Array([3]) };
    value.self = value;
    const copy = structuredClone(value);
    shared.n = value.bytes[0] = 9;
    let refusal;
    try { structuredClone({ f() {} }); } catch (error) { refusal = error.name; }
    return [copy.self === copy, copy.map.get(1) === copy.list[0], copy.list, copy.set.has(2), copy.bytes, refusal];
  }`;
  expect(await steps(code)).toEqual([true, true, [{ n: 1 }], true, [3], 'DataCloneError']);
});
