import { gradeSubmission } from '../../src/grading/grade-submission.js';
import { catalogueOf, stepsWith } from '../../src/judge/catalogue.js';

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
