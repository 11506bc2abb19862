import { groupBy } from '../../base/group-by.js';
import { listed } from '../../base/words.js';
import { kindOf, withoutExtension } from '../files/kinds.js';
import { type Item, partsOf } from './items.js';
import type { Handin, Listing, Platform } from './types.js';

export const plain: Platform = { owns: () => true, handins };

export function plainId(item: Item): string {
  return item.folder ? item.name : withoutExtension(item.name);
}

function handins(items: readonly Item[], { warnings }: Listing): Handin[] {
  return Array.from(groupBy(items, plainId), ([id, own]) => {
    const [first] = own;
    if (own.length === 1) {
      const whole = first.folder || kindOf(first.name) === 'zip';
      return { layout: 'plain', id, attempts: [{ source: { parts: partsOf(first, whole ? '' : first.name) } }] };
    }
    const note = `${listed(own.map((item) => item.name))} give the same id, "${id}", and were read as one submission.`;
    warnings.push(`${note} If they are from different students, rename one.`);
    const source = { parts: own.flatMap((item) => partsOf(item, item.name)), notes: [note] };
    return { layout: 'plain', id, attempts: [{ source }] };
  });
}
