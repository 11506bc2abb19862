import { isUtf8 } from 'node:buffer';
import { decodeAs, guessEncoding, isEncoding } from './encodings.js';
import { InputError } from './errors.js';
import { shorten } from './words.js';

export const WESTERN = 'windows-1252';

export interface Decoded {
  readonly text: string;
  /** The encoding, where it was a guess or does not fit the bytes. */
  readonly doubtful?: string;
}

/** Reads text as editors and shells save it, with any line ending. `legacy` is the encoding of what is not Unicode. */
export function decode(data: Uint8Array, legacy?: string): Decoded {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  const unicode = unicodeOf(bytes);
  const encoding = unicode ?? legacy ?? guessEncoding(bytes, WESTERN);
  const text = encoding === 'utf8' ? bytes.toString('utf8') : decodeAs(bytes, encoding);
  const isSure = unicode !== undefined || (legacy !== undefined && !text.includes('\uFFFD'));
  return { text: text.replace(/^\uFEFF+/, '').replace(/\r\r?\n|\r/g, '\n'), doubtful: isSure ? undefined : encoding };
}

export function decodeText(data: Uint8Array, legacy?: string): string {
  return decode(data, legacy).text;
}

/** Reads the names of one folder or archive. They are guessed at together, since one name says too little. */
export function decodeNames(
  names: readonly Buffer[],
  western: string,
  legacy?: string,
): Decoded & { readonly names: string[] } {
  const odd = names.filter((name) => !isUtf8(name));
  if (odd.length === 0) return { text: '', names: names.map(String) };
  const encoding = legacy ?? guessEncoding(Buffer.concat(odd.flatMap((name) => [name, Buffer.from('\n')])), western);
  // Some Chinese and Korean names are by chance valid UTF-8, for Greek or Cyrillic letters.
  const isByChance = (name: Buffer): boolean =>
    /^[^\u0800-\uffff]*$/.test(String(name)) && decodeAs(name, encoding).length === String(name).length;
  const read = names.map((name) => (isUtf8(name) && !isByChance(name) ? String(name) : decodeAs(name, encoding)));
  const text = odd.map((name) => decodeAs(name, encoding)).join('\n');
  return { names: read, text, doubtful: legacy === undefined || text.includes('\uFFFD') ? encoding : undefined };
}

/** Says how `what` was read, with a sample by which to tell whether that was right. */
export function encodingWarnings(what: string, { text, doubtful }: Decoded): string[] {
  if (doubtful === undefined) return [];
  const odd = text.includes('\uFFFD') ? /^.*\uFFFD.*$/m : /^.*[^\0-\x7f].*$/m;
  const sample = shorten(odd.exec(text)?.[0].trim() ?? '', 60);
  return [
    `The encoding of ${what} is a guess: read as ${doubtful}, it has "${sample}". If that is garbled, give the right one with --encoding, or save it as UTF-8.`,
  ];
}

export function checkEncoding(name: string | undefined): void {
  if (name !== undefined && !isEncoding(name))
    throw new InputError(
      `There is no encoding "${name}". Give --encoding one such as gbk, big5, shift_jis, euc-kr, windows-1251 or windows-1252.`,
    );
}

export function unicodeOf(bytes: Buffer): string | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? 'utf32le' : 'utf16le';
  if (first === 0xfe && second === 0xff) return 'utf16be';
  if (first && second === 0 && fourth === 0) return 'utf16le';
  if (second && first === 0 && third === 0) return 'utf16be';
  return isUtf8(bytes) ? 'utf8' : undefined;
}
