import { isUtf8 } from 'node:buffer';
import { statSync } from 'node:fs';
import zlib from 'node:zlib';
import type Yauzl from 'yauzl';
import { type DiskPath, native, readRange } from './disk.js';
import { namesOf } from './kinds.js';
import { Unreadable } from './unreadable.js';

/** A zip on disk or in memory. */
export type Archive = DiskPath | Buffer;

/** All that it takes to unpack one file without reading the zip's directory again. */
export interface ZipMember {
  readonly offset: number;
  readonly packed: number;
  readonly size: number;
  readonly crc: number;
  readonly form: 'stored' | 'deflated' | keyof typeof UNUSABLE;
}

const UNUSABLE = {
  link: 'it is a link; hand in the file itself',
  locked: 'the zip has a password; zip the files again without one',
  exotic: 'the zip uses a rare kind of compression; zip the files again with the default settings',
};
const DAMAGED = 'the zip is damaged, or is not a zip; zip the files again';
const LOCAL_HEADER = { signature: 0x04034b50, size: 30, nameLengthAt: 26, extraLengthAt: 28 };
const WINDOW = 256 * 1024;

/** Each entry's path and, unless it is a folder, where its data lies. Nothing is unpacked. */
export async function* zipEntries(archive: Archive): AsyncGenerator<{ names: string[]; member?: ZipMember }> {
  const { default: yauzl } = await import('yauzl');
  const size = typeof archive === 'string' ? statSync(native(archive)).size : archive.length;
  try {
    const options = { decodeStrings: false, validateEntrySizes: false };
    const zip = await yauzl.fromRandomAccessReaderPromise(windowReader(yauzl, archive), size, options);
    for await (const entry of zip.eachEntry()) {
      // macOS writes UTF-8 without saying so; other unmarked names are in a DOS code page.
      const name = isUtf8(entry.fileNameRaw)
        ? yauzl.getFileNameLowLevel(0x800, entry.fileNameRaw, entry.extraFields, true)
        : yauzl.getFileNameLowLevel(0, entry.fileNameRaw, entry.extraFields, true);
      yield { names: namesOf(name), member: /[\\/]$/.test(name) ? undefined : memberOf(entry) };
    }
  } catch (cause) {
    throw (cause as NodeJS.ErrnoException).syscall ? cause : new Unreadable(DAMAGED, { cause });
  }
}

/** The file's bytes. It never grows past its declared size, so that size is safe to hold against a limit. */
export function unpack(archive: Archive, member: ZipMember): Buffer {
  if (member.form !== 'stored' && member.form !== 'deflated') throw new Unreadable(UNUSABLE[member.form]);
  const header = slice(archive, member.offset, LOCAL_HEADER.size);
  if (header.length < LOCAL_HEADER.size || header.readUInt32LE(0) !== LOCAL_HEADER.signature)
    throw new Unreadable(DAMAGED);
  const skipped = header.readUInt16LE(LOCAL_HEADER.nameLengthAt) + header.readUInt16LE(LOCAL_HEADER.extraLengthAt);
  const packed = slice(archive, member.offset + LOCAL_HEADER.size + skipped, member.packed);
  const bytes =
    member.form === 'stored' || member.size === 0 ? packed.subarray(0, member.size) : inflate(packed, member);
  // Node has crc32 from 20.15.
  if (bytes.length !== member.size || (zlib.crc32?.(bytes) ?? member.crc) !== member.crc) throw new Unreadable(DAMAGED);
  return bytes;
}

function inflate(packed: Buffer, member: ZipMember): Buffer {
  try {
    return zlib.inflateRawSync(packed, { maxOutputLength: member.size });
  } catch (cause) {
    throw new Unreadable(DAMAGED, { cause });
  }
}

function memberOf(entry: Yauzl.Entry): ZipMember {
  const { relativeOffsetOfLocalHeader: offset, compressedSize: packed, uncompressedSize: size, crc32: crc } = entry;
  return { offset, packed, size, crc, form: formOf(entry) };
}

function formOf(entry: Yauzl.Entry): ZipMember['form'] {
  if (((entry.externalFileAttributes >>> 16) & 0o170000) === 0o120000) return 'link';
  if (entry.isEncrypted()) return 'locked';
  if (!entry.canDecodeFileData()) return 'exotic';
  return entry.compressionMethod === 0 ? 'stored' : 'deflated';
}

function slice(archive: Archive, start: number, length: number): Buffer {
  if (!Number.isSafeInteger(start + length)) throw new Unreadable(DAMAGED);
  return typeof archive === 'string' ? readRange(archive, start, length) : archive.subarray(start, start + length);
}

/** Reads ahead, where yauzl's own reader makes two trips to the disk for every entry. */
function windowReader(yauzl: typeof Yauzl, archive: Archive): Yauzl.RandomAccessReader {
  let start = 0;
  let window: Buffer = Buffer.alloc(0);
  return new (class extends yauzl.RandomAccessReader {
    override read(
      into: Buffer,
      at: number,
      length: number,
      position: number,
      done: (error: Error | null) => void,
    ): void {
      try {
        if (position < start || position + length > start + window.length)
          [start, window] = [position, slice(archive, position, Math.max(length, WINDOW))];
        if (window.copy(into, at, position - start, position - start + length) < length) throw new Unreadable(DAMAGED);
      } catch (error) {
        done(error as Error);
        return;
      }
      done(null);
    }
  })();
}
