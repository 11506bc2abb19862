import type { Job } from '../types.js';
import { Log } from './log.js';
import { WORK_PER_TICK } from './machine.js';
import { readStep } from './step-reader.js';
import { outOfWork, type Stop, tooManySteps, tooMuchOutput } from './stops.js';

/** Thrown through the interpreter, where no `catch` of the student's can see it. */
export class Halt extends Error {}

/** What a run has delivered and used so far. The first reason to stop is the one that stands. */
export class Recorder {
  readonly steps: unknown[] = [];
  readonly log = new Log();
  stop: Stop | undefined;
  /** Whether the guest has nothing more to tell. */
  over = false;
  /** Whether `solve` has been given the problem. */
  hasBegun = false;
  /** Rounded up to a whole tick. */
  work = WORK_PER_TICK;
  private outputBytes = 0;

  constructor(readonly job: Job) {}

  /** The first interrupt unwinds the guest, which then tells where it was. If it carries on, the next one halts it. */
  tick(): boolean {
    if (this.over || this.stop) throw new Halt();
    if (this.work >= this.job.limits.work) this.stop = outOfWork(this.job.limits.work);
    else this.work += WORK_PER_TICK;
    return this.stop !== undefined;
  }

  /** False if the step is not plain data. */
  accept(serialised: Uint8Array): boolean {
    const { limits, maxSteps } = this.job;
    if (this.over || this.stop) throw new Halt();
    if (this.steps.length >= maxSteps) this.halt(tooManySteps(maxSteps));
    const reading = readStep(serialised, limits.output - this.outputBytes);
    if (reading === 'not-plain') return false;
    if (reading === 'too-large') this.halt(tooMuchOutput(limits.output));
    this.outputBytes += reading.bytes;
    this.steps.push(reading.step);
    return true;
  }

  print(text: string): boolean {
    return !this.over && !this.stop && this.log.print(text, this.steps.length);
  }

  end(stop?: Stop): void {
    if (this.over) return;
    this.over = true;
    this.stop = this.stop ? { ...this.stop, stack: stop?.stack } : stop;
  }

  halt(stop: Stop): never {
    this.end(stop);
    throw new Halt();
  }
}
