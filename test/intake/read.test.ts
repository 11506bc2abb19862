import { execFileSync } from 'node:child_process';
import { symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { findAnswers, STARTER_MARK } from '../../src/intake/answers.js';
import { LIMITS } from '../../src/intake/limits.js';
import { sourceAt } from '../../src/intake/read.js';
import { folderWith } from '../support/folders.js';
import { code, FORMS, fileWith, problems, read, techniques, zip } from './support.js';

const pathsAt = async (path) => [...(await read(path)).files.keys()].sort();
const zipped = (bytes) => read(fileWith('work.zip', bytes));
const DIRECTORY = { flags: 8, method: 10, crc: 16, size: 24 };
function patched(bytes, field, value) {
  bytes.writeUIntLE(
    value,
    bytes.indexOf('PK\x01\x02', 0, 'latin1') + DIRECTORY[field],
    field === 'crc' || field === 'size' ? 4 : 2,
  );
  return bytes;
}
const renamedIn = (bytes, from, to) => Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');

describe.each(FORMS)('a submission in %s', (_form, make) => {
  test('loses its junk and its compiler output', async () => {
    const junk = [
      'src/buddy.js',
      'dist/buddy.js',
      'types/a.d.ts',
      'vendor/a.js',
      'node_modules/a/b.js',
      '.git/a.json',
      '._a.ts',
    ];
    const own = ['own.js', 'src/buddy.ts', 'src/vendor/list.ts'];
    expect(await pathsAt(make(Object.fromEntries([...junk, ...own].map((path) => [path, 'x']))))).toEqual(own);
  });

  test('keeps JavaScript that was written beside a starter', async () => {
    expect(await pathsAt(make({ 'buddy.ts': `// ${STARTER_MARK}`, 'buddy.js': code() }))).toEqual([
      'buddy.js',
      'buddy.ts',
    ]);
  });

  test('gets back the names that browsers and editors changed', async () => {
    const { files, renamed } = await read(make({ 'buddy (1).ts': 'a', 'list.ts.txt': 'b', 'src\\heap.ts': 'c' }));
    expect(Object.fromEntries(files)).toEqual({ 'buddy.ts': 'a', 'list.ts': 'b', 'src/heap.ts': 'c' });
    expect(Object.fromEntries(renamed)).toEqual({ 'buddy.ts': 'buddy (1).ts', 'list.ts': 'list.ts.txt' });
  });

  test('keeps every copy where there are several', async () => {
    const { files } = await read(make({ 'buddy.ts': 'a', 'buddy (1).ts': 'b', 'buddy.ts.txt': 'c' }));
    expect([...files.values()].sort()).toEqual(['a', 'b', 'c']);
  });

  test('is decoded', async () => {
    expect((await read(make({ 'a.ts': iconv.encode('é\r\n', 'utf16') }))).files.get('a.ts')).toBe('é\n');
  });

  test('is graded in spite of a broken zip beside the answer', async () => {
    const { files, notes } = await read(make({ 'buddy.ts': code(), 'old.zip': 'x' }));
    expect([files.size, notes]).toEqual([1, [expect.stringContaining('"old.zip" was not read')]]);
  });
});

test.each([
  ['mine.txt', code(), ['mine.ts']],
  ['output', '{"fifo-1": []}', ['output.json']],
  ['notes.txt', 'I could not solve it.', []],
])('a lone %s is known by its content', async (name, text, paths) => {
  expect(await pathsAt(fileWith(name, text))).toEqual(paths);
});

test('a path that does not exist is an input error', () => {
  expect(() => sourceAt(join(folderWith(), 'nowhere'))).toThrow(InputError);
});

describe('zips', () => {
  test('names in a DOS code page, and in unmarked UTF-8', async () => {
    const bytes = renamedIn(
      renamedIn(zip({ 'cafX/a.ts': '', 'thYY/a.ts': '' }), 'cafX', 'caf\x82'),
      'thYY',
      'th\xc3\xa9',
    );
    expect([...(await zipped(bytes)).files.keys()]).toEqual(['café/a.ts', 'thé/a.ts']);
  });

  test('paths never lead outside', async () => {
    const { files, notes } = await zipped(zip({ '../a.ts': '', '/root/b.ts': '', 'C:\\c.ts': '' }));
    expect([[...files.keys()].sort(), notes]).toEqual([['c.ts', 'root/b.ts'], [expect.stringContaining('leads out')]]);
  });

  test('two files of one name are both kept', async () => {
    const { files } = await zipped(renamedIn(zip({ 'buddy.ts': 'a', 'buddX.ts': 'b' }), 'buddX', 'buddy'));
    expect([...files.values()]).toEqual(['a', 'b']);
  });

  const one = (options) => zip({ 'buddy.ts': 'x'.repeat(5000) }, options);
  test.each([
    [patched(one(), 'size', 10), /damaged/],
    [patched(one(), 'crc', 1), /damaged/],
    [patched(one(), 'size', 2 ** 31), /limit is 8 MB/],
    [patched(one(), 'flags', 1), /password/],
    [patched(one(), 'method', 14), /compression/],
    [one({ os: 3, attrs: 0o120777 << 16 }), /link/],
    [patched(zip({ 'a.zip': one() }), 'size', 2 ** 31), /256 MB in all/],
    [zip({ 'a.zip': zip({ 'b.zip': zip({ 'c.zip': one() }) }) }), /nested only 3 deep/],
    [zip(Object.fromEntries(Array.from({ length: LIMITS.files + 1 }, (_, n) => [`${n}.ts`, '']))), /more than 5000/],
  ])('are refused with the reason (%#)', async (bytes, reason) => {
    expect((await zipped(bytes)).refusal).toMatch(reason);
  });
});

describe('big files', () => {
  async function answerWithHuge(name) {
    const folder = folderWith({ 'mine.ts': code(), [name]: '' });
    truncateSync(join(folder, name), LIMITS.jsonBytes + 1);
    return findAnswers(await read(folder), problems, techniques).answers.get('lpu-figure');
  }

  test.each(['video.mp4', 'data.json', 'bundle.js'])('%s does not cost the grade', async (name) => {
    expect(await answerWithHuge(name)).toEqual({ kind: 'code', file: 'mine.ts' });
  });

  test('an answer that is too big is named, and nothing else is graded for it', async () => {
    expect(await answerWithHuge('buddy.ts')).toMatchObject({
      verdict: 'invalid-output',
      message: expect.stringContaining('8 MB'),
    });
  });
});

describe.runIf(process.platform === 'linux')('on disk', () => {
  test('links stay inside, and pipes are not opened', async () => {
    const root = folderWith({ 'own/real.ts': 'own', 'own-neighbour/buddy.ts': 'secret' });
    const links = {
      'in.ts': 'real.ts',
      'out.ts': '../own-neighbour/buddy.ts',
      up: '..',
      self: '.',
      'loop.ts': 'loop.ts',
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, 'own', name));
    execFileSync('mkfifo', [join(root, 'own', 'pipe.ts'), join(root, 'own', 'pipe.zip')]);
    const { files, notes } = await read(join(root, 'own'));
    expect(Object.fromEntries(files)).toEqual({ 'in.ts': 'own', 'real.ts': 'own' });
    expect(notes).toHaveLength(5);
  });

  test('a name that is not UTF-8 is read', async () => {
    const folder = folderWith();
    writeFileSync(Buffer.concat([Buffer.from(folder), Buffer.from('/caf\xe9.ts', 'latin1')]), 'x');
    expect(await pathsAt(folder)).toEqual(['café.ts']);
  });
});
