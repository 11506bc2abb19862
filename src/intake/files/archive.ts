import { inflateRawSync } from 'node:zlib';
import { type Decoded, decodeNames, WESTERN } from '../../base/decode.js';
import { namesOf } from './kinds.js';
import { type Archive, type Bounds, type Member, type RawEntry, slice } from './members.js';
import { Unreadable } from './unreadable.js';
import { unzip, zipEntries } from './zip.js';

const TAR_MARK = { at: 257, text: 'ustar' };

interface Contents {
  /** Each entry's path and, unless it is a folder, its data. */
  readonly entries: readonly { readonly names: string[]; readonly member?: Member }[];
  readonly decoded: Decoded;
}

/** What a zip or tar archive holds. Its kind is known by its content, since browsers unpack and rename downloads. */
export async function contentsOf(archive: Archive, bounds: Bounds, encoding?: string): Promise<Contents> {
  const start = slice(archive, 0, TAR_MARK.at + TAR_MARK.text.length).toString('latin1');
  const isGzip = start.startsWith('\x1f\x8b');
  const isTar = isGzip || (start.slice(TAR_MARK.at) === TAR_MARK.text && !start.startsWith('PK\x03\x04'));
  const raw: RawEntry[] = [];
  const all = isTar ? (await import('./tar.js')).tarEntries(archive, isGzip, bounds) : zipEntries(archive);
  for await (const entry of all) if (raw.push(entry) > bounds.entries) break;

  const unmarked = raw.flatMap(({ path }) => (typeof path === 'string' ? [] : [path]));
  const { names, ...decoded } = decodeNames(unmarked, isTar ? WESTERN : 'cp437', encoding);
  const read = names.values();
  const entries = raw.map(({ path, member }) => {
    // Split only once it is decoded: in Big5 and Shift-JIS, a character's second byte may be that of `\`.
    const text = typeof path === 'string' ? path : (read.next().value ?? '');
    return { names: namesOf(text), member: /[\\/]$/.test(text) ? undefined : member };
  });
  return { entries, decoded };
}

/** The most that reading the file can take, so it is safe to hold against a limit. */
export function sizeOf(member: Member): number {
  return 'archive' in member ? Math.max(member.size, member.packed) : member.size;
}

export function unpack(member: Member): Buffer {
  if ('archive' in member) return unzip(member);
  if ('trouble' in member) throw new Unreadable(member.trouble);
  return inflateRawSync(member.deflated);
}
