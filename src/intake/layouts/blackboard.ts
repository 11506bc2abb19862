import { groupBy } from '../../base/group-by.js';
import { whyUnreadable } from '../files/unreadable.js';
import { LIMITS } from '../limits.js';
import { sharedPrefix } from '../shared-prefix.js';
import { type Item, textOf, uploadParts } from './items.js';
import type { ClassEntry, Listing, Platform } from './types.js';

const NAME = /^(?<head>.+?_.+?)_attempt_(?<time>\d{4}(?:-\d\d){5})(?:_(?<file>.+)|\.txt)$/s;

export const blackboard: Platform = { owns: (item) => NAME.test(item.name), students };

function students(items: readonly Item[], { warnings }: Listing): ClassEntry[] {
  const uploads = items.map((item) => {
    const { head = '', time = '', file } = NAME.exec(item.name)?.groups ?? {};
    return { item, head, time, file };
  });
  const byHead = groupBy(uploads, (upload) => upload.head);
  const assignment = sharedPrefix([...byHead.keys()], '_');
  return Array.from(byHead, ([head, own]) => {
    const times = [...new Set(own.map((upload) => upload.time))].sort();
    const latest = own.filter((upload) => upload.time === times.at(-1));
    const receipt = latest.find((upload) => upload.file === undefined)?.item;
    const { name, username } = receipt ? readReceipt(receipt, warnings) : {};
    // Both the assignment's name and the username may hold `_`; the receipt says where one ends.
    const id = username && head.endsWith(`_${username}`) ? username : head.slice(assignment.length) || head;
    const parts = latest.flatMap(({ item, file }) => (file === undefined ? [] : uploadParts(item, file)));
    const notes = times.length > 1 ? [`The last of ${times.length} attempts (${times.at(-1)}) was graded.`] : [];
    return { id, ...(name && { name }), source: { parts, notes } };
  });
}

/** The first line of a receipt is `Name: Full Name (username)`, its label translated. */
function readReceipt(receipt: Item, warnings: string[]): { name?: string; username?: string } {
  try {
    const start = textOf(receipt, LIMITS.codeBytes).slice(0, 500);
    return /^[^:\n]+: *(?<name>.*?) *\((?<username>[^()\n]+)\) *(\n|$)/.exec(start)?.groups ?? {};
  } catch (error) {
    warnings.push(`"${receipt.name}" was not read: ${whyUnreadable(error)}.`);
    return {};
  }
}
