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
