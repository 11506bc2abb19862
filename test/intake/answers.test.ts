import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { STARTER_MARK } from '../../src/intake/answers.js';
import { answersOf, code, problems } from './support.js';

const steps = [{ address: 128 }];
const json = JSON.stringify(steps);
const figure = (files) => answersOf(files)['lpu-figure'];
const none = (verdict, text) => ({ kind: 'none', verdict, message: expect.stringContaining(text) });

describe('the entry file', () => {
  test.each([
    ['src/Buddy.MTS', { 'solution.ts': code() }],
    ['solution.cjs', { 'heap.ts': code(), 'other.ts': code() }],
    ['anything.js', {}],
    ['mine.ts', { 'list.ts': 'export class List {}', 'vitest.config.ts': 'export default {}', 'a.test.ts': code() }],
    ['buddy/index.ts', { 'heap/index.ts': code() }],
    ['buddy.ts', { 'copy/buddy.ts': code(), 'test/buddy.ts': code('test') }],
    ['solution.ts', { 'buddy.ts': 'export class Buddy {}' }],
    ['buddy.ts', { 'package.json': '{', 'data.json': '[{"a": 1}]', 'test/lpu-figure.json': json }],
  ])('is %s (%#)', (file, others) => {
    expect(figure({ ...others, [file]: code() })).toEqual({ kind: 'code', file });
  });

  test.each(['dynamic_partition.ts', 'DynamicPartition.ts'])('may be spelt %s', (file) => {
    const set = [{ id: 'p', technique: 'dynamic-partition' }];
    expect(answersOf({ [file]: code(), 'solution.ts': code() }, set).p.file).toBe(file);
  });

  test.each([
    ['buddy.ts', { 'buddy.ts': "export { solve } from './src/buddy.js';", 'src/buddy.ts': code() }],
    ['main.ts', { 'main.ts': `import './buddy'; ${code()}`, 'buddy.ts': 'export class Buddy {}' }],
    ['buddy.ts', { 'buddy.ts': `import data from './lpu-figure.json'; ${code()}`, 'lpu-figure.json': json }],
    ['main.js', { 'main.js': "export { solve } from './lib/core.js';", 'core.js': code() }],
    ['build/main.ts', { 'build/main.ts': "export * from './impl';", 'build/impl.ts': code() }],
    ['forgot-export.ts', { 'forgot-export.ts': 'function solve() {}' }],
  ])('is %s, not what it imports (%#)', (file, files) => {
    expect(figure(files)).toEqual({ kind: 'code', file });
  });

  test("is never another technique's file, nor its helper", () => {
    expect(answersOf({ 'buddy.ts': code() })['fifo-1']).toMatchObject(none('missing', 'named for another technique'));
    const files = {
      'buddy.ts': "export * from './core';",
      'core.ts': code(),
      'run.ts': "import { solve } from './buddy';",
    };
    expect(answersOf(files)['fifo-1']).toMatchObject(none('missing', 'Hand in virtual-paging.ts'));
  });

  const importer = `import './list'; ${code()}`;
  test.each([
    { 'buddy.ts': code('a'), 'buddy (1).ts': code('b') },
    { 'one.ts': code('a'), 'two.ts': code('b') },
    { 'first/src/buddy.ts': code('a'), 'second/src/buddy.ts': code('b') },
    { 'buddy.ts': code('a'), 'kit/src/buddy.ts': code('b') },
    { 'a/buddy.ts': importer, 'a/list.ts': '1', 'b/buddy.ts': importer, 'b/list.ts': '2' },
    { 'lpu-figure.json': json, 'all.json': '{"lpu-figure": [{"address": 0}]}' },
  ])('is not guessed (%#)', (files) => {
    expect(figure(files)).toMatchObject(none('invalid-output', 'More than one file'));
  });
});

