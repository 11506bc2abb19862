import { readFileSync } from 'node:fs';
import { fileTrouble, InputError } from '../../base/errors.js';
import { byText } from '../../base/words.js';

interface Metadata {
  readonly id?: number;
  readonly users?: readonly { readonly sid?: unknown; readonly email?: unknown; readonly name?: unknown }[];
}

/** The id that `grade` gives this student in a Gradescope download. For a group, the first of its ids in order. */
export function submitterIn(file: string): string {
  try {
    const { id, users = [] }: Metadata = JSON.parse(readFileSync(file, 'utf8'));
    const ids = users.map(({ sid, email, name }) => textOf(sid) || textOf(email) || textOf(name));
    const [first] = ids.filter((one) => one !== '').sort(byText);
    if (first === undefined && id === undefined) throw new Error('it names no student');
    return first ?? `submission_${id}`;
  } catch (cause) {
    throw new InputError(`Cannot tell whose variant to grade from ${file}: ${fileTrouble(cause)}.`, { cause });
  }
}

function textOf(value: unknown): string {
  return String(value ?? '').trim();
}
