import { groupBy } from '../../base/group-by.js';
import { fold, listed } from '../../base/words.js';
import { withoutExtension, withoutTxt } from '../files/kinds.js';
import type { Part } from '../source.js';
import { type Item, uploadParts } from './items.js';
import type { Handin, Listing, Platform } from './types.js';

const UPLOAD = String.raw`_(?:(?<order>\d+)_(?<file>.+)|(?<page>(?:text|link)\.html))$`;
const ANONYMOUS = new RegExp(String.raw`^(?<late>LATE_)?(?<id>anon_[A-Za-z\d]{5})${UPLOAD}`, 's');
const named = (name: string): RegExp =>
  new RegExp(String.raw`^(?<name>${name})(?<late>_LATE|_late)?_(?<id>\d+)${UPLOAD}`, 's');
const NAMED = named('[^A-Z .]*?');
/** `team_7_345_9015_a.ts` may be user 345 of `team_7`, and `a_42_9001_2024_a.ts` user 42 with the file `2024_a.ts`. */
const NAME_ENDS_IN_NUMBER = named(String.raw`[^A-Z .]*?_\d{1,2}(?=(?:_LATE|_late)?_\d{3,}_\d{3,}_)`);
/** Canvas keeps only letters, digits and `_` of a name. Its old form was `last--first`. */
const CANVAS_NAME = /^[\p{L}\p{M}\p{N}_]*$|--/u;
const REUPLOAD = /(?<=.)-(\d{1,2}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})(?=(\.[a-z\d]+)+$)/i;

type Fields = Partial<Record<'name' | 'late' | 'id' | 'order' | 'file' | 'page', string>>;

export const canvas: Platform = {
  owns: (item, isChosen) =>
    readingsOf(item).some(
      ({ name = '', id = '', order = '' }) =>
        isChosen || (CANVAS_NAME.test(name) && ![id, order].some((number) => /^0/.test(number))),
    ),
  objection,
  handins,
};

/** How many uploads the names stand for. Names that only look like Canvas's, as `cs_101_2025_name`, repeat numbers. */
export function uploadCount(items: readonly Item[]): number {
  return new Set(uploadsOf(items.filter((item) => canvas.owns(item))).map(({ id, order }) => `${id}_${order}`)).size;
}

function readingsOf({ name }: Item): Fields[] {
  const anonymous = ANONYMOUS.exec(name)?.groups;
  if (anonymous) return [anonymous];
  const [first, second] = [NAMED, NAME_ENDS_IN_NUMBER].map((pattern) => pattern.exec(name)?.groups);
  if (first === undefined) return [];
  return second?.name === `${first.name}_${first.id}` ? [first, second] : [first];
}

/** Where a name can be read in two ways, the other names decide: one assignment's uploads have numbers close together. */
function uploadsOf(items: readonly Item[]): (Fields & { item: Item })[] {
  const all = items.map((item) => ({ item, readings: readingsOf(item) }));
  const sure = all.flatMap(({ readings: [only, other] }) => (only?.order && !other ? [Number(only.order)] : []));
  const distance = ({ order }: Fields): number =>
    sure.reduce((least, number) => Math.min(least, Math.abs(number - Number(order))), Number.POSITIVE_INFINITY);
  const namesakes = groupBy(all, ({ readings }) => readings[0]?.name);
  return all.map(({ item, readings: [first = {}, second] }) => {
    if (second === undefined) return { item, ...first };
    const isNumbered = namesakes.get(first.name)?.some(({ readings }) => readings[0]?.id !== first.id);
    return { item, ...((sure.length > 0 ? distance(second) < distance(first) : isNumbered) ? second : first) };
  });
}

function objection(items: readonly Item[]): string | undefined {
  for (const [id, own] of groupBy(uploadsOf(items), (upload) => upload.id)) {
    const names = [...new Set(own.map(({ name = '' }) => name))];
    if (names.length > 1) return `Canvas gives each id one name, and ${id} has ${listed(names)}`;
  }
  return undefined;
}

function handins(items: readonly Item[], { problemIds, techniques, warnings }: Listing): Handin[] {
  const asked = new Set([...problemIds, ...techniques, 'solution'].map(fold));
  const isAsked = (path: string): boolean => asked.has(fold(withoutExtension(withoutTxt(path))));
  const uploads = uploadsOf(items);
  if (uploads.length > 1 && uploads.every(({ id }) => id === uploads[0]?.id))
    warnings.push(`All ${uploads.length} files were read as one Canvas user's. If they are not, give --layout plain.`);
  return Array.from(groupBy(uploads, ({ id, name }) => `${id}/${name}`).values(), (own) => {
    const parts = own.flatMap(({ item, order, file, page }): Part[] => {
      const path = file ?? page ?? '';
      // `fifo-2.json` is no second upload if a problem is called `fifo-2`.
      const first = isAsked(path) ? path : path.replace(REUPLOAD, '');
      const upload = { path: first, order: Number(order ?? 0), isAsked: isAsked(first) };
      return uploadParts(item, path).map((part) => (item.folder ? part : { ...part, upload }));
    });
    const { id = '', name } = own[0];
    const late = own.some((upload) => upload.late) || undefined;
    return { layout: 'canvas', id, name: name || undefined, late, attempts: [{ source: { parts } }] };
  });
}
