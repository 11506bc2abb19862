import { MB } from '../base/sizes.js';

/** What intake will read. Files that cannot be answers are never opened, so their size does not count. */
export const LIMITS = {
  codeBytes: 8 * MB,
  jsonBytes: 160 * MB,
  /** All of one student's code and JSON, unpacked. */
  textBytes: 256 * MB,
  /** All of one student's zips that lie inside other zips, and so must be unpacked in memory. */
  innerZipBytes: 256 * MB,
  /** One tar archive of a student's, unpacked: it must be read through, whatever it holds. */
  tarBytes: 2048 * MB,
  /** Files and folders of any kind in one submission. */
  entries: 100_000,
  /** Code and JSON files in one submission. */
  files: 5_000,
  folderDepth: 32,
  zipDepth: 3,
  jsonDepth: 64,
  /** A roster, a gradebook sheet or a platform's metadata. */
  sheetBytes: 256 * MB,
} as const;
