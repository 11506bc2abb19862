import fc from 'fast-check';
import { expect, test } from 'vitest';
import { job, useSandbox } from './support.js';

const { compile, run, steps } = useSandbox();
/** Makes every step go through the guest's own copier. */
const WITH_VIEW = 'class View { constructor(value) { this.value = value; } toJSON() { return this.value; } }';

test('a yielded step is copied when yielded, and a returned one at the end', async () => {
  const start = 'const step = { n: 0 }, all = [];';
  expect(await steps(`export function* solve() { ${start} yield step; step.n++; yield step; step.n++; }`)).toEqual([
    { n: 0 },
    { n: 1 },
  ]);
  expect(await steps(`export async function* solve() { ${start} yield step; step.n++; }`)).toEqual([{ n: 0 }]);
  expect(await steps(`export function solve() { ${start} all.push(step); step.n++; return all; }`)).toEqual([{ n: 1 }]);
});

test.each([
  [
    '[NaN, Infinity, -Infinity, -0, 1.5, 0xffffffff, -(2 ** 31)]',
    ['NaN', 'Infinity', '-Infinity', 0, 1.5, 4294967295, -2147483648],
  ],
  ['[128n, 2n ** 64n, NaN]', [128, '18446744073709551616', 'NaN']],
  ['{ a: undefined, b: null, c: [undefined, , 1], f() {} }', { b: null, c: [null, null, 1] }],
  ['[new Map([[1, new Set(["a"])]]), new Map([[1, 2]]).values()]', [{ 1: ['a'] }, [2]]],
  ['[new Uint8Array([1, 2]), new Float64Array([NaN]), new BigInt64Array([3n])]', [[1, 2], ['NaN'], [3]]],
  [
    '[new (class { size = 4; grow() {} })(), new Number(NaN), new Date(0)]',
    [{ size: 4 }, 'NaN', '1970-01-01T00:00:00.000Z'],
  ],
  ['{ get size() { return 4; } }', { size: 4 }],
  ['[new (class { #size = 4; get size() { return this.#size; } get bad() { throw 1; } })()]', [{ size: 4 }]],
  ['new (class { size = 4; get self() { return this; } })()', { size: 4 }],
  ['{ block: new (class { hidden = 1; toJSON() { return { start: NaN }; } })() }', { block: { start: 'NaN' } }],
  ['new Proxy({ a: 1 }, {})', { a: 1 }],
  ['["x".repeat(9000) + "y".repeat(9000), "a\\0b\\ud800"]', ['x'.repeat(9000) + 'y'.repeat(9000), 'a\0b\ud800']],
])('%s comes out as plain data', async (expression, expected) => {
  expect(await steps(`export const solve = () => [${expression}];`)).toStrictEqual([expected]);
  expect(await steps(`${WITH_VIEW} export const solve = () => [new View(${expression})];`)).toStrictEqual([expected]);
});

test('any JSON value comes back as it went in, by either route', async () => {
  const direct = await compile('export const solve = (value) => [[value, value]];');
  const viewed = await compile(`${WITH_VIEW} export const solve = (value) => [new View([value, value])];`);
  await fc.assert(
    fc.asyncProperty(fc.jsonValue({ stringUnit: 'binary', maxDepth: 6 }), async (input) => {
      for (const program of [direct, viewed])
        expect(JSON.stringify((await program.run(job({ input }))).steps)).toBe(JSON.stringify([[[input, input]]][0]));
    }),
  );
});

test('an object that is mentioned twice becomes two', async () => {
  const [step] = await steps('const a = { n: [1] }, b = { n: 2 }; export const solve = () => [[a, a, b, b]];');
  expect(step).toEqual([{ n: [1] }, { n: [1] }, { n: 2 }, { n: 2 }]);
  expect(new Set(step as unknown[]).size).toBe(4);
});

test('a __proto__ key is only a key', async () => {
  const text = '{"__proto__":{"address":0}}';
  for (const step of await steps(
    `export const solve = () => [JSON.parse('${text}'), new Map([['__proto__', { address: 0 }]])];`,
  )) {
    expect(Object.getPrototypeOf(step)).toBe(Object.prototype);
    expect(JSON.stringify(step)).toBe(text);
  }
});

test('tampering changes neither the steps nor the verdict', async () => {
  const { steps, failure } = await run(
    `
    JSON.stringify = JSON.parse = () => '[99]';
    Promise.prototype.then = Array.prototype.push = Function.prototype.apply = globalThis.eval = () => 99;
    Object.prototype.verdict = 'time-limit';
    export function* solve({ n }) { yield { n }; yield new Set([n]).size; throw new Error('real'); }`,
    { input: { n: 7 } },
  );
  expect(steps).toEqual([{ n: 7 }, 1]);
  expect(failure).toMatchObject({ verdict: 'runtime-error', message: 'Error: real' });
});

test('wrecking every built-in harms only that run', async () => {
  const { failure } = await run(`
    const { ownKeys, deleteProperty } = Reflect, Failure = Error;
    const all = [Object, Array, Function, String, Map, Promise].flatMap((kind) => [kind, kind.prototype]).concat(globalThis);
    for (let i = 0; i < all.length; i++) for (let k = 0, keys = ownKeys(all[i]); k < keys.length; k++) deleteProperty(all[i], keys[k]);
    throw new Failure('done');`);
  expect(failure?.verdict).toBe('runtime-error');
  expect(await steps('export const solve = () => [1].map((n) => n + 1);')).toEqual([2]);
});
