import type { Problem, Step } from 'memjudge';

export type Config = Problem<'x86-translation'>['config'];
export type Operation = Problem<'x86-translation'>['operations'][number];
export type Answer = Step<'x86-translation'>;
export type Fault = Answer['fault'];

/** `width` bits of a value, from bit `low` upward. JavaScript's shifts are signed, so this divides. */
export function bitsOf(value: number, low: number, width: number): number {
  return Math.floor(value / 2 ** low) % 2 ** width;
}
