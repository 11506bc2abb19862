import assert from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isDeepEqual } from '../../src/sandbox/guest/node/equal.js';
import { useSandbox } from './support.js';

const { run, steps } = useSandbox();
const SOLVE = 'export const solve = () => [1];';

describe('an import that is never used costs nothing', () => {
  test.each([
    'import fs from "fs";',
    'import * as fs from "node:fs"; import { readFile } from "fs/promises"; import "node:os";',
    'import { readFileSync as read } from "fs"; export const main = () => read(0);',
    'import fs from "fs"; const { readFileSync, promises: { readFile } } = fs;',
    'import fs from "fs"; import { promisify } from "util"; const read = promisify(fs.readFile.bind(fs));',
    'import { EventEmitter } from "events"; export class Unused extends EventEmitter {}',
    'import Emitter from "events"; export class Unused extends Emitter {}',
    'import { test } from "node:test"; import { later } from "node:not-yet-invented"; export { test, later };',
    'import * as readline from "node:readline/promises"; import { stdin as input, stdout as output } from "node:process"; const prompt = readline.createInterface({ input, output }); prompt.close();',
    'const fs = await import("node:fs"); const { stdin } = await import("process");',
    'import _ from "lodash"; import { Problem } from "../types/buddy.js";',
    'export { readFileSync } from "fs"; export * from "child_process";',
  ])('%s', async (code) => {
    for (const file of ['a.js', 'a.ts']) expect(await steps({ [file]: `${code}\n${SOLVE}` })).toEqual([1]);
  });

  test.each([
    'const fs = require("fs"), { createInterface } = require("node:readline"), { stdin } = require("process");',
    'const { promises: { readFile } } = require("fs"); const write = require("fs").writeFileSync;',
    'const prompt = require("readline").createInterface({ input: process.stdin });',
    'class Unused extends require("events") {}',
  ])('%s', async (code) => {
    expect(await steps({ 'a.cjs': `${code} exports.solve = () => [1];` })).toEqual([1]);
  });
});

test.each([
  'process.argv[1] === fileURLToPath(import.meta.url)',
  'import.meta.url === url.pathToFileURL(process.argv[1]).href',
  'path.resolve(process.argv[1]) === path.resolve(__filename)',
  'fs.realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)',
  'new URL(import.meta.url).pathname === process.argv[1]',
  'path.basename(process.argv[1]) === path.basename(__filename)',
  'require.main === module',
  'fs.existsSync(path.join(__dirname, "input.json"))',
  'parseArgs({ options: { demo: { type: "boolean", default: false } } }).values.demo',
])('the guard %s is false, with and without top-level await', async (guard) => {
  const code = `import fs from 'node:fs'; import * as path from 'path'; import url, { fileURLToPath } from 'node:url';
    import { createRequire } from 'node:module'; import { parseArgs } from 'util';
    const require = createRequire(import.meta.url), module = {};
    const __filename = fileURLToPath(import.meta.url), __dirname = fileURLToPath(new URL('.', import.meta.url));
    ${SOLVE} if (${guard})`;
  for (const call of ['fs.readFileSync(0);', 'await fs.promises.readFile(0);'])
    expect(await steps({ 'a.mjs': `${code} ${call}` })).toEqual([1]);
});

test.each(['require', 'load'])('createRequire, kept as %s, finds files and modules', async (name) => {
  const code = `import { createRequire } from 'module'; const ${name} = createRequire(import.meta.url);
    export const solve = () => [${name}('./data.json').one, ${name}('path').sep];`;
  for (const text of [code, `${code} await 0;`])
    expect(await steps({ 'a.mjs': text, 'data.json': '{"one": 1}' })).toEqual([1, '/']);
});

test.each([
  ['import fs from "fs";', 'fs.readFileSync("/etc/passwd")', 'fs.readFileSync'],
  ['import { execSync } from "node:child_process";', 'execSync("id")', 'child_process.execSync'],
  ['import * as net from "net";', 'new net.Socket()', 'net.Socket'],
  ['import os from "os";', '"" + os.devNull', 'os.devNull'],
  ['import { createRequire } from "module";', 'createRequire("/")("vm").runInThisContext("1")', 'vm.runInThisContext'],
  ['import readline from "readline";', 'readline.createInterface({}).on("line")', 'readline.on'],
  ['import Emitter from "events";', 'new (class extends Emitter {})()', 'events'],
])('%s %s fails at that line, and keeps the earlier steps', async (imports, use, name) => {
  const result = await run({ 'a.js': `${imports}\nexport function* solve() {\nyield 1;\nyield ${use};\n}` });
  expect(result).toMatchObject({
    steps: [1],
    failure: { verdict: 'runtime-error', message: expect.stringContaining(`Node's ${name},`), place: { line: 4 } },
  });
});

