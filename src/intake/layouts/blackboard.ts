import { groupBy } from '../../base/group-by.js';
import { byText, listed } from '../../base/words.js';
import { whyUnreadable } from '../files/unreadable.js';
import { LIMITS } from '../limits.js';
import { sharedPrefix } from '../shared-prefix.js';
import { type Item, textOf, uploadParts } from './items.js';
import type { Handin, Listing, Platform } from './types.js';

/** `word` is "attempt" in the instructor's language. */
const NAME = /^(?<head>.+?_.+?)_(?<word>[^_\d]+)_(?<time>\d{4}(?:-\d\d){5})(?:_(?<file>.+)|\.txt)$/s;

interface Upload {
  readonly item: Item;
  /** The assignment and the username. */
  readonly head: string;
  readonly word: string;
  readonly time: string;
  /** Absent for a receipt. */
  readonly file?: string;
}

export const blackboard: Platform = { owns: (item) => NAME.test(item.name), objection, handins };

function uploadOf(item: Item): Upload {
  const { head = '', word = '', time = '', file } = NAME.exec(item.name)?.groups ?? {};
  return { item, head, word, time, file };
}

function objection(items: readonly Item[]): string | undefined {
  const uploads = items.map(uploadOf);
  const heads = [...new Set(uploads.map(({ head }) => head))];
  const words = [...new Set(uploads.map(({ word }) => word))];
  // A receipt shows where the names come from, even if two downloads in different languages were put together.
  const proven = new Set(['attempt', ...uploads.filter(({ file }) => file === undefined).map(({ word }) => word)]);
  if (words.every((word) => proven.has(word))) return undefined;
  if (words.length > 1) return `Blackboard has one word for "attempt", and these have ${listed(words)}`;
  return heads.length > 1 && sharedPrefix(heads, '_') !== ''
    ? undefined
    : "Blackboard begins every name with the assignment's";
}

function handins(items: readonly Item[], listing: Listing): Handin[] {
  const users = Array.from(
    groupBy(items.map(uploadOf), (upload) => upload.head),
    ([head, own]) => {
      const receipt = own.findLast((upload) => upload.file === undefined)?.item;
      const { name, username = '' } = receipt ? readReceipt(receipt, listing) : {};
      // Both the assignment's name and the username may hold `_`; a receipt says where one ends.
      return { head, own, name, prefix: head.endsWith(`_${username}`) ? head.slice(0, -username.length) : undefined };
    },
  );
  const stated = users.find(({ prefix }) => prefix)?.prefix;
  const shared = sharedPrefix(
    users.map(({ head }) => head),
    '_',
  );
  return users.map(({ head, own, name, prefix = stated && head.startsWith(stated) ? stated : shared }) => {
    const attempts = [...groupBy(own, (upload) => upload.time)]
      .sort(([a], [b]) => byText(a, b))
      .map(([label, uploads]) => ({
        source: { parts: uploads.flatMap(({ item, file }) => (file === undefined ? [] : uploadParts(item, file))) },
        label,
        time: label.replace(/-(\d\d)-(\d\d)-(\d\d)$/, ' $1:$2:$3'),
      }));
    return { layout: 'blackboard', id: head.slice(prefix.length) || head, name: name || undefined, attempts };
  });
}

/** The first line of a receipt is `Name: Full Name (username)`, its label translated. */
function readReceipt(receipt: Item, { encoding, warnings }: Listing): { name?: string; username?: string } {
  try {
    const start = textOf(receipt, LIMITS.codeBytes, encoding).slice(0, 500);
    return /^[^:：\n]+[:：] *(?<name>.*?) *\((?<username>[^()\n]+)\) *(\n|$)/.exec(start)?.groups ?? {};
  } catch (error) {
    warnings.push(`"${receipt.name}" was not read: ${whyUnreadable(error)}.`);
    return {};
  }
}
