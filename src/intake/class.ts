import { InputError } from '../base/errors.js';
import { type DownloadOptions, readDownload } from './download.js';
import type { Layout } from './layout-names.js';
import type { Handin } from './layouts/types.js';
import type { Member } from './roster/members.js';
import { readRoster } from './roster/read.js';

interface ClassOptions extends Omit<DownloadOptions, 'warnings'> {
  /** The path of a file that lists the class. */
  readonly roster?: string;
}

/** What the download and the roster say, before anything is made of it. Plain data, so that a shard can keep it. */
export interface ClassList {
  readonly layout: Layout;
  readonly handins: readonly Handin[];
  readonly roster?: readonly Member[];
  readonly warnings: readonly string[];
}

export async function listClass(path: string, options: ClassOptions): Promise<ClassList> {
  const warnings: string[] = [];
  const ignore = [...options.ignore, ...(options.roster === undefined ? [] : [options.roster])];
  const { layout, handins } = await readDownload(path, { ...options, ignore, warnings });
  const roster =
    options.roster === undefined
      ? undefined
      : await readRoster(options.roster, { layout, handins, encoding: options.encoding, warnings });
  if (handins.length === 0 && roster === undefined)
    throw new InputError(`"${path}" holds no submissions. A class has one folder, zip or file for each student.`);
  return { layout, handins, roster, warnings };
}
