import { Compiler } from './compile/compiler.js';
import { translateAll } from './compile/modules.js';
import { Places } from './compile/places.js';
import { Engine } from './engine/engine.js';
import type { Stop } from './engine/stops.js';
import type { Failure, Job, Program, Run } from './types.js';

/** Compiles students' code and runs it in QuickJS, away from files, the network and the clock. */
export class Sandbox {
  private constructor(
    private readonly compiler: Compiler,
    private readonly engine: Engine,
  ) {}

  static async open(): Promise<Sandbox> {
    const compiler = new Compiler();
    const [, engine] = await Promise.all([compiler.start(), Engine.start()]);
    return new Sandbox(compiler, engine);
  }

  /** `files` are a submission's texts by their `/` paths. Code that does not compile fails on every run. */
  async compile(files: ReadonlyMap<string, string>, entry: string): Promise<Program> {
    const modules = await translateAll(this.compiler, files, entry);
    if ('verdict' in modules) return failing(modules);
    const places = new Places(this.compiler, modules);
    const explain = async ({ stack = '', ...failure }: Stop): Promise<Failure> => {
      const place = await places.find(stack);
      if (!place) return failure;
      // After a jump, QuickJS knows only the last place before the jump's target.
      const hint = failure.verdict === 'time-limit' ? ' It was stopped at or soon after the line shown.' : '';
      return { ...failure, message: failure.message + hint, place };
    };
    const image = await this.engine.load(modules, [...files.keys()]);
    if ('verdict' in image) return failing(await explain(image));
    return {
      run: async (job: Job): Promise<Run> => {
        const { stop, ...run } = await this.engine.run(image, job);
        return stop ? { ...run, failure: await explain(stop) } : run;
      },
    };
  }

  /** esbuild's process is shared by the whole thread and does not keep it alive, so it is left to end with it. */
  close(): void {
    this.engine.close();
  }
}

function failing(failure: Failure): Program {
  return { run: async (): Promise<Run> => ({ steps: [], log: [], failure, work: 0 }) };
}
