import { groupBy } from '../../base/group-by.js';
import { fold } from '../../base/words.js';
import { withoutExtension } from '../files/kinds.js';
import type { Part } from '../source.js';
import { type Item, uploadParts } from './items.js';
import type { ClassEntry, Listing, Platform } from './types.js';

const UPLOAD = String.raw`_(?:(?<order>\d+)_(?<file>.+)|(?<page>(?:text|link)\.html))$`;
const ANONYMOUS = new RegExp(String.raw`^(?<late>LATE_)?(?<id>anon_[A-Za-z\d]{5})${UPLOAD}`, 's');
/** In `team_7_345_9015_a.ts` the 7 ends the name: it is short, and two longer numbers follow. */
const NOT_END_OF_NAME = String.raw`(?!_\d{1,2}(?:_LATE|_late)?_\d{3,}_\d{3,}_)`;
const NAMED = new RegExp(
  String.raw`^(?<name>[^A-Z .]*?)(?<late>_LATE|_late)?${NOT_END_OF_NAME}_(?<id>\d+)${UPLOAD}`,
  's',
);
const REUPLOAD = /(?<=.)-(\d{1,2}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})(?=(\.[a-z\d]+)+$)/i;

export const canvas: Platform = { owns: (item) => fieldsOf(item).id !== undefined, students };

/** How many uploads the names stand for. Names that only look like Canvas's, as `cs_101_2025_name`, repeat numbers. */
export function uploadCount(items: readonly Item[]): number {
  return new Set(items.map(fieldsOf).flatMap(({ id, order }) => (id === undefined ? [] : `${id}_${order}`))).size;
}

function fieldsOf(item: Item): Partial<Record<'name' | 'late' | 'id' | 'order' | 'file' | 'page', string>> {
  return (ANONYMOUS.exec(item.name) ?? NAMED.exec(item.name))?.groups ?? {};
}

function students(items: readonly Item[], { problemIds, techniques, warnings }: Listing): ClassEntry[] {
  const known = new Set([...problemIds, ...techniques].map(fold));
  const uploads = items.map((item) => ({ item, ...fieldsOf(item) }));
  if (uploads.length > 1 && uploads.every(({ id }) => id === uploads[0]?.id))
    warnings.push(`All ${uploads.length} files were read as one Canvas user's. If they are not, give --layout plain.`);
  return Array.from(
    groupBy(uploads, (upload) => upload.id ?? ''),
    ([id, own]) => {
      const parts = own.flatMap(({ item, order, file, page }): Part[] => {
        const path = file ?? page ?? '';
        // `fifo-2.json` is no second upload if a problem is called `fifo-2`.
        const first = known.has(fold(withoutExtension(path))) ? path : path.replace(REUPLOAD, '');
        const upload = { path: first, order: Number(order ?? 0) };
        return uploadParts(item, path).map((part) => (item.folder ? part : { ...part, upload }));
      });
      const { name } = own[0];
      return { id, ...(name && { name }), ...(own.some((upload) => upload.late) && { late: true }), source: { parts } };
    },
  );
}
