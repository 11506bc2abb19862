import { gradeSubmission } from '../../src/grading/grade-submission.js';
import { catalogueOf, stepsWith } from '../../src/judge/catalogue.js';
import { unpackProblem } from '../../src/report/html/steps/embedded.js';
import { keyOf } from '../support/problems.js';

/** The report on code that gives `produce(key)` for each problem. */
export async function reportOf(keys, produce, student = { id: 'student' }) {
  const files = new Map([['solution.ts', 'export function solve() { return []; }']]);
  const submission = { files, notes: [], renamed: new Map() };
  const assignment = { title: 'Memory management', keys, problems: keys.map(({ problem }) => problem) };
  return (await gradeSubmission(student, submission, assignment, async () => async (key) => produce(key))).report;
}

/** Answers with the known mistake `id`. */
export function making(id) {
  return (key) => ({
    steps: [
      ...stepsWith(
        key,
        catalogueOf(key.technique).filter((mistake) => mistake.id === id),
      ),
    ],
  });
}

/** Whatever would do harm if it were taken for HTML. */
export const MARKUP = `</script></title><!--<script><img src="x.png" onerror="console.log(1)"><b id="made">&amp;'`;

export function buddyKey(operations, more = {}) {
  return keyOf({ technique: 'buddy', unit: 'K', config: { memory: '1M' }, operations, ...more });
}

/** The problems of a student's page, as its script reads them. */
export function problemsIn(html) {
  const data = JSON.parse(/id="data">(.*?)<\/script>/s.exec(html)[1]);
  return data.problems.map((packed) => unpackProblem(data, ...packed));
}
