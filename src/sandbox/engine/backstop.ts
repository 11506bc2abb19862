import { createContext, Script } from 'node:vm';

const MOST_MILLISECONDS = 2 ** 31 - 1;

/** Ends a task that overruns, even inside WebAssembly. `node:vm` serves only as the timer: the task is our code. */
export class Backstop {
  private readonly scope = createContext({});
  private readonly script = new Script('task()');

  /** False if the time ran out. */
  finishes(seconds: number, task: () => void): boolean {
    this.scope.task = task;
    try {
      this.script.runInContext(this.scope, { timeout: Math.min(Math.ceil(seconds * 1000), MOST_MILLISECONDS) });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
      throw error;
    } finally {
      this.scope.task = undefined;
    }
  }
}
