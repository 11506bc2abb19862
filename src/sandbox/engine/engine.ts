import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Module } from '../compile/modules.js';
import { importAdvice } from '../compile/resolve.js';
import { defaultLimits } from '../limits.js';
import { Turns } from '../turns.js';
import type { Job, Run } from '../types.js';
import { Backstop } from './backstop.js';
import { Context, GuestException } from './context.js';
import { GuestCode } from './guest-code.js';
import { bootImage, defineModules, type Image, runToEnd } from './image.js';
import { Machine } from './machine.js';
import { Halt, Recorder } from './recorder.js';
import { type Library, Session } from './session.js';
import { outOfTime, RECURSION, type Stop, TOO_LARGE_TO_LOAD } from './stops.js';

export type Outcome = Omit<Run, 'failure'> & { readonly stop: Stop | undefined };

/** Runs images on one instance of QuickJS, and replaces the instance when a run leaves it unfit. */
export class Engine {
  private readonly backstop = new Backstop();
  private readonly turns = new Turns();
  private closed = false;

  private constructor(
    private readonly wasm: WebAssembly.Module,
    private readonly code: GuestCode,
    private readonly blank: Image,
    private idle: Machine | undefined,
  ) {}

  static async start(): Promise<Engine> {
    const file = createRequire(import.meta.url).resolve('@jitl/quickjs-wasmfile-release-sync/wasm');
    const wasm = new WebAssembly.Module(readFileSync(file));
    const machine = await Machine.create(wasm);
    const code = new GuestCode();
    return new Engine(wasm, code, bootImage(machine, code.read('main')), machine);
  }

  async load(modules: readonly Module[], files: readonly string[]): Promise<Image | Stop> {
    let image: Image | undefined;
    const job = { input: '', limits: defaultLimits(0), maxSteps: 0 };
    const { stop } = await this.supervised(this.blank, job, (context, recorder) => {
      const refusal = defineModules(context, this.blank, modules);
      if (refusal) recorder.end(refusal);
      else image = { ...this.blank, snapshot: context.machine.heap.save(), files };
    });
    return image ?? (stop?.verdict === 'compile-error' ? stop : TOO_LARGE_TO_LOAD);
  }

  async run(image: Image, job: Job): Promise<Outcome> {
    const attempt = (): Promise<Outcome> =>
      this.supervised(image, job, (context, recorder) => runToEnd(context, image, recorder));
    const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
    const outcome = await attempt();
    const elapsed = performance.now() - start;
    const { user, system } = process.cpuUsage(cpuBefore);
    // Time that ran out while the process was suspended or starved was not the student's.
    const wasHeldUp =
      outcome.stop !== undefined && elapsed >= 990 * job.limits.seconds && (user + system) / 1000 < elapsed / 4;
    return wasHeldUp ? attempt() : outcome;
  }

  close(): void {
    this.closed = true;
    this.idle = undefined;
  }

  private supervised(image: Image, job: Job, task: (context: Context, recorder: Recorder) => void): Promise<Outcome> {
    const library: Library = {
      part: (name) => this.code.read(name),
      advice: (importer, specifier) => importAdvice(image.files, importer, specifier),
    };
    return this.turns.take(async () => {
      if (this.closed) throw new Error('The sandbox is closed');
      const machine = this.idle ?? (await Machine.create(this.wasm));
      this.idle = undefined;
      machine.heap.restore(image.snapshot);
      const context = new Context(machine, image.at);
      const recorder = new Recorder(job);
      machine.supervise(new Session(context, recorder, library));
      const returned = this.returns(recorder, () => task(context, recorder));
      machine.supervise(undefined);
      // A run that was cut short leaves the C stack in use, and memory that has grown cannot shrink.
      if (returned && !machine.heap.hasGrown) this.idle = machine;
      return { steps: recorder.steps, log: recorder.log.lines, work: recorder.work, stop: recorder.stop };
    });
  }

  private returns(recorder: Recorder, task: () => void): boolean {
    const { seconds } = recorder.job.limits;
    try {
      if (this.backstop.finishes(seconds, task)) return true;
      recorder.end(outOfTime(seconds));
    } catch (error) {
      const interrupted = error instanceof GuestException && recorder.stop !== undefined;
      if (error instanceof RangeError && error.message.includes('call stack')) recorder.end(RECURSION);
      else if (!(error instanceof Halt || interrupted)) throw error;
    }
    return false;
  }
}
