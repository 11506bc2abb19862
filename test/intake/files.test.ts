import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { LIMITS } from '../../src/intake/limits.js';
import { readSubmission, sourceAt } from '../../src/intake/read.js';
import { folderWith } from '../support/folders.js';
import { code, fileWith, read, readClass, tarGz, zip } from './support.js';

describe('a tar archive', () => {
  test.each([true, false])('may be a class, and hold archives (gzip: %s)', async (gzip) => {
    const files = {
      './hw/folder/src/buddy.ts': code('folder'),
      './hw/folder/video.mp4': 'x',
      './hw/zipped.zip': zip({ 'buddy.ts': code('zipped') }),
      './hw/tarred.tgz': await tarGz({ 'work/buddy.ts': code('tarred') }),
      './hw/linker/buddy.ts': { type: 'symlink', linkname: '../folder/src/buddy.ts' },
      [`./hw/学生/${'long/'.repeat(25)}buddy.ts`]: code(),
    };
    const { ids, byId } = await readClass(fileWith('hw.tar.gz', await tarGz(files, { gzip })));
    expect(ids).toEqual(['folder', 'linker', 'tarred', 'zipped', '学生']);
    expect(['folder', 'tarred', 'zipped'].map((id) => byId[id].files)).toEqual([
      { 'src/buddy.ts': code('folder') },
      { 'work/buddy.ts': code('tarred') },
      { 'buddy.ts': code('zipped') },
    ]);
    expect(byId.linker.refusal).toContain('link');
  });

  test('is held to the limits of a zip', async () => {
    const files = { 'buddy.ts': code(), 'huge.ts': Buffer.alloc(LIMITS.codeBytes + 1), '../out.ts': '' };
    const submission = await read(fileWith('work.tar.gz', await tarGz(files)));
    expect([...submission.files.keys()]).toEqual(['buddy.ts']);
    expect(submission.notes).toEqual([expect.stringContaining('leads out'), expect.stringContaining('limit is 8 MB')]);
    let nested = await tarGz({ 'buddy.ts': code() });
    for (let depth = 0; depth < LIMITS.zipDepth; depth++) nested = await tarGz({ 'a.tgz': nested });
    expect((await read(fileWith('work.tgz', nested))).refusal).toContain('nested only');
  });

  test('damaged anywhere, gives the true text or a refusal', async () => {
    const whole = await tarGz({ 'buddy.ts': code() });
    await fc.assert(
      fc.asyncProperty(fc.nat(whole.length - 1), fc.option(fc.nat(255)), async (at, value) => {
        const bytes = value === null ? whole.subarray(0, at) : Buffer.from(whole).fill(value, at, at + 1);
        const { files, refusal } = await read(fileWith('a.tar.gz', bytes));
        expect([...files.values()]).toEqual(refusal === undefined ? [code()] : []);
      }),
    );
    await expect(readClass(fileWith('hw.tar.gz', whole.subarray(0, 40)))).rejects.toBeInstanceOf(InputError);
  });
});

describe.each([
  ['gbk', ['学生甲', '学生乙', '谢伟']],
  ['big5', ['許甲', '許乙', '學丙']],
  ['shift_jis', ['学生の一', '学生の二', '機能']],
  ['euc-kr', ['학생가', '학생나', '학생다']],
  ['windows-1251', ['Студент А', 'Студент Б', 'Студент В']],
])('text in %s', (encoding, names) => {
  const guessed = [expect.stringMatching(new RegExp(`read as ${encoding}.*--encoding`))];

  test('is read in a roster, with a warning unless the flag names it', async () => {
    const roster = fileWith(
      'roster.csv',
      iconv.encode(`id,name\n${names.map((name, at) => `${at},${name}\n`).join('')}`, encoding),
    );
    for (const [flag, warnings] of [
      [undefined, guessed],
      [encoding, []],
    ]) {
      const list = await readClass(folderWith({ '0.ts': code() }), { roster, encoding: flag });
      expect([list.students.map(({ name }) => name), list.warnings]).toEqual([names, warnings]);
    }
  });

  test("is read in a zip's names, and no two students become one", async () => {
    const encoded = names.map((name) => iconv.encode(name, encoding).toString('latin1'));
    const standIns = encoded.map((bytes, at) => 'XYZ'[at].repeat(bytes.length));
    const plain = zip(Object.fromEntries(standIns.map((name) => [`${name}/buddy.ts`, code()])), { level: 0 }).toString(
      'latin1',
    );
    const bytes = standIns.reduce((text, name, at) => text.replaceAll(`${name}/`, `${encoded[at]}/`), plain);
    const { ids, warnings } = await readClass(fileWith('hw.zip', Buffer.from(bytes, 'latin1')));
    expect([ids, warnings]).toEqual([names.toSorted(), guessed]);
  });

  test('is read in code, with a note unless it is only in comments', async () => {
    const withText = (text) => read(fileWith('buddy.ts', iconv.encode(text, encoding)));
    const text = `const names = ${JSON.stringify(names)};`;
    expect(await withText(text)).toMatchObject({ files: new Map([['buddy.ts', text]]), notes: guessed });
    expect((await withText(`// ${names}`)).notes).toEqual([]);
  });
});

test('one stray byte does not garble the rest of a roster', async () => {
  const roster = fileWith(
    'roster.csv',
    Buffer.concat([Buffer.from('id,name\n1,Présent\n2,Absent '), Buffer.from([0xe9])]),
  );
  const { byId, warnings } = await readClass(folderWith({ '1.ts': code() }), { roster });
  expect([byId[1].name, byId[2].name, warnings]).toEqual([
    'Présent',
    'Absent é',
    [expect.stringContaining('stray bytes')],
  ]);
});

test('the flag decides where a guess would be wrong', async () => {
  const path = fileWith('buddy.ts', iconv.encode('"Žluťoučký"', 'windows-1250'));
  expect((await readSubmission(sourceAt(path, 'windows-1250'))).files.get('buddy.ts')).toBe('"Žluťoučký"');
});
