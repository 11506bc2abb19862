import { TECHNIQUE_NAMES } from '../../../reference/index.js';
import { nextCommandLines } from '../../authoring/course/course-files.js';
import { initCourse } from '../../authoring/course/init.js';
import { techniqueNamed } from '../../problems/select.js';
import { joinLines, labelled } from '../../report/terminal/text.js';
import { EXIT, type ExitCode } from '../exit-codes.js';
import { warn } from '../failure.js';

interface Options {
  readonly techniques?: readonly string[];
  readonly technique?: readonly string[];
}

export async function run(folder: string, { techniques = [], technique = [] }: Options): Promise<ExitCode> {
  const chosen = [...new Set([...techniques, ...technique].map(techniqueNamed))];
  const { written, kept, missed, gamedBy } = await initCourse(
    folder,
    chosen.length > 0 ? chosen : TECHNIQUE_NAMES.slice(0, 1),
  );
  if (missed.length > 0) warn(`Warning: the problems do not catch ${missed.join(', ')}. See "memjudge audit".`);
  if (gamedBy.length > 0) warn(`Warning: the problems give too much to ${gamedBy.join(', ')}. See "memjudge audit".`);
  process.stdout.write(
    joinLines([
      ...labelled('', `Wrote to ${folder}: ${written.join(', ')}.`),
      ...(kept.length > 0 ? labelled('', `Kept as they were: ${kept.join(', ')}.`) : []),
      '',
      'Next, in that folder, edit the problems and run:',
      ...nextCommandLines().map((line) => `  ${line}`),
      '',
      'Keep the folder private: it holds the hidden problems. Students get only kit/.',
    ]),
  );
  return EXIT.done;
}
