import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { folderWith } from '../support/folders.js';
import { code, FORMS, fileWith, readClass, zip } from './support.js';

describe.each(FORMS)('a plain class in %s', (_form, make) => {
  test('gives a row to everyone, whatever they handed in', async () => {
    const { layout, ids, byId, warnings } = await readClass(
      make({
        'single.ts': code(),
        'in.folder/project/src/buddy.ts': code(),
        'zipped.ZIP': zip({ 'work/buddy.ts': code(), '__MACOSX/work/._buddy.ts': 'x' }),
        'pdf.pdf': '%PDF',
        'broken.zip': 'PK, cut short',
        'only-junk/.git/HEAD': 'x',
        '__MACOSX/._single.ts': 'x',
        '.DS_Store': 'x',
        'README.md': 'x',
      }),
    );
    expect([layout, warnings]).toEqual(['plain', []]);
    expect(ids).toEqual(['broken', 'in.folder', 'only-junk', 'pdf', 'single', 'zipped']);
    expect(byId.single.files).toEqual({ 'single.ts': code() });
    expect(byId['in.folder'].files).toEqual({ 'project/src/buddy.ts': code() });
    expect(byId.zipped.files).toEqual({ 'work/buddy.ts': code() });
    expect(byId.pdf.refusal).toContain('only "pdf.pdf"');
    expect(byId.broken.refusal).toContain('damaged');
    expect(byId['only-junk'].refusal).toContain('empty');
  });

  test('says so when two things give one id, and keeps both', async () => {
    const { byId, warnings } = await readClass(
      make({ 'twice/buddy.ts': 'a', 'twice.zip': zip({ 'buddy.ts': 'b' }), 'once.ts': '' }),
    );
    expect(byId.twice.files).toEqual({ 'twice/buddy.ts': 'a', 'twice.zip/buddy.ts': 'b' });
    expect(warnings).toEqual([expect.stringContaining('"twice" and "twice.zip" give the same id')]);
  });

  test.each([
    [{ 'week3/a/buddy.ts': code(), 'week3/b/buddy.ts': code() }, ['a', 'b']],
    [{ 'week3/a.ts': code(), 'week3/b.json': '{"x": [{}]}' }, ['a', 'b']],
    [{ 'submissions/a/buddy.ts': code() }, ['a']],
    [{ 'x/late_LATE_7_8_buddy.ts': code() }, ['7']],
    [{ 'alone/buddy.ts': code() }, ['alone']],
    [{ 'alone/src/buddy.ts': code(), 'alone/test/buddy.ts': code() }, ['alone']],
    [{ 'alone/project/buddy.ts': code() }, ['alone']],
    [{ 'alone/mine.ts': code(), 'alone/list.ts': 'export class List {}' }, ['alone']],
    [{ 'alone/fifo-1.json': '[{}]', 'alone/fifo-2.json': '[{}]' }, ['alone']],
    [{ 'alone.zip': zip({ 'buddy.ts': code() }) }, ['alone']],
  ])('tells a wrapper from a class of one (%#)', async (files, ids) => {
    expect((await readClass(make(files))).ids).toEqual(ids);
  });
});

test('a folder that holds only the download is opened', async () => {
  const folder = folderWith({ 'submissions.zip': zip({ 'a_1_10_buddy.ts': code(), 'b_2_11_buddy.ts': code() }) });
  expect((await readClass(folder)).ids).toEqual(['1', '2']);
});

test("names that only resemble Canvas's are never merged in silence", async () => {
  const classOf = (...names) => readClass(folderWith(Object.fromEntries(names.map((name) => [name, code()]))));
  expect((await classOf('cs_101_2025_a.ts', 'cs_101_2025_b.ts', 'cs_101_2025_c.ts')).ids).toHaveLength(3);
  expect((await classOf('hw_1_1001_a.ts', 'hw_1_1002_b.ts')).warnings).toEqual([
    expect.stringContaining('--layout plain'),
  ]);
});

test('the output folder is no student, but an empty folder is', async () => {
  const folder = folderWith({ 'a.ts': code(), 'results/run/results.json': '{}', 'out/x.json': '{}' });
  mkdirSync(join(folder, 'empty'));
  const ignore = [join(folder, 'results', 'run'), join(folder, 'out'), join(folder, 'not-yet')];
  expect((await readClass(folder, { ignore })).ids).toEqual(['a', 'empty']);
});

test("a path in the class's zip cannot climb into another student's folder", async () => {
  const path = fileWith('c.zip', zip({ 'climber/../honest/buddy.ts': 'planted', 'honest/buddy.ts': code() }));
  const { byId, warnings } = await readClass(path);
  expect(byId.honest.files).toEqual({ 'buddy.ts': code() });
  expect(byId.climber.refusal).toContain('empty');
  expect(warnings[0]).toContain('leads out');
});

test.skipIf(process.platform === 'win32')("a link to another student's work is refused", async () => {
  const folder = folderWith({ 'honest/buddy.ts': code() });
  symlinkSync('honest', join(folder, 'linker'));
  expect((await readClass(folder)).byId.linker.refusal).toContain('link');
});

test("one student's project given as a class gets a warning", async () => {
  expect((await readClass(folderWith({ 'buddy.ts': code(), 'package.json': '{}' }))).warnings[0]).toContain(
    'use check',
  );
});

test.each([
  [() => join(folderWith(), 'nowhere'), {}, /no such file/],
  [() => folderWith(), {}, /holds no submissions/],
  [() => fileWith('c.zip', 'text'), {}, /damaged/],
  [() => fileWith('buddy.ts', code()), {}, /use check/],
  [() => folderWith({ 'a.ts': '' }), { layout: 'moodle' }, /Nothing is named as in a moodle download/],
  [() => folderWith({ 'a.ts': '' }), { layout: 'canvs' }, /Did you mean "canvas"/],
])('a class that cannot be listed is an input error (%#)', async (path, options, message) => {
  const error = await readClass(path(), options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
