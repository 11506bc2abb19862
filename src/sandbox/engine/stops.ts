import { MB } from '../../base/sizes.js';
import { counted, shorten } from '../../base/words.js';
import type { Failure } from '../types.js';

/** A failure whose place is still a stack trace of the guest. */
export interface Stop extends Omit<Failure, 'place'> {
  readonly stack?: string;
}

const ABSENT = /^ReferenceError: '?(Intl|Buffer|fetch|prompt|alert|window|document|Deno|Bun|crypto|Text..coder)\b/;
const TEST_GLOBAL = /^ReferenceError: '?(describe|it|test|expect)\b/;

const size = (bytes: number): string => (bytes < MB ? counted(bytes, 'byte') : `${Math.round(bytes / MB)} MB`);

export const RECURSION: Stop = {
  verdict: 'runtime-error',
  message: 'The stack overflowed. Look for recursion that never reaches its base case, or data nested without end.',
};

export const NEVER_SETTLES: Stop = {
  verdict: 'runtime-error',
  message: 'Your code waits for a promise that never settles. Make sure that every promise is resolved.',
};

export function tooLargeToLoad(byClock: true | undefined): Stop {
  const message = `Your code is too large to load${byClock ? ' before the clock runs out' : ''}. Remove any generated code or data.`;
  return { verdict: 'compile-error', message, byClock };
}

export function outOfWork(work: number): Stop {
  const message = `Your code did not finish within ${counted(work, 'unit')} of work. Look for a loop that never ends, or one that visits every address.`;
  return { verdict: 'time-limit', message };
}

/** `granted` is less than `limit` where other runs have used up the time that they share. */
export function outOfTime(granted: number, limit: number): Stop {
  const when =
    granted < limit
      ? 'early, as it had used up its spare time on other problems'
      : `when it did not finish within ${counted(limit, 'second')}`;
  const advice = 'Look for a loop that never ends, or one that searches, sorts or copies a large array on every turn.';
  return { verdict: 'time-limit', message: `The clock stopped your code ${when}. ${advice}`, byClock: true };
}

/** Limits follow a problem's size, so neither they nor the line at which they struck are given. */
export function beforeProblem(stop: Stop): Stop {
  if (!stop.verdict.endsWith('-limit')) return { ...stop, beforeProblem: true };
  const what = stop.byClock ? 'The clock stopped your code' : 'Your code went past the limit';
  const message = `${what} before solve was called. Look outside your functions for a loop that never ends, or test code.`;
  return { ...stop, message, stack: undefined, beforeProblem: true };
}

export function outOfMemory(bytes: number): Stop {
  const advice = 'Look for an array or string that grows without end, or that has an entry for every address.';
  return { verdict: 'memory-limit', message: `Your code needed more than ${size(bytes)} of memory. ${advice}` };
}

export function tooManySteps(most: number): Stop {
  const message = `Your code gave more than ${counted(most, 'step')}. Give one step for each operation.`;
  return { verdict: 'output-limit', message };
}

export function tooMuchOutput(bytes: number): Stop {
  const message = `Your steps came to more than ${size(bytes)}. Put in a step only the fields that are asked for.`;
  return { verdict: 'output-limit', message };
}

/** What the guest reported. It may blame the student in three ways, and cannot claim any other verdict. */
export function reported(verdict: string, text: string, stack: string, memory: number): Stop {
  const message = shorten(text, 1_000);
  if (verdict === 'compile-error' || verdict === 'invalid-output') return { verdict, message, stack };
  if (/^(Internal|Syntax)Error: stack overflow$/.test(text)) return { ...RECURSION, stack };
  if (/^InternalError: (out of memory|string too long)/.test(text)) return { ...outOfMemory(memory), stack };
  return { verdict: 'runtime-error', message: message + adviceFor(text), stack };
}

function adviceFor(error: string): string {
  if (ABSENT.test(error)) return '. Only standard JavaScript is available: work from the argument of solve alone.';
  return TEST_GLOBAL.test(error) ? '. Keep your tests in a file that your solution does not import.' : '';
}
