// What a problem asks for, which decides whether a mistake or an option can show in it.
import type { Exercise } from './technique.js';

/** Whether any of the fields `wanted` is graded. */
export function grades({ fields }: Pick<Exercise, 'fields'>, ...wanted: string[]): boolean {
  return wanted.some((field) => fields.includes(field));
}

/** Whether the problem has an operation of any of these kinds. */
export function uses<Kind extends string>(
  { operations }: { readonly operations: readonly { readonly op: Kind }[] },
  ...kinds: NoInfer<Kind>[]
): boolean {
  return operations.some(({ op }) => kinds.includes(op));
}
