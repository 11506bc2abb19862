import { Piscina } from 'piscina';
import { packageFile } from '../base/package.js';
import { STACK_SIZE_MB } from '../sandbox/limits.js';
import type { ClassData, Tasks } from './tasks.js';

/** The worker threads. Every grade is made in one, so that `check` and `grade` have the same stack and agree. */
export class Pool {
  private readonly workers: Piscina;

  constructor(threads: number, classData?: ClassData, filename: string = packageFile('dist', 'worker.js')) {
    this.workers = new Piscina({
      filename,
      name: 'check',
      minThreads: threads,
      maxThreads: threads,
      workerData: classData,
      resourceLimits: { stackSizeMb: STACK_SIZE_MB },
      // An idle worker must keep its event loop turning, to go on opening the sandbox.
      atomics: 'disabled',
      recordTiming: false,
      // The host's flags, such as a test runner's loader, are not meant for the bundle.
      execArgv: [],
    });
    // A worker that dies between tasks is replaced, and one that dies during a task fails that task.
    this.workers.on('error', () => undefined);
  }

  /** A task whose worker dies or throws is tried once more. */
  async run<Name extends keyof Tasks>(
    name: Name,
    task: Parameters<Tasks[Name]>[0],
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    return this.workers.run(task, { name }).catch(() => this.workers.run(task, { name }));
  }

  close(): Promise<void> {
    return this.workers.destroy();
  }
}