test("the modules are the guest's own, and fresh in every run", async () => {
  const code = `import path from 'path'; import assert from 'assert'; import fs from 'fs'; import { URL } from 'url';
    const reach = 'return typeof process.binding + typeof require + typeof Buffer';
    export const solve = () => [path.join, assert, fs.open, URL].map((made) => made.constructor(reach)())
      .concat(assert.seen = (assert.seen ?? 0) + 1);`;
  for (const _ of [1, 2]) expect(await steps(code)).toEqual([...Array(4).fill('undefined'.repeat(3)), 1]);
});

test.each([
  'assert(1)',
  'assert(0)',
  'assert.ok("", "why")',
  'assert.equal(1, "1")',
  'assert.strict.equal(1, "1")',
  'strict.deepEqual([1], ["1"])',
  'strict(true)',
  'assert.deepEqual([1, { a: null }], ["1", { a: undefined }])',
  'assert.notDeepStrictEqual(new Map([[1, [2]]]), new Map([[1, [2]]]))',
  'assert.notStrictEqual(0, -0)',
  'assert.fail(new RangeError("own"))',
  'assert.match("abc", /b/)',
  'assert.doesNotMatch("abc", /b/)',
  'assert.throws(() => {})',
  'assert.throws(() => null.a, TypeError)',
  'assert.throws(() => { throw new Error("full"); }, /full/)',
  'assert.throws(() => { throw new Error("full"); }, { message: /empty/ })',
  'assert.doesNotThrow(() => null.a)',
  'assert.rejects(Promise.reject(new Error("a")), { message: "a" })',
  'assert.rejects(async () => {})',
  'assert.ifError(null)',
  'util.format("%s has %d", "A", 4, { a: 1 })',
  'util.inspect({ a: { b: { c: { d: 1 } } } }, { depth: null }).replace(/\\s+/g, " ")',
  'util.inspect({ a: { b: 1 } }, false, 0)',
  'util.isDeepStrictEqual(new Set([1, 2]), new Set([2, 1]))',
  'util.promisify((a, done) => done(null, a + 1))(1)',
  'util.promisify(setTimeout)(1, "late")',
  '[util.types.isMap(new Map()), util.types.isTypedArray([])]',
  '[path.posix.join("a", "../b", "c.ts"), path.extname("c.d.ts"), path.relative("/a/b", "/a/c")]',
  'url.pathToFileURL("/a b/#c%/").href',
  'url.fileURLToPath(new url.URL("../d%20e", "file:///a/b/c"))',
  'util.stripVTControlCharacters("\\x1b[1;31mA\\x1b[0m")',
  'url.format(new url.URL("file:///a/../b"))',
  'url.fileURLToPath("data:,a")',
  'new url.URL("x://a/b?c=1").searchParams.get("c")',
])('%s does what it does in Node', async (expression) => {
  const body = `const assert = require('assert'), strict = require('node:assert/strict');
    const util = require('util'), path = require('path'), url = require('url');
    return (async () => ${expression})().then((value) => [[value ?? null]], (error) => [error.name]);`;
  const inNode = await new Function('require', body)(process.getBuiltinModule);
  expect(await steps({ 'a.js': `exports.solve = () => { ${body} };` })).toEqual(inNode);
});

test("deep equality is Node's", () => {
  const leaf = fc.constantFrom(0, -0, 1, '1', Number.NaN, null, undefined, true);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      leaf,
      fc.array(tie('value'), { maxLength: 1 }),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('value'), { maxKeys: 1 }),
      fc.array(fc.constantFrom(1, 2), { maxLength: 2 }).map((items) => new Set(items)),
      fc.nat(1).map((time) => new Date(time)),
    ),
  }));
  const passes = (check) => {
    try {
      check();
      return true;
    } catch {
      return false;
    }
  };
  const pairs = fc.oneof(fc.tuple(value, value), fc.clone(value, 2));
  const property = fc.property(pairs, ([a, b]) => {
    expect(isDeepEqual(a, b, true)).toBe(isDeepStrictEqual(a, b));
    expect(isDeepEqual(a, b, false)).toBe(passes(() => assert.deepEqual(a, b)));
  });
  fc.assert(property, { numRuns: 3000 });
  const ring = () => {
    const node = { next: {} };
    node.next = node;
    return node;
  };
  expect(isDeepEqual(ring(), ring(), true)).toBe(true);
});

test('a failed assertion shows its values and its line', async () => {
  const { failure } = await run('import { strict } from "assert";\nexport const solve = () => strict.equal(3, 4);');
  expect(failure).toMatchObject({ message: 'AssertionError: Expected 3 to be 4', place: { line: 2 } });
});