describe('a kit', () => {
  const kit = {
    'package.json': '{"name": "kit"}',
    'tsconfig.json': '{ /* settings */ }',
    'src/buddy.ts': code(STARTER_MARK),
    'src/virtual-paging.ts': code(STARTER_MARK),
    'answers/lpu-figure.json': '[ // alloc A\n{"address": "?", "blocks": [{"start": "?"}]}, {}]',
    'answers/fifo-1.json': '[]',
  };

  test.each([
    [{}, { kind: 'code', file: 'src/buddy.ts' }],
    [{ 'src/buddy.ts': code() }, { kind: 'code', file: 'src/buddy.ts' }],
    [{ 'solution.ts': code() }, { kind: 'code', file: 'solution.ts' }],
    [{ 'answers/lpu-figure.json': json }, { kind: 'steps', steps }],
    [
      { 'answers/lpu-figure.json': json, 'src/pager.ts': code() },
      { kind: 'steps', steps },
    ],
    [{ 'answers/lpu-figure.json': '[{"address": 0}, {"address": "?"}]' }, { kind: 'steps' }],
    [{ 'answers/lpu-figure.json': '[{' }, none('invalid-output', 'line 1')],
  ])('with one file changed (%#)', (change, answer) => {
    expect(figure({ ...kit, ...change })).toMatchObject(answer);
  });

  const begun = `export function* solve() { yield 1; throw 1; } // ${STARTER_MARK}`;
  const trace = `{"version": 1, "traces": {"lpu-figure": ${json}}}`;
  const other = '[{"address": 0}]';
  test.each([
    ['src/buddy.ts', 'v1/buddy.ts', { 'src/buddy.ts': code('a'), 'v1/buddy.ts': code('b') }],
    ['src/buddy.ts', 'buddy.js', { 'src/buddy.ts': code('a'), 'buddy.js': code('b') }],
    ['src/buddy.ts', 'src/buddy (1).ts', { 'src/buddy.ts': code('a'), 'src/buddy (1).ts': code('b') }],
    ['src/buddy.ts', 'src/v1/buddy.ts', { 'src/buddy.ts': code('a'), 'src/v1/buddy.ts': code('b') }],
    ['src/buddy.ts', 'copy/src/buddy.ts', { 'src/buddy.ts': code('a'), 'copy/src/buddy.ts': code('b') }],
    ['src/buddy.ts', 'buddy.ts', { 'src/buddy.ts': code(), 'buddy.ts': code() }],
    [
      'src/buddy.ts',
      'src/draft.ts',
      { 'src/buddy.ts': begun, 'src/draft.ts': code(), 'src/virtual-paging.ts': code() },
    ],
    ['src/buddy.ts', 'v1/buddy.ts', { 'src/buddy.ts': begun, 'v1/buddy.ts': `${begun} earlier` }],
    ['src/buddy.ts', 'old/buddy.ts', { 'src/buddy.ts': begun, 'old/buddy.ts': code() }],
    ['src/buddy.ts', 'expected.json', { 'src/buddy.ts': code(), 'expected.json': trace }],
    ['src/buddy.ts', 'answers/lpu-figure.json', { 'src/buddy.ts': code(), 'answers/lpu-figure.json': json }],
    ['src/mine.ts', 'src/buddy.ts', { 'src/mine.ts': code() }],
    ['build/mine.js', 'src/buddy.ts', { 'build/mine.js': code() }],
    ['src/myBuddy.ts', 'src/buddy.ts', { 'src/myBuddy.ts': code('a'), 'src/myVirtualPaging.ts': code('b') }],
    ['answers/lpu-figure.json', 'expected.json', { 'answers/lpu-figure.json': other, 'expected.json': trace }],
  ])('%s is graded, and %s is said to be passed over (%#)', (graded, passed, change) => {
    for (const wrapper of ['', 'repo-main/', 'build/']) {
      const files = Object.entries({ ...kit, ...change }).map(([path, text]) => [wrapper + path, text]);
      const { 'lpu-figure': answer, notes } = answersOf(Object.fromEntries(files));
      expect([answer.kind === 'none', answer.file]).toEqual([false, wrapper + graded]);
      expect(notes.map((note) => note.split(' passed over for '))).toContainEqual([
        expect.stringContaining(`"${wrapper}${passed}"`),
        expect.stringContaining(`"${wrapper}${graded}"`),
      ]);
    }
  });

  test('helpers, blanks and the files of other techniques are not said to be passed over', () => {
    const change = { 'src/buddy.ts': "export * from './core.js';", 'src/core.ts': code(), 'solution.ts': code() };
    expect(answersOf({ ...kit, ...change }).notes).toEqual([
      '"src/virtual-paging.ts", still marked as a starter, was passed over for "solution.ts".',
    ]);
  });

  test("no other files take the place of the student's code at the kit's path", () => {
    const folder = fc.constantFrom('', 'src/', 'old/', 'src/old/', 'v2/src/', 'answers/', 'dist/', 'test/');
    const name = fc.constantFrom('buddy.ts', 'Buddy.js', 'solution.ts', 'mine.ts', 'lpu-figure.json', 'answers.json');
    const text = fc.constantFrom(code('other'), code(STARTER_MARK), begun, json, trace, '{');
    const extras = fc.array(fc.tuple(folder, name, text).map(([at, file, content]) => [at + file, content]));
    fc.assert(
      fc.property(extras, (files) => {
        const answer = figure({ ...Object.fromEntries(files), 'src/buddy.ts': code() });
        expect(answer).toEqual({ kind: 'code', file: 'src/buddy.ts' });
      }),
    );
  });

  test('a blank answer alone is missing, but a step with an empty list is an answer', () => {
    expect(figure({ 'lpu-figure.json': '[{"address": "?"}]' })).toMatchObject(none('missing', 'still blank'));
    expect(figure({ 'lpu-figure.json': '[{"blocks": []}]' }).kind).toBe('steps');
  });
});

