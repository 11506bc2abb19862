import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterAll, expect, test, vi } from 'vitest';
import { Compiler, TooComplex } from '../../src/sandbox/compile/compiler.js';
import { STACK_SIZE_MB } from '../../src/sandbox/limits.js';
import { Sandbox } from '../../src/sandbox/sandbox.js';
import { job, useSandbox } from './support.js';

const { run, steps } = useSandbox();
const folder = mkdtempSync(join(tmpdir(), 'memjudge-'));
writeFileSync(join(folder, 'outside.json'), '["from the disk"]');
afterAll(() => rmSync(folder, { recursive: true }));
const absolute = folder.replaceAll('\\', '/');
const upward = `./${relative('.', folder).replaceAll('\\', '/')}`;

test.each([
  `import found from '${absolute}/outside.json'; export const solve = () => found;`,
  `import found from '${upward}/outside.json' with { type: 'json' }; export const solve = () => found;`,
  `export const solve = (name) => require('${upward}/' + name + '.json');`,
  `export const solve = async (name) => (await import(\`${upward}/\${name}.json\`)).default;`,
  'export const solve = () => [require("./package.json")];',
  'import yaml from "yaml"; export const solve = () => [yaml];',
])('nothing is imported from disk: %#', async (code) => {
  const result = await run(code, { input: 'outside' });
  expect(result).toMatchObject({
    steps: [],
    failure: { verdict: 'compile-error', message: expect.stringContaining('Cannot import') },
  });
});

test('the interpreter has no loader of its own, and no way to the host', async () => {
  const code = `export const solve = async () => [
    await (0, eval)('import("${absolute}/outside.json")').catch(() => 'refused'),
    process.stdout.write.constructor('return typeof process.binding + typeof require + typeof std + typeof os')(),
  ];`;
  expect(await steps(code)).toEqual(['refused', 'undefined'.repeat(4)]);
});

test.each([
  ['lodash', 'only your own files'],
  ['blocks', 'Write "./blocks"'],
  ['./block.js', 'Did you mean blocks.ts?'],
  ['../x', 'outside your submission'],
  ['./LIST', 'it could be List.ts or list.ts'],
  ['./notes.txt', 'only TypeScript, JavaScript and JSON'],
])('importing %s says what to do', async (specifier, advice) => {
  const files = { 'a.ts': `import '${specifier}';`, 'blocks.ts': '', 'List.ts': '', 'list.ts': '', 'notes.txt': '' };
  expect((await run(files)).failure).toMatchObject({
    verdict: 'compile-error',
    message: expect.stringContaining(advice),
  });
});

test('a file that hangs esbuild does not affect the next', async () => {
  const compiler = new Compiler(1);
  // At each `<`, the parser reads the whole rest as type arguments before it settles for a comparison.
  const backtracking = `x = ${'a < '.repeat(50_000)}1`;
  await expect(compiler.transform(backtracking, { loader: 'ts', logLevel: 'silent' })).rejects.toThrow(TooComplex);
  expect(await steps('export const solve = () => [1];')).toEqual([1]);
});

test('a crash of esbuild is retried, and blamed on a file only if esbuild otherwise works', async () => {
  const compiler = new Compiler();
  const real = createRequire(import.meta.url)('esbuild');
  const transform = vi.fn(real.transform);
  Object.assign(compiler, { esbuild: { transform, stop: real.stop } });
  transform.mockRejectedValueOnce(new Error('The service was stopped'));
  expect((await compiler.transform('f()', {})).code).toBe('f();\n');
  transform.mockRejectedValue(new Error('The service was stopped'));
  await expect(compiler.transform('f()', {})).rejects.toThrow('The service was stopped');
});

test("the grader's faults are thrown", async () => {
  const sandbox = await Sandbox.open();
  await expect(sandbox.compile(new Map(), 'a.ts')).rejects.toThrow('not among the files');
  const program = await sandbox.compile(new Map([['a.ts', 'export const solve = () => [];']]), 'a.ts');
  await expect(program.run({ ...job(), input: '{' })).rejects.toThrow('SyntaxError');
  expect((await program.run(job())).failure).toBeUndefined();
  sandbox.close();
  await expect(program.run(job())).rejects.toThrow('closed');
});

test("in a worker with the stated stack, deep recursion works and the guest's stack fills first", async () => {
  const bodies = [
    'const depth = (n) => (n === 0 ? 0 : 1 + depth(n - 1)); yield depth(8000);',
    'const f = () => f() + 1; f();',
    'JSON.parse("[".repeat(1e6));',
    'const a = { toJSON: () => JSON.stringify(a) }; JSON.stringify(a);',
    'eval("(".repeat(1e6));',
  ];
  const script = `
    const { parentPort, workerData: { url, bodies, job } } = require('node:worker_threads');
    import('tsx/esm/api').then(({ tsImport }) => tsImport(url, url)).then(async ({ Sandbox }) => {
      const sandbox = await Sandbox.open(), runs = [];
      for (const body of bodies)
        runs.push(await (await sandbox.compile(new Map([['a.ts', 'export function* solve() {' + body + '}']]), 'a.ts')).run(job));
      parentPort.postMessage(runs);
    });`;
  const url = new URL('../../src/sandbox/sandbox.ts', import.meta.url).href;
  const workerData = { url, bodies, job: job() };
  const worker = new Worker(script, { eval: true, workerData, resourceLimits: { stackSizeMb: STACK_SIZE_MB } });
  const [deep, ...endless] = await new Promise<unknown[]>((done, fail) => worker.on('message', done).on('error', fail));
  await worker.terminate();
  expect(deep).toMatchObject({ steps: [8000] });
  // Only an overflow that the guest itself detects has a place.
  const failure = { verdict: 'runtime-error', message: expect.stringContaining('recursion'), place: { line: 1 } };
  expect(endless).toMatchObject(bodies.slice(1).map(() => ({ failure })));
});
