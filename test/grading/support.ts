import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gradeClass } from '../../src/grading/grade-class.js';
import { mergeShards } from '../../src/grading/merge.js';
import { resultsIn, SET } from '../support/course.js';
import { folderWith } from '../support/folders.js';

/** A course in a folder, graded in this process. `adjustments` is the text of that file; other options name files. */
export function courseWith(files) {
  const root = folderWith({ 'set.yaml': SET, ...files });
  const at = (path) => path && join(root, path);
  const run = async (work, { out = 'out', adjustments, roster, gradebook, ...rest } = {}) => {
    if (adjustments !== undefined) writeFileSync(at('adjustments.yaml'), adjustments);
    const paths = {
      out: at(out),
      roster: at(roster),
      gradebook: at(gradebook),
      adjustments: at(adjustments === undefined ? undefined : 'adjustments.yaml'),
    };
    const outcome = await work({ jobs: 1, ...paths, ...rest });
    const { students } = resultsIn(at(out));
    const by = (part) => Object.fromEntries(students.map((student) => [student.id, part(student)]));
    return { ...outcome, byId: by((student) => student), scores: by(({ score }) => score) };
  };
  return {
    at,
    read: (path) => readFileSync(at(path), 'utf8'),
    grade: (options) => run((all) => gradeClass(at('set.yaml'), at('class'), all), options),
    merge: (shards, options) => run((all) => mergeShards(shards.map(at), all), options),
  };
}
