import { MB } from '../../base/sizes.js';
import { counted, shorten } from '../../base/words.js';
import type { Failure } from '../types.js';

/** A failure whose place is still a stack trace of the guest. */
export interface Stop extends Omit<Failure, 'place'> {
  readonly stack?: string;
}

const ABSENT = /^ReferenceError: '?(Intl|Buffer|fetch|prompt|alert|window|document|Deno|Bun|crypto|URL|Text..coder)\b/;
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

export const TOO_LARGE_TO_LOAD: Stop = {
  verdict: 'compile-error',
  message: 'Your code is too large to load. Remove any generated code or data.',
};

export function outOfWork(work: number): Stop {
  const message = `Your code did not finish within ${counted(work, 'unit')} of work. Look for a loop that never ends, or one that visits every address.`;
  return { verdict: 'time-limit', message };
}

export function outOfTime(seconds: number): Stop {
  const advice = 'Look for a loop that never ends, or one that searches, sorts or copies a large array on every turn.';
  return { verdict: 'time-limit', message: `Your code did not finish within ${counted(seconds, 'second')}. ${advice}` };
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
