// The remarks on a submission that need nothing of the instructor.

export const NOTHING_HANDED_IN = 'Nothing was handed in.';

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

export function isRoutine(note: string): boolean {
  return /^(".*" was read as ".*"|This is the work of the group ".*"|The (last|best) of \d+ attempts .*)\.$/s.test(
    note,
  );
}
