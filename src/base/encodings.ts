// Text that is not Unicode does not say what it is, so its encoding has to be guessed.
import { createRequire } from 'node:module';
import type Chardet from 'chardet';
import type Iconv from 'iconv-lite';

interface Candidate {
  readonly name: string;
  /** What chardet calls it. */
  readonly detected?: string;
  /** In the bytes, read as Latin-1: one character beyond ASCII, captured if it is in everyday use. */
  readonly character?: RegExp;
}

/** As when rows were pasted into a UTF-8 file by an older program. */
const MIXED = 'utf-8 with stray bytes';
const UTF8_OR_STRAY = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;

/** In a tie the earlier wins, so an encoding stands before any whose everyday characters include its own. */
const CANDIDATES: readonly Candidate[] = [
  { name: MIXED, character: /([\xc2-\xc5\xce-\xd1][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2})|[\x80-\xff]/g },
  { name: 'windows-1251', detected: 'windows-1251' },
  { name: 'euc-kr', detected: 'EUC-KR', character: /([\xa1\xb0-\xc8][\xa1-\xfe])|[\x80-\xff].?/gs },
  { name: 'gbk', detected: 'GB18030', character: /([\xa1\xa3\xb0-\xd7][\xa1-\xfe])|[\x80-\xff].?/gs },
  { name: 'big5', detected: 'Big5', character: /([\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe])|[\x80-\xff].?/gs },
  {
    name: 'shift_jis',
    detected: 'Shift_JIS',
    character: /([\x81-\x83\x88-\x98][\x40-\xfc])|[\xa1-\xdf]|[\x80-\xff].?/gs,
  },
];
/** A Western word has accents among plain letters, and a Cyrillic one has no plain letters and no capital inside. */
const WESTERN =
  /(?<![^\0-\x7f])(?:(?<=[a-z])[À-ÿŒœŠšŽž]{1,2}|[À-ÿŒœŠšŽž]{1,2}(?=[a-z])|[àèé\xa0–—‘’“”…«»°§€×])(?![^\0-\x7f])/gi;
const CYRILLIC = /(?<![a-zA-Z]|[^\0-\x7f])(?:[А-яЁёІіЇїЄє][а-яёіїє]+|[А-ЯЁІЇЄ]{2,})(?![a-zA-Z]|[^\0-\x7f])/g;
/** Windows writes the names in a zip in a DOS code page. */
const DOS_CYRILLIC: Candidate = { name: 'cp866' };
const SAMPLE_BYTES = 64 * 1024;
/** chardet gives 10 to whatever is merely possible, and up to 60 by chance to a few names. */
const CONFIDENT = 61;

/** Loaded on demand: nearly every file is UTF-8, and the code tables slow the start. */
function library<Library>(name: 'iconv-lite' | 'chardet'): Library {
  return createRequire(import.meta.url)(name);
}

export function isEncoding(name: string): boolean {
  return library<typeof Iconv>('iconv-lite').encodingExists(name);
}

export function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding === MIXED)
    return bytes
      .toString('latin1')
      .replace(UTF8_OR_STRAY, (one, isUtf8) => decodeAs(Buffer.from(one, 'latin1'), isUtf8 ? 'utf8' : 'windows-1252'));
  return library<typeof Iconv>('iconv-lite').decode(bytes, encoding);
}

/**
 * chardet decides where it is confident, which takes some dozens of characters. A few names are too little for it,
 * and then the encoding wins in which the most bytes are everyday characters. `western` is the usual one for the source.
 */
export function guessEncoding(bytes: Buffer, western: string): string {
  const lines = bytes.toString('latin1').match(/^.*[\x80-\xff].*$/gm) ?? [];
  const sample = Buffer.from(lines.join('\n').slice(0, SAMPLE_BYTES), 'latin1');
  const [best] = library<typeof Chardet>('chardet').analyse(sample);
  const detected = CANDIDATES.find(({ detected, character }) => character && detected === best?.name);
  if (detected !== undefined && (best?.confidence ?? 0) >= CONFIDENT) return detected.name;

  const fits = [{ name: western }, ...CANDIDATES, ...(western === 'cp437' ? [DOS_CYRILLIC] : [])].map(
    (candidate: Candidate) => {
      const text = decodeAs(sample, candidate.name);
      const everyday = candidate.character
        ? Array.from(sample.toString('latin1').matchAll(candidate.character), ([, common = '']) => common)
        : (text.match(candidate.name === western ? WESTERN : CYRILLIC) ?? []);
      const impossible = text.split('\uFFFD').length - 1;
      return { name: candidate.name, fit: everyday.join('').replace(/[\0-\x7f]/g, '').length - 2 * impossible };
    },
  );
  return fits.reduce((a, b) => (b.fit > a.fit ? b : a)).name;
}