describe('JSON', () => {
  test.each([
    ['any.json', `{"version": 1, "traces": {"lpu-figure": ${json}}}`],
    ['any.json', `{"lpu-figure": ${json}}`],
    ['LPU_Figure.json', json],
    ['lpu-figure.json', `{"traces": {"lpu-figure": ${json}}}`],
    ['lpu-figure.json', `{"steps": ${json}}`],
    ['any.json', `{"Traces": {"LPU-FIGURE": ${json}}}`],
    ['any.json', `\n> work@1.0.0 start\n> tsx main.ts [x]\n\n{"lpu-figure": ${json}}\nnpm notice New version\n`],
    ['lpu-figure.json', '// mine: "a\n[{"address": 0x80, /* 0x1 */},]'],
  ])('%s holds the steps (%#)', (file, text) => {
    expect(figure({ [file]: text })).toEqual({ kind: 'steps', file, steps });
  });

  test('values are left as they were written', () => {
    const text = '[{"Address": "0x80", "a": "x\\":", "__proto__": 1},]';
    expect(JSON.stringify(figure({ 'lpu-figure.json': text }).steps)).toBe(
      '[{"Address":"0x80","a":"x\\":","__proto__":1}]',
    );
  });

  test('identical copies are one answer', () => {
    expect(figure({ 'lpu-figure.json': json, 'all.json': `{"lpu-figure": ${json}}` }).steps).toEqual(steps);
  });

  test('a lone list of any name answers a set of one problem only', () => {
    expect(answersOf({ 'mine.json': json }, problems.slice(0, 1))['lpu-figure'].steps).toEqual(steps);
    expect(figure({ 'mine.json': json })).toMatchObject(none('missing', 'steps under "mine"'));
  });

  test('a repeated key costs only its own problem', () => {
    const answers = answersOf({
      'a.json': `{"fifo-1": ${json},\n"lpu-figure": [{"address": 0,\n"addres\\u0073": 128}]}`,
    });
    expect(answers['lpu-figure']).toMatchObject(
      none('invalid-output', 'a.json, line 3: the key "address" is given twice'),
    );
    expect(answers['fifo-1'].steps).toEqual(steps);
  });

  test.each([
    [`{"lpu-figure": [], "lpu-figure": ${json}}`, 'given twice'],
    [`{"traces": {"lpu-figure": ${json}}, "traces": {}}`, 'given twice'],
    [`{"lpu-figure": [{"address": 0}], "LPU-figure": ${json}}`, 'twice'],
    ['{"lpu-figure": [\n  {"a": 1}\n  {"a": 2}]}', 'line 3, column 3: a comma is missing'],
    ["{'lpu-figure': []}", 'line 1, column 2: JSON has no single quotes'],
    ['{“lpu-figure”: []}', 'curly quotes'],
    ['{"lpu-figure": [{"a": None}]}', 'Write null'],
    ['{"lpu-figure": [{"a": 128K}]}', 'needs quotes'],
    ['{"lpu-figure": [{"a": 0x1.8}]}', 'is not JSON'],
    ['{"lpu-figure": {"a": 1}}', 'must be a list'],
    [`{"lpu-figure": ${'['.repeat(100_000)}${']'.repeat(100_000)}}`, 'nested only 64 deep'],
  ])('a fault is named (%#)', (text, message) => {
    expect(figure({ 'a.json': text })).toMatchObject(none('invalid-output', message));
  });

  test('a misspelt id is named, not guessed', () => {
    expect(figure({ 'a.json': `{"lpu-figur": ${json}}` })).toMatchObject(none('missing', 'Did you mean "lpu-figure"?'));
    expect(figure({ 'lpu-figur.json': json })).toMatchObject(none('missing', 'Did you mean "lpu-figure.json"?'));
  });

  test('100,000 steps are ordinary', () => {
    const long = Array.from({ length: 100_000 }, (_, address) => ({ address }));
    expect(figure({ 'lpu-figure.json': JSON.stringify(long) }).steps).toHaveLength(100_000);
  });
});
