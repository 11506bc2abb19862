import { expect, test } from 'vitest';
import { useSandbox } from './support.js';

const { run, steps } = useSandbox();

test('TypeScript that needs more than stripping, with type errors', async () => {
  const code = `#!/usr/bin/env tsx
    import { Problem } from 'memjudge';
    import type { Step } from 'memjudge';
    export { Config } from 'memjudge';
    enum State { Free, Used }
    const enum Unit { K = 1024 }
    namespace Sizes { export const least: string = 4; }
    abstract class Base { constructor(protected readonly size: number) {} }
    class Memory extends Base { twice = this.factor * this.size; constructor(private factor: number) { super(8); } }
    const module = 'libc', __dirname = '.';
    export const solve = (problem: Problem): Step[] =>
      [State[1], Unit.K, Sizes.least, new Memory(2).twice, module, __dirname, problem.unit];`;
  expect(await steps(code, { input: { unit: 'é€😀' } })).toEqual(['Used', 1024, 4, 16, 'libc', '.', 'é€😀']);
});

test.each([
  ['a.ts', 'export default function () { return [1]; }'],
  ['a.ts', 'export default { solve: () => [1] };'],
  ['a.ts', 'export = function* () { yield 1; };'],
  ['a.mjs', 'import { Step } from "memjudge"; export async function solve() { return [1]; }'],
  ['a.js', 'export async function* solve() { yield await 1; }'],
  ['a.js', 'export function* solve() { yield 1; return [1]; }'],
  ['a.js', 'export const solve = () => new Set([1]);'],
  ['a.js', 'export const solve = async () => (async function* () { yield 1; })();'],
  ['a.js', 'export const solve = () => Promise.resolve([1].values());'],
  ['a.js', 'module.exports = function solve() { for (i = 0; i < 1; i++); return [i]; };'],
  ['a.cjs', 'exports.solve = () => [1]; if (require.main === module) require("fs").readFileSync(0);'],
  ['a.js', 'module.exports = { one: 1, solve() { return [this.one]; } }; if (!module.parent) throw 1;'],
  ['a.ts', 'const one = await Promise.resolve(1); export default () => [one];'],
])('%s: %s', async (file, text) => {
  expect(await steps({ [file]: text })).toEqual([1]);
});

test('imports find files as students write them', async () => {
  const files = {
    'src/main.ts': `
      import { a } from './a.js'; import { b } from './b'; import c from './lib'; import { d } from './BLOCK.js';
      import e from '../data.json' with { type: 'json' }; import { f } from './größe'; import { Shape } from './gone';
      export async function solve(_: Shape) { return [a, b, c, d, e.e, f, (await import('./late.js')).g]; }`,
    'src/a.ts': 'export const a = 1;',
    'src/a.js': 'export const a = "stale";',
    'src/b.js': 'exports.b = require("./a.ts").a + 1;',
    'src/lib/index.ts': 'import "../main"; export default 3;',
    'src/Block.ts': 'export const d = 4;',
    'data.json': '{ "e": 5 }',
    'src/größe.ts': 'export const f = 6;',
    'src/late.ts': 'export const g = 7;',
    'unused.ts': 'not even (code',
    'tsconfig.json': '{ "extends": "broken',
    'package.json': '{ "type": "commonjs", "browser": { "./src/b.js": false } }',
  };
  expect(await steps(files)).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

test.each([
  ['./lib/core.js', 'core.ts'],
  ['../shared/Core', 'core.js'],
  ['./lib', 'index.js'],
])('where folders were dropped, %s finds %s', async (specifier, file) => {
  const files = { 'main.js': `export { solve } from '${specifier}';`, [file]: 'exports.solve = () => [1];' };
  expect(await steps(files)).toEqual([1]);
});

test.each([[['old/core.js']], [['core.js', 'old/core.js']], [[]]])(
  'an import is not guessed among %j, nor taken for its own file',
  async (others) => {
    const entry = others.length > 0 ? 'main.js' : 'core.js';
    const files = Object.fromEntries(others.map((file) => [file, 'exports.solve = () => [1];']));
    const { failure } = await run({ [entry]: "export { solve } from './lib/core.js';", ...files });
    expect(failure?.message).toContain('Cannot import');
  },
);

test('top-level await works in any file, and its imports stay live', async () => {
  const files = {
    'main.ts':
      'import made, { seen, extra, all } from "./slow"; export const solve = () => [made, seen, extra, all.count];',
    'slow.ts': `import base, {
        count, bump as more } from './counter';
      import legacy from './legacy.cjs';
      import './counter';
      export * from './extra';
      export * as all from './counter';
      for await (const _ of [1, 2]) more();
      export const seen = count;
      export default base + legacy();`,
    'counter.ts': 'export let count = 0; export function bump() { count++; } export default 10;',
    'legacy.cjs': 'module.exports = () => 1;',
    'extra.ts': 'export const extra = await new Promise((done) => setTimeout(done, 9, "x"));',
  };
  expect(await steps(files)).toEqual([11, 2, 'x', 2]);
});

test.each([
  ['function solve() { return []; }', 'compile-error', 'Write "export function solve(problem)"'],
  ['export function Solve() {}', 'compile-error', '(found: Solve)'],
  ['export function solve() {}', 'invalid-output', 'returned nothing, not a list of steps. Return an array'],
  ['export function* solve() { return [{}]; }', 'invalid-output', 'Write "yield step"'],
  ['export async function* solve() { for (;;) return {}; }', 'invalid-output', 'Write "yield step"'],
  ['export const solve = () => ({ steps: [] });', 'invalid-output', 'returned one object'],
  ['export const solve = () => "[]";', 'invalid-output', 'returned a string'],
  ['export const solve = () => [Promise.resolve(1)];', 'invalid-output', 'Step 1 holds a promise'],
  ['import { trace } from "memjudge"; export const solve = (p) => trace(p);', 'compile-error', 'Only types'],
  ['process.exit(0);', 'runtime-error', 'Remove the call'],
  ['process.stdin.on("data", () => {});', 'runtime-error', 'as its argument'],
  ['new Intl.NumberFormat();', 'runtime-error', 'Only standard JavaScript'],
  ['describe("buddy", () => {});', 'runtime-error', 'Keep your tests'],
])('%s says what to do', async (code, verdict, advice) => {
  expect((await run(code)).failure).toMatchObject({ verdict, message: expect.stringContaining(advice) });
});
