import { expect, test } from 'vitest';
import { defaultLimits } from '../../src/sandbox/limits.js';
import { buddyProblem, NAIVE, PLAIN } from './buddy-students.js';
import { job, useSandbox } from './support.js';

const { compile, run, steps } = useSandbox();
const SMALL = { work: 300_000, memory: 24 * 2 ** 20, output: 2 ** 20 };

test.each([
  ['for (;;);', 'time-limit', 'never ends'],
  ['for (;;) try { for (;;); } catch {} finally { continue; }', 'time-limit', 'units of work'],
  ['for (;;) await (async () => { for (;;); })().catch(() => {});', 'time-limit', 'units of work'],
  ['await (async () => { for (;;); })().catch(() => {}); yield 2;', 'time-limit', 'units of work'],
  ['const again = () => Promise.resolve().then(again); await again();', 'time-limit', 'units of work'],
  ['await new Promise(() => setInterval(() => {}, 1));', 'time-limit', 'units of work'],
  ['await new Promise(() => setTimeout(() => { for (;;); }));', 'time-limit', 'units of work'],
  ['/(a+)+$/.test("a".repeat(60) + "b");', 'time-limit', 'units of work'],
  ['const f = () => f() + 1; f();', 'runtime-error', 'recursion'],
  ['JSON.parse("[".repeat(1e6));', 'runtime-error', 'recursion'],
  ['const all = []; for (;;) all.push(new Array(10_000).fill(0));', 'memory-limit', '24 MB'],
  ['try { new Uint8Array(2 ** 28); } catch {} yield 2;', 'memory-limit', '24 MB'],
  ['let text = "x"; for (;;) text += text;', 'memory-limit', '24 MB'],
  ['yield "x".repeat(2 ** 21);', 'output-limit', '1 MB'],
  ['yield new Array(1e9);', 'output-limit', '1 MB'],
  ['let bomb = [1]; for (let i = 0; i < 50; i++) bomb = [bomb, bomb]; yield bomb;', 'output-limit', '1 MB'],
  ['await new Promise(() => {});', 'runtime-error', 'never settles'],
  ['const a = { list: [{}] }; a.list[0].parent = a; yield a;', 'invalid-output', 'Step 2 is circular: list.0.parent'],
  ['let a = {}; for (let i = 0; i < 100; i++) a = { a }; yield a;', 'invalid-output', 'nested'],
  ['throw { code: 5 };', 'runtime-error', 'threw { code: 5 }'],
  ['throw null;', 'runtime-error', 'threw null'],
  ['throw new Proxy({}, { getPrototypeOf() { throw 1; } });', 'runtime-error', 'threw a value'],
  ['await new Promise(() => setTimeout(() => { throw new Error("late"); }));', 'runtime-error', 'Error: late'],
])('%s is a %s, and harms nothing else', async (body, verdict, words) => {
  const program = await compile(`export async function* solve({ bad }) { yield 1; if (bad) { ${body} } }`);
  const before = await program.run(job());
  const result = await program.run(job({ ...SMALL, input: { bad: true } }));
  expect(result.failure).toMatchObject({ verdict, message: expect.stringContaining(words) });
  expect(result.steps).toEqual([1]);
  expect(before).toEqual({ steps: [1], log: [], work: 10_000 });
  expect(await program.run(job())).toEqual(before);
});

test.each([
  'const all = new Array(1e6).fill(0); for (;;) all.indexOf(1);',
  'Array.prototype.indexOf.call({ length: 2 ** 50 }, 1);',
  '/(a+)+$/.test("a".repeat(60) + "b");',
])('the backstop ends %s and keeps the steps', async (body) => {
  const result = await run(`export function* solve() { yield 1; ${body} }`, { seconds: 1, work: 1e15 });
  expect(result).toMatchObject({
    steps: [1],
    failure: { verdict: 'time-limit', message: expect.stringContaining('1 second') },
  });
  expect(await steps('export const solve = () => [2];')).toEqual([2]);
});

