import { type DiskPath, readRange } from './disk.js';

/** On disk or in memory. */
export type Archive = DiskPath | Buffer;

/** All that it takes to unpack one file without reading the zip's directory again. */
export interface ZipMember {
  readonly archive: Archive;
  readonly offset: number;
  readonly packed: number;
  readonly size: number;
  readonly crc: number;
  readonly form: 'stored' | 'deflated' | 'link' | 'locked' | 'exotic';
}

/** A tar archive can be read only from its start, so each file that may be wanted is kept, packed, in memory. */
export type TarMember =
  { readonly size: number; readonly deflated: Uint8Array } | { readonly size: number; readonly trouble: string };

export type Member = ZipMember | TarMember;

export interface RawEntry {
  /** Bytes, unless the archive says that it is Unicode. */
  readonly path: string | Buffer;
  /** Absent for a folder. */
  readonly member?: Member;
}

/** How far an archive is read. */
export interface Bounds {
  readonly entries: number;
  /** Of a tar archive, unpacked. */
  readonly bytes: number;
}

export const LINK_TROUBLE = 'it is a link; hand in the file itself';

export function slice(archive: Archive, start: number, length: number): Buffer {
  return typeof archive === 'string' ? readRange(archive, start, length) : archive.subarray(start, start + length);
}
