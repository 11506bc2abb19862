import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as memjudge from '../src/index.js';
import { LOWEST_ADDRESS, resultsIn, SET } from './support/course.js';
import { folderWith } from './support/folders.js';

const folder = folderWith({ 'set.yaml': SET, 'bad.yaml': 'problem: []', 'class/lowest-address.ts': LOWEST_ADDRESS });
const at = (...parts) => join(folder, ...parts);

test('exports only what is supported for good', () => {
  expect(Object.keys(memjudge).sort()).toEqual([
    'InputError',
    'audit',
    'check',
    'grade',
    'inputs',
    'techniques',
    'trace',
    'validate',
  ]);
});

test('reads problem sets', async () => {
  expect((await memjudge.trace(at('set.yaml'), { problem: 'figure' })).figure[1].address).toBe(128);
  expect((await memjudge.inputs(at('set.yaml'))).recency.operations[0]).toEqual({ op: 'alloc', id: 'Z', size: 500 });
  expect((await memjudge.audit(at('set.yaml'))).caught).toContain('buddy/lowest-address');
  expect(await memjudge.techniques()).toContainEqual({ name: 'buddy', summary: expect.any(String) });
  expect(await memjudge.validate(at('set.yaml'))).toEqual([]);
  expect(await memjudge.validate(at('bad.yaml'))).toContainEqual({
    file: at('bad.yaml'),
    line: 1,
    column: 1,
    message: expect.stringContaining('Did you mean "problems"?'),
  });
  await expect(memjudge.trace(at('bad.yaml'))).rejects.toBeInstanceOf(memjudge.InputError);
});

test('check and grade agree', async () => {
  const checked = await memjudge.check(at('set.yaml'), at('class', 'lowest-address.ts'));
  const graded = await memjudge.grade(at('set.yaml'), at('class'), { out: at('out') });
  expect(checked).toMatchObject({ id: 'lowest-address', score: 15 });
  expect(graded).toStrictEqual({ version: 1, students: [checked] });
  expect(resultsIn(at('out'))).toEqual(graded);
});
