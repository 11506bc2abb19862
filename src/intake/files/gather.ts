import { lstatSync, type Stats } from 'node:fs';
import { sep } from 'node:path';
import { megabytes } from '../../base/sizes.js';
import { LIMITS } from '../limits.js';
import type { Part } from '../source.js';
import { contentsOf, sizeOf, unpack } from './archive.js';
import { type DiskPath, entriesOf, native, readRange, realPath } from './disk.js';
import { isIgnored, kindOf, namesOf, within } from './kinds.js';
import type { Archive, Member } from './members.js';
import { Refusal, Unreadable, whyUnreadable } from './unreadable.js';

/** A file of a submission, not yet read. */
export interface Found extends Omit<Part, 'at'> {
  readonly size: number;
  readonly read: () => Buffer;
}

type Label = Omit<Part, 'at'>;

/** Walks one student's folders and archives, within the limits, and never leaves them. */
export class Gatherer {
  readonly found: Found[] = [];
  readonly unread = new Map<string, string>();
  private entries = 0;
  private innerZipBytes = 0;

  constructor(readonly encoding?: string) {}

  async add({ at, ...label }: Part): Promise<void> {
    this.count();
    if ('member' in at) await this.attempt(label, () => this.addMember(label, at.member, 0));
    else await this.attempt(label, () => this.addFromDisk(label, at.disk, at.disk, at.ignore ?? []));
  }

  skip({ path }: Label, reason: string): void {
    this.unread.set(path, `${path === '' ? 'The submission' : `"${path}"`} was not read: ${reason}.`);
  }

  private async attempt(label: Label, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.skip(label, whyUnreadable(error));
    }
  }

  private count(): void {
    if (++this.entries > LIMITS.entries)
      throw new Refusal(`The submission holds more than ${LIMITS.entries} files. Hand in only your own work.`);
  }

  private async addFromDisk(label: Label, path: DiskPath, root: DiskPath, ignore: readonly DiskPath[]): Promise<void> {
    const [file, stats] = followed(path, root);
    if (stats.isDirectory()) {
      // The folder that an inner link points to is walked under its own name.
      if (file === path) await this.addFolder(label.path, path, root, ignore);
    } else if (!stats.isFile()) throw new Unreadable('it is not an ordinary file');
    else if (label.path === '' || kindOf(label.path) === 'zip') await this.addZip(label.path, file, 1);
    else this.found.push({ ...label, size: stats.size, read: () => readRange(file, 0, stats.size) });
  }

  private async addFolder(at: string, folder: DiskPath, root: DiskPath, ignore: readonly DiskPath[]): Promise<void> {
    if (at.split('/').length > LIMITS.folderDepth)
      throw new Unreadable(`it lies more than ${LIMITS.folderDepth} folders deep`);
    for (const { name, path } of entriesOf(folder, this.encoding).entries) {
      this.count();
      const label = { path: within(at, namesOf(name).join('/')) };
      if (label.path !== '' && !isIgnored(label.path) && !ignore.includes(path))
        await this.attempt(label, () => this.addFromDisk(label, path, root, ignore));
    }
  }

  private async addZip(at: string, archive: Archive, depth: number): Promise<void> {
    const { entries } = await contentsOf(archive, { entries: LIMITS.entries, bytes: LIMITS.tarBytes }, this.encoding);
    for (const { names, member } of entries) {
      this.count();
      if (member === undefined || names.length === 0) continue;
      const label = { path: within(at, names.join('/')) };
      if (names.includes('..')) this.skip(label, 'its path leads out of the zip');
      else if (!isIgnored(label.path)) await this.attempt(label, () => this.addMember(label, member, depth));
    }
  }

  private async addMember(label: Label, member: Member, depth: number): Promise<void> {
    const size = sizeOf(member);
    if (label.path !== '' && kindOf(label.path) !== 'zip') {
      this.found.push({ ...label, size, read: () => unpack(member) });
      return;
    }
    if (depth >= LIMITS.zipDepth) throw new Unreadable(`zips may be nested only ${LIMITS.zipDepth} deep`);
    if (this.innerZipBytes + size > LIMITS.innerZipBytes)
      throw new Unreadable(`zips inside a zip may take ${megabytes(LIMITS.innerZipBytes)} in all`);
    this.innerZipBytes += size;
    await this.addZip(label.path, unpack(member), depth + 1);
  }
}

/** What `path` is, or what it links to if that lies under `root`. */
function followed(path: DiskPath, root: DiskPath): [DiskPath, Stats] {
  const stats = lstatSync(native(path));
  if (!stats.isSymbolicLink()) return [path, stats];
  // The same words wherever an outside link points, so that it tells nothing of the grader's disk.
  const outside = 'it is a link that leads out of the submission; hand in the file itself';
  let target: DiskPath;
  try {
    target = realPath(path);
  } catch (cause) {
    throw new Unreadable(outside, { cause });
  }
  if (target !== root && !target.startsWith(root + sep)) throw new Unreadable(outside);
  return [target, lstatSync(native(target))];
}