test('a loop at top level and endless steps are stopped', async () => {
  expect((await run('for (;;);', SMALL)).failure?.verdict).toBe('time-limit');
  const endless = await run('export function* solve() { for (;;) yield 1; }', { maxSteps: 3 });
  expect(endless).toMatchObject({ steps: [1, 1, 1], failure: { verdict: 'output-limit' } });
  expect(await steps('export const solve = () => [1, 2, 3];', { maxSteps: 3 })).toHaveLength(3);
});

test('each job has its own memory limit', async () => {
  const program = await compile('export const solve = (mb) => [new Uint8Array(mb * 2 ** 20).length / 2 ** 20];');
  const verdict = async (input: number, mb: number) =>
    (await program.run(job({ input, memory: mb * 2 ** 20 }))).failure?.verdict;
  expect(await verdict(100, 128)).toBeUndefined();
  expect(await verdict(100, 64)).toBe('memory-limit');
  expect(await verdict(4, 2)).toBe('memory-limit');
  expect(await verdict(1, 2)).toBeUndefined();
});

test.each([
  ['syntax', 'interface A {}\nconst é = "€" + ;', 'compile-error', 2, 17],
  ['pattern', 'interface A {}\n\nexport const p: RegExp = /(?<a/;', 'compile-error', 3, 26],
  ['import', 'interface A {}\nimport { b } from "fx";\nb();', 'compile-error', 2, 19],
  ['use of Node', 'interface A {}\nimport { b } from "fs";\nb();', 'runtime-error', 3, expect.any(Number)],
  ['null', 'enum E { A }\r\n\r\nconst b: any = null;\r\n  b.size;', 'runtime-error', 4, 3],
  ['await', 'import {\n  x,\n  y } from "./ok";\nawait x;\n  y.size;', 'runtime-error', 5, 3],
  ['typo', 'export {};\n\nconst a: number = 1;\nadress = a;', 'runtime-error', 4, expect.any(Number)],
  [
    'stale map',
    'type A = 1;\nnull.size;\n//# sourceMappingURL=data:application/json;base64,eyJ2ZXJzaW9uIjozLCJzb3VyY2VzIjpbIngiXSwibWFwcGluZ3MiOiJBQVVBO0FBVUEifQ==',
    'runtime-error',
    2,
    1,
  ],
])('an error (%s) points to the line in its own file', async (_, text, verdict, line, column) => {
  const { failure } = await run({ 'a.ts': 'import "./lib/b";', 'lib/b.ts': text, 'lib/ok.ts': 'export let x, y;' });
  expect(failure).toMatchObject({
    verdict,
    place: { file: 'lib/b.ts', line, column, source: text.split(/\r?\n/)[line - 1] },
  });
});

test('an endless loop is placed at the loop', async () => {
  const code =
    'export function solve() {\n  const blocks = [1].slice();\n  let i = 0;\n  while (i < 5) {\n    if (blocks[i] > 1) i++;\n  }\n}';
  const line = (await run(code, SMALL)).failure?.place?.line;
  expect(line).toBeGreaterThanOrEqual(2);
  expect(line).toBeLessThanOrEqual(5);
});

test('the default limits leave room for plain, naive and long solutions', async () => {
  const plain = await run(PLAIN, { input: buddyProblem(25, 10, 1024) });
  expect(plain.steps).toHaveLength(25);
  expect(defaultLimits(25).work).toBeGreaterThanOrEqual(500 * plain.work);
  expect(await steps(NAIVE, { input: buddyProblem(25, 10, 16_384) })).toHaveLength(25);
  // A hundredth of a 100,000-operation problem, on a hundredth of its limits.
  const { work, output } = defaultLimits(100_000);
  const share = { work: work / 100, output: output / 100, maxSteps: 1000 };
  expect(await steps(PLAIN, { ...share, input: buddyProblem(1000, 30, 4096) })).toHaveLength(1000);
});
