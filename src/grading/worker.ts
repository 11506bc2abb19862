// Runs in a worker thread, with the sandbox, the judge and the drawing of pages.
import { parentPort, workerData } from 'node:worker_threads';
import { readSubmission } from '../intake/read.js';
import { AnswerKey } from '../judge/answer-key.js';
import { Sandbox } from '../sandbox/sandbox.js';
import { type Compile, gradeSubmission } from './grade-submission.js';
import { smallestCases } from './smallest-cases.js';
import { solverOf } from './solver.js';
import type { CheckTask, ClassData, GradeTask, Reply, Request, Tasks } from './tasks.js';

const classData: ClassData | undefined = workerData;
// `check` opens the sandbox while the main thread reads the problems. A regrade may never need it.
let sandbox = classData === undefined ? Sandbox.open() : undefined;

const compile: Compile = async (files, entry) => {
  sandbox ??= Sandbox.open();
  return solverOf(await (await sandbox).compile(files, entry));
};

const check: Tasks['check'] = async ({ student, source, set, allProblems, shrink }) => {
  const keys = await Promise.all(set.problems.map((problem) => AnswerKey.of(problem)));
  const graded = await gradeSubmission(
    student,
    await readSubmission(source),
    { title: set.title, keys, problems: allProblems, isSelfCheck: shrink },
    compile,
  );
  return { report: graded.report, smallestCases: shrink ? await smallestCases(graded) : new Map() };
};

const grade: Tasks['grade'] = async (task) => {
  if (classData === undefined) throw new Error('The worker was started without a class.');
  return (await import('./mark-student.js')).markStudent(task, classData, compile);
};

parentPort?.on('message', ({ name, task }: Request) => {
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  const work: Promise<unknown> = name === 'check' ? check(task as CheckTask) : grade(task as GradeTask);
  work.then((value) => reply({ value })).catch((error: unknown) => reply({ error }));
});
