import { type Dirent, lstatSync } from 'node:fs';
import { join, sep } from 'node:path';
import { decodeText } from '../../base/decode.js';
import { megabytes } from '../../base/sizes.js';
import { byText } from '../../base/words.js';
import { type DiskPath, entriesOf, native, readable, readRange } from '../files/disk.js';
import { isIgnored, isJunk, kindOf, within } from '../files/kinds.js';
import { Unreadable } from '../files/unreadable.js';
import { unpack, type ZipMember, zipEntries } from '../files/zip.js';
import { LIMITS } from '../limits.js';
import type { Location, Part } from '../source.js';

/** A file or folder of a class download, on disk or in the class's zip. */
export type Item =
  | { readonly name: string; readonly folder: boolean; readonly at: Location }
  | { readonly name: string; readonly folder: true; readonly items: Item[] };

export function diskItems(folder: DiskPath, ignore: readonly DiskPath[]): Item[] {
  return entriesOf(folder).flatMap((entry: Dirent): Item[] => {
    const disk = join(folder, entry.name);
    if (ignore.includes(disk)) return [];
    const inside = ignore.filter((path) => path.startsWith(disk + sep));
    // A folder that is there only to hold the output is no student.
    if (inside.length > 0 && entry.isDirectory() && diskItems(disk, inside).length === 0) return [];
    const at = inside.length > 0 ? { disk, ignore: inside } : { disk };
    return [{ name: readable(entry.name), folder: entry.isDirectory(), at }];
  });
}

/** The zip's directory as a tree. Junk is cut off at its top, and so is a path that climbs with `..`. */
export async function zipItems(archive: DiskPath, warnings: string[]): Promise<Item[]> {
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
  for await (const { names, member } of zipEntries(archive)) {
    const cut = names.findIndex((name, depth) => isJunk(name) || depth > LIMITS.folderDepth);
    if (names.includes('..')) warnings.push(`"${names.join('/')}" was passed over: its path leads out of its folder.`);
    const name = names.at(-1);
    if (cut >= 0) folderAt(names.slice(0, cut + 1));
    else if (member === undefined || name === undefined) folderAt(names);
    else folderAt(names.slice(0, -1)).push({ name, folder: false, at: { archive, member } });
  }
  return top.sort(byName);
}

/** What a folder holds, or a zip on disk. */
export async function itemsIn(item: Item, warnings: string[]): Promise<Item[]> {
  if ('items' in item) return item.items.sort(byName);
  if (!('disk' in item.at)) return [];
  if (item.folder) return diskItems(item.at.disk, item.at.ignore ?? []);
  const isZip = kindOf(item.name) === 'zip' && lstatSync(native(item.at.disk)).isFile();
  return isZip ? zipItems(item.at.disk, warnings) : [];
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

export function textOf(item: Item, most: number): string {
  if (!('at' in item)) throw new Unreadable('it is a folder');
  const { at } = item;
  const size = 'member' in at ? memberSize(at.member) : fileSize(at.disk);
  if (size > most) throw new Unreadable(`it takes more than ${megabytes(most)}`);
  return decodeText('member' in at ? unpack(at.archive, at.member) : readRange(at.disk, 0, size));
}

function memberSize(member: ZipMember): number {
  return Math.max(member.size, member.packed);
}

function fileSize(file: DiskPath): number {
  const stats = lstatSync(native(file));
  if (!stats.isFile()) throw new Unreadable('it is not an ordinary file');
  return stats.size;
}

function byName(a: Item, b: Item): number {
  return byText(a.name, b.name);
}
