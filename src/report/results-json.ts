import type { StudentResult } from '../judge/result.js';
import { jsonLines } from './json.js';

/** `results.json` in pieces, one for each student. */
export function* resultsJson(students: Iterable<StudentResult>): Generator<string> {
  let separator = '';
  yield '{\n  "version": 1,\n  "students": [';
  for (const student of students) {
    yield `${separator}\n    ${jsonLines(student, 2, '    ')}`;
    separator = ',';
  }
  yield '\n  ]\n}\n';
}
