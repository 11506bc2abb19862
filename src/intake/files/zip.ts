import { isUtf8 } from 'node:buffer';
import { statSync } from 'node:fs';
import zlib from 'node:zlib';
import type Yauzl from 'yauzl';
import { native } from './disk.js';
import { type Archive, LINK_TROUBLE, type RawEntry, slice, type ZipMember } from './members.js';
import { Unreadable } from './unreadable.js';

const UNUSABLE = {
  link: LINK_TROUBLE,
  locked: 'the zip has a password; zip the files again without one',
  exotic: 'the zip uses a rare kind of compression; zip the files again with the default settings',
};
const DAMAGED = 'the zip is damaged, or is not a zip; zip the files again';
const LOCAL_HEADER = { signature: 0x04034b50, size: 30, nameLengthAt: 26, extraLengthAt: 28 };
const UNICODE_PATH_FIELD = 0x7075;
const UTF8_FLAG = 0x800;
const WINDOW = 256 * 1024;

/** Each entry's path, and where its data lies. Nothing is unpacked. */
export async function* zipEntries(archive: Archive): AsyncGenerator<RawEntry> {
  const { default: yauzl } = await import('yauzl');
  const size = typeof archive === 'string' ? statSync(native(archive)).size : archive.length;
  try {
    const options = { decodeStrings: false, validateEntrySizes: false };
    const zip = await yauzl.fromRandomAccessReaderPromise(windowReader(yauzl, archive), size, options);
    for await (const entry of zip.eachEntry()) {
      yield { path: pathOf(yauzl, entry), member: memberOf(archive, entry) };
    }
  } catch (cause) {
    throw (cause as NodeJS.ErrnoException).syscall ? cause : new Unreadable(DAMAGED, { cause });
  }
}

function pathOf(
  yauzl: typeof Yauzl,
  { fileNameRaw, extraFields, generalPurposeBitFlag }: Yauzl.Entry,
): string | Buffer {
  if (extraFields.some(({ id }) => id === UNICODE_PATH_FIELD))
    return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, true);
  return generalPurposeBitFlag & UTF8_FLAG && isUtf8(fileNameRaw) ? fileNameRaw.toString() : fileNameRaw;
}

/** The file's bytes. It never grows past its declared size. */
export function unzip(member: ZipMember): Buffer {
  const { archive } = member;
  if (member.form !== 'stored' && member.form !== 'deflated') throw new Unreadable(UNUSABLE[member.form]);
  const header = checkedSlice(archive, member.offset, LOCAL_HEADER.size);
  if (header.length < LOCAL_HEADER.size || header.readUInt32LE(0) !== LOCAL_HEADER.signature)
    throw new Unreadable(DAMAGED);
  const skipped = header.readUInt16LE(LOCAL_HEADER.nameLengthAt) + header.readUInt16LE(LOCAL_HEADER.extraLengthAt);
  const packed = checkedSlice(archive, member.offset + LOCAL_HEADER.size + skipped, member.packed);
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

function memberOf(archive: Archive, entry: Yauzl.Entry): ZipMember {
  const { relativeOffsetOfLocalHeader: offset, compressedSize: packed, uncompressedSize: size, crc32: crc } = entry;
  return { archive, offset, packed, size, crc, form: formOf(entry) };
}

function formOf(entry: Yauzl.Entry): ZipMember['form'] {
  if (((entry.externalFileAttributes >>> 16) & 0o170000) === 0o120000) return 'link';
  if (entry.isEncrypted()) return 'locked';
  if (!entry.canDecodeFileData()) return 'exotic';
  return entry.compressionMethod === 0 ? 'stored' : 'deflated';
}

function checkedSlice(archive: Archive, start: number, length: number): Buffer {
  if (!Number.isSafeInteger(start + length)) throw new Unreadable(DAMAGED);
  return slice(archive, start, length);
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
          [start, window] = [position, checkedSlice(archive, position, Math.max(length, WINDOW))];
        if (window.copy(into, at, position - start, position - start + length) < length) throw new Unreadable(DAMAGED);
      } catch (error) {
        done(error as Error);
        return;
      }
      done(null);
    }
  })();
}
