import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EDITS as BUDDY } from './fixtures/buddy-edits.js';
import { EDITS as PARTITION } from './fixtures/dynamic-partition-edits.js';
import { EDITS as PAGING } from './fixtures/virtual-paging-edits.js';

const EDITS = { buddy: BUDDY, 'dynamic-partition': PARTITION, 'virtual-paging': PAGING };

/** A technique's correct solution with the edits in `student` made to it: `correct`, `one-edit` or `one+another`. */
export function sourceOf(technique, student) {
  let source = readFileSync(join(import.meta.dirname, 'fixtures', `${technique}.js`), 'utf8');
  for (const name of student === 'correct' ? [] : student.split('+')) {
    const texts = EDITS[technique][name];
    for (let at = 0; at < texts.length; at += 2) {
      const parts = source.split(texts[at]);
      if (parts.length !== 2) throw new Error(`${name}: ${technique}.js must hold "${texts[at]}" exactly once`);
      source = parts.join(texts[at + 1]);
    }
  }
  return source;
}

/** What a student would hand in after running `source` at home on the output of `inputs`. */
export function answersOf(source, inputs) {
  const solve = new Function(`${source.replace('export ', '')}; return solve;`)();
  return JSON.stringify(Object.fromEntries(Object.entries(inputs).map(([id, problem]) => [id, solve(problem)])));
}

/** Every mistake named anywhere in a student's results, without its technique. */
export function namesOf({ problems }) {
  const ids = problems.flatMap(({ diagnoses = [] }) => diagnoses.map(({ id }) => id.split('/')[1]));
  return [...new Set(ids)].sort();
}
