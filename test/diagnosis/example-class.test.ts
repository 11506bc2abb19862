import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/problems.js';
import { gradeClass } from './grade-class.js';

let results = {};
beforeAll(async () => {
  results = await gradeClass(join(ROOT, 'problems'), join(ROOT, 'submissions-example'));
});

const answered = (student) => results[student].problems.filter(({ verdict }) => verdict !== 'missing');
const failed = (student) => answered(student).filter(({ verdict }) => verdict !== 'correct');

test.each([
  ['lowest-address', 'buddy/lowest-address', 'buddy-recency', 7],
  ['never-merges', 'buddy/never-merges', 'lpu-figure', 7],
  ['refuses-exact-fit', 'dynamic-partition/refuses-exact-fit', 'partition-ties', 8],
  ['lru-as-fifo', 'virtual-paging/fifo', 'stallings-lru', 5],
])('%s is told of %s on every problem that it fails', (student, mistake, id, firstWrongStep) => {
  expect(failed(student)).toContainEqual(expect.objectContaining({ id, firstWrongStep }));
  for (const problem of failed(student)) {
    expect(problem).toMatchObject({ verdict: 'wrong', diagnoses: [{ id: mistake }] });
  }
});

test('loops-on-one-problem loses that problem alone', () => {
  expect(failed('loops-on-one-problem')).toMatchObject([{ id: 'buddy-small-blocks', verdict: 'time-limit' }]);
  expect(answered('loops-on-one-problem')).toHaveLength(answered('never-merges').length);
});

test('json-answers is right wherever it answers', () => {
  expect(Object.fromEntries(answered('json-answers').map(({ id, verdict }) => [id, verdict]))).toEqual({
    'lpu-figure': 'correct',
    'buddy-two-requests': 'correct',
    'partition-exam': 'correct',
    'stallings-fifo': 'correct',
    'stallings-lru': 'correct',
  });
});
