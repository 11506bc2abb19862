import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';

/** Reads text as editors and shells save it: any BOM, UTF-16, UTF-8 or else Windows-1252, with any line ending. */
export function decodeText(data: Uint8Array): string {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  const encoding = encodingOf(bytes);
  const text = encoding === 'utf8' ? bytes.toString('utf8') : decodeAs(bytes, encoding);
  return text.replace(/^\uFEFF+/, '').replace(/\r\r?\n|\r/g, '\n');
}

export function decodeAs(bytes: Buffer, encoding: string): string {
  // Loaded on demand: nearly every file is UTF-8, and the code tables slow the start.
  const iconv: typeof Iconv = createRequire(import.meta.url)('iconv-lite');
  return iconv.decode(bytes, encoding);
}

function encodingOf(bytes: Buffer): string {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? 'utf32le' : 'utf16le';
  if (first === 0xfe && second === 0xff) return 'utf16be';
  if (first && second === 0 && fourth === 0) return 'utf16le';
  if (second && first === 0 && third === 0) return 'utf16be';
  return isUtf8(bytes) ? 'utf8' : 'windows-1252';
}
