import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeAtomically } from '../../src/base/atomic-file.js';
import { OutputFolder } from '../../src/base/output-folder.js';
import { folderWith } from '../support/folders.js';

function writeAll(root, files) {
  const output = new OutputFolder(root, 'test');
  output.claim(Object.keys(files));
  for (const [name, content] of Object.entries(files)) output.write(name, content);
  output.finish();
}

test("replaces its own files, removes those that it no longer writes, and leaves the user's", () => {
  const root = folderWith({ 'mine.txt': 'keep' });
  writeAll(root, { 'a.txt': 'one', 'old/b.txt': 'one', 'edited.txt': 'one' });
  writeFileSync(join(root, 'edited.txt'), 'edited');
  writeAll(root, { 'a.txt': 'two' });
  expect(['a.txt', 'mine.txt', 'edited.txt'].map((name) => readFileSync(join(root, name), 'utf8'))).toEqual([
    'two',
    'keep',
    'edited',
  ]);
  expect(existsSync(join(root, 'old', 'b.txt'))).toBe(false);
});

test('refuses, before writing anything, a name that it did not write or that was edited', () => {
  const root = folderWith({ 'mine.txt': 'keep' });
  expect(() => writeAll(root, { 'a.txt': 'one', 'mine.txt': 'lost' })).toThrow('mine.txt was not written by memjudge');
  expect(readdirSync(root)).toEqual(['mine.txt']);
  writeAll(root, { 'a.txt': 'one' });
  writeFileSync(join(root, 'a.txt'), 'edited');
  expect(() => writeAll(root, { 'a.txt': 'two' })).toThrow('was edited after memjudge wrote it');
});

test('a write that fails halfway leaves the old file whole and no draft', () => {
  const root = folderWith();
  writeAll(root, { 'a.txt': 'one' });
  function* failing() {
    yield 'x'.repeat(200_000);
    throw new Error('the disk is full');
  }
  expect(() => writeAll(root, { 'a.txt': failing() })).toThrow('the disk is full');
  expect(readFileSync(join(root, 'a.txt'), 'utf8')).toBe('one');
  expect(readdirSync(join(root, '.memjudge'))).toEqual(['test.written']);
});

test('a file that cannot be replaced is reported under its own name', () => {
  const root = folderWith({ 'grades.csv/in-the-way': '' });
  const path = join(root, 'grades.csv');
  expect(() => writeAtomically(path, join(root, '1.draft'), 'new')).toThrow(
    expect.objectContaining({ syscall: 'write', path }),
  );
});
