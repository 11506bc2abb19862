import type { Blame } from './protocol.js';

/** A mistake that we can explain better than its stack trace would. */
export class Fault extends Error {
  constructor(
    readonly verdict: Blame,
    message: string,
  ) {
    super(message);
  }
}

export function refuseNode(name: string): never {
  const instead = 'solve(problem) is given the problem as its argument; return or yield the steps';
  throw new Fault(
    'runtime-error',
    `Your code uses Node's ${name}, which is not available here. ${instead}, and print with console.log.`,
  );
}
