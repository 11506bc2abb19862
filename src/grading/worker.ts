// Runs in a worker thread, with the sandbox, the judge and the drawing of pages.
import { parentPort, workerData } from 'node:worker_threads';
import { digestOf } from '../base/digest.js';
import { readSubmission } from '../intake/read.js';
import { AnswerKey } from '../judge/answer-key.js';
import { problemFor } from '../problems/generate.js';
import type { Problem } from '../problems/problem.js';
import { Sandbox } from '../sandbox/sandbox.js';
import { type Compile, gradeSubmission } from './grade-submission.js';
import { smallestCases } from './smallest-cases.js';
import { solverOf } from './solver.js';
import type { CheckTask, ClassData, GradeTask, Reply, Request, Tasks } from './tasks.js';

const classData: ClassData | undefined = workerData;
const sharedKeys = new Map<Problem, AnswerKey>();
// `check` opens the sandbox while the main thread reads the problems. A regrade may never need it.
let sandbox = classData === undefined ? Sandbox.open() : undefined;

const compile: Compile = async (files, entry) => {
  sandbox ??= Sandbox.open();
  return solverOf(await (await sandbox).compile(files, entry));
};

async function keyFor(problem: Problem, student: string): Promise<AnswerKey> {
  const key = sharedKeys.get(problem) ?? (await AnswerKey.of(await problemFor(problem, student)));
  if (problem.personal === undefined) sharedKeys.set(problem, key);
  return key;
}

const check: Tasks['check'] = async ({ student, source, set, allProblems, shrink }) => {
  const keys = await Promise.all(set.problems.map((problem) => AnswerKey.of(problem)));
  const graded = await gradeSubmission(
    student,
    await readSubmission(source),
    { title: set.title, keys, problems: allProblems },
    compile,
  );
  return { report: graded.report, smallestCases: shrink ? await smallestCases(graded) : new Map() };
};

const grade: Tasks['grade'] = async ({ student, source, cached }) => {
  if (classData === undefined) throw new Error('The worker was started without a class.');
  const submission = await readSubmission(source);
  const { files, renamed, unread = [], notes, refusal } = submission;
  const digest = digestOf(
    classData.context,
    JSON.stringify([student, [...renamed], [...unread], notes, refusal]),
    ...[...files].flat(),
  );
  if (digest === cached) return null;

  const { title, problems } = classData.set;
  const keys = await Promise.all(problems.map((problem) => keyFor(problem, student.id)));
  const { report } = await gradeSubmission(student, submission, { title, keys, problems }, compile);
  const pages = (await import('./pages.js')).pagesOf(report);
  const isRepeatable = !report.student.problems.some(({ byClock }) => byClock);
  return { digest: isRepeatable ? digest : undefined, result: report.student, pages };
};

parentPort?.on('message', ({ name, task }: Request) => {
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  const work: Promise<unknown> = name === 'check' ? check(task as CheckTask) : grade(task as GradeTask);
  work.then((value) => reply({ value })).catch((error: unknown) => reply({ error }));
});
