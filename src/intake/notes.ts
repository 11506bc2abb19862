// The remarks on a submission that the class page tells apart. Routine ones need nothing of the instructor.

export const NOTHING_HANDED_IN = 'Nothing was handed in.';
export const WHOSE_WORK = 'It is not yet certain whose work this is.';

export function renameNote(path: string, name: string): string {
  return `"${path}" was read as "${name}".`;
}

export function groupNote(group: string): string {
  return `This is the work of the group "${group}".`;
}

export function lastAttemptNote(count: number, label: string): string {
  return `The last of ${count} attempts (${label}) was graded.`;
}

export function bestAttemptNote(count: number, label: string): string {
  return `The best of ${count} attempts (${label}) was graded.`;
}

export function betterAttemptNote(number: number, label: string, score: string): string {
  return `Attempt ${number} (${label}) would score ${score}, but a later one counts.`;
}

export function isOfBetterAttempt(note: string): boolean {
  return /^Attempt \d+ .* but a later one counts\.$/s.test(note);
}

export function isRoutine(note: string): boolean {
  return /^(".*" was read as ".*"|This is the work of the group ".*"|The (last|best) of \d+ attempts .*)\.$/s.test(
    note,
  );
}
