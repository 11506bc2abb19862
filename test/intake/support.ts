import { join } from 'node:path';
import { zipSync } from 'fflate';
import { findAnswers } from '../../src/intake/answers.js';
import { listClass } from '../../src/intake/class.js';
import { readSubmission, sourceAt } from '../../src/intake/read.js';
import { folderWith } from '../support/folders.js';

export const techniques = ['buddy', 'dynamic-partition', 'virtual-paging', 'heap'];
export const problems = [
  { id: 'lpu-figure', technique: 'buddy' },
  { id: 'fifo-1', technique: 'virtual-paging' },
  { id: 'fifo-2', technique: 'virtual-paging' },
];

export const code = (tag = '') => `export function* solve(problem) {} // ${tag}`;

export function zip(files, options = {}) {
  const entries = Object.entries(files).map(([path, content]) => [path, [Buffer.from(content), options]]);
  return Buffer.from(zipSync(Object.fromEntries(entries)));
}

export const fileWith = (name, content) => join(folderWith({ [name]: content }), name);

/** The two ways in which a download reaches us. */
export const FORMS = [
  ['a folder', (files) => folderWith(files)],
  ['a zip', (files) => fileWith('hw1.zip', zip(files))],
];

export const read = (path) => readSubmission(sourceAt(path));

/** The class with each student's submission read, as a worker would get it. */
export async function readClass(path, options = {}) {
  const list = await listClass(path, { techniques, problemIds: problems.map(({ id }) => id), ...options });
  const byId = Object.create(null);
  for (const { source, ...student } of list.students) {
    const submission = await readSubmission(structuredClone(source));
    byId[student.id] = { ...student, ...submission, files: Object.fromEntries(submission.files), submission };
  }
  return { ...list, ids: list.students.map(({ id }) => id), byId };
}

export function answersOf(files, set = problems) {
  const submission = { files: new Map(Object.entries(files)), renamed: new Map(), notes: [] };
  const { answers, notes } = findAnswers(submission, set, techniques);
  return { ...Object.fromEntries(answers), notes };
}
