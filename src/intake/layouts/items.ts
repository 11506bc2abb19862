import { lstatSync } from 'node:fs';
import { sep } from 'node:path';
import { decodeText, encodingWarnings } from '../../base/decode.js';
import { megabytes } from '../../base/sizes.js';
import { byText } from '../../base/words.js';
import { contentsOf, sizeOf, unpack } from '../files/archive.js';
import { type DiskPath, entriesOf, native, readRange } from '../files/disk.js';
import { isIgnored, isJunk, kindOf, within } from '../files/kinds.js';
import { Unreadable } from '../files/unreadable.js';
import { LIMITS } from '../limits.js';
import type { Location, Part } from '../source.js';

/** A file or folder of a class download, on disk or in the class's archive. */
export type Item =
  | { readonly name: string; readonly folder: boolean; readonly at: Location }
  | { readonly name: string; readonly folder: true; readonly items: Item[] };

/** What the opening of a download needs, and adds to. */
export interface Opening {
  readonly encoding?: string;
  readonly warnings: string[];
}

const WHOLE = { entries: Number.POSITIVE_INFINITY, bytes: Number.POSITIVE_INFINITY };

export function diskItems(at: DiskPath, ignore: readonly DiskPath[], opening: Opening): Item[] {
  const { entries, decoded } = entriesOf(at, opening.encoding);
  opening.warnings.push(...encodingWarnings('the names in the class', decoded));
  return entries.flatMap(({ path: disk, name, folder }): Item[] => {
    if (ignore.includes(disk)) return [];
    const inside = ignore.filter((path) => path.startsWith(disk + sep));
    // A folder that is there only to hold the output is no student.
    if (inside.length > 0 && folder && diskItems(disk, inside, { warnings: [] }).length === 0) return [];
    return [{ name, folder, at: inside.length > 0 ? { disk, ignore: inside } : { disk } }];
  });
}

/** The archive's contents as a tree. Junk is cut off at its top, and so is a path that climbs with `..`. */
export async function archiveItems(archive: DiskPath, { encoding, warnings }: Opening): Promise<Item[]> {
  const { entries, decoded } = await contentsOf(archive, WHOLE, encoding);
  warnings.push(...encodingWarnings('the names in the class', decoded));
  const top: Item[] = [];
  const folders = new Map<string, Item[]>();
  const folderAt = (names: readonly string[]): Item[] => {
    let [items, path] = [top, ''];
    for (const name of names) {
      path = within(path, name);
      let inner = folders.get(path);
      if (inner === undefined) {
        inner = [];
        folders.set(path, inner);
        items.push({ name, folder: true, items: inner });
      }
      items = inner;
    }
    return items;
  };
  for (const { names, member } of entries) {
    const cut = names.findIndex((name, depth) => isJunk(name) || depth > LIMITS.folderDepth);
    if (names.includes('..')) warnings.push(`"${names.join('/')}" was passed over: its path leads out of its folder.`);
    const name = names.at(-1);
    if (cut >= 0) folderAt(names.slice(0, cut + 1));
    else if (member === undefined || name === undefined) folderAt(names);
    else folderAt(names.slice(0, -1)).push({ name, folder: false, at: { member } });
  }
  return top.sort(byName);
}

/** What a folder holds, or an archive on disk. */
export async function itemsIn(item: Item, opening: Opening): Promise<Item[]> {
  if ('items' in item) return item.items.sort(byName);
  if (!('disk' in item.at)) return [];
  if (item.folder) return diskItems(item.at.disk, item.at.ignore ?? [], opening);
  const isZip = kindOf(item.name) === 'zip' && lstatSync(native(item.at.disk)).isFile();
  return isZip ? archiveItems(item.at.disk, opening) : [];
}

/** The item as parts of a submission, placed at `path` in it. */
export function partsOf(item: Item, path: string): Part[] {
  if ('at' in item) return [{ path, at: item.at }];
  return item.items.sort(byName).flatMap((inner) => {
    const innerPath = within(path, inner.name);
    return isIgnored(innerPath) ? [] : partsOf(inner, innerPath);
  });
}

/** The parts of an upload called `path`, which the platform gave a longer name. */
export function uploadParts(item: Item, path: string): Part[] {
  if (isJunk(path)) return [];
  return partsOf(item, path).map((part) => (item.folder ? part : { ...part, download: item.name }));
}

export function textOf(item: Item, most: number, encoding?: string): string {
  if (!('at' in item)) throw new Unreadable('it is a folder');
  const { at } = item;
  const size = 'member' in at ? sizeOf(at.member) : fileSize(at.disk);
  if (size > most) throw new Unreadable(`it takes more than ${megabytes(most)}`);
  return decodeText('member' in at ? unpack(at.member) : readRange(at.disk, 0, size), encoding);
}

function fileSize(file: DiskPath): number {
  const stats = lstatSync(native(file));
  if (!stats.isFile()) throw new Unreadable('it is not an ordinary file');
  return stats.size;
}

function byName(a: Item, b: Item): number {
  return byText(a.name, b.name);
}
