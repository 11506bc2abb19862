import type { ProblemResult } from '../result.js';

/** Equal for problems that went wrong in the same way, which need to be explained only once. */
export function causeOf({ verdict, message, file, diagnoses, brokenRules = [] }: ProblemResult): string {
  return JSON.stringify([verdict, message, file, [...diagnoses, ...brokenRules].map(({ id }) => id)]);
}
