import { isUtf8 } from 'node:buffer';
import { type Decoded, decode, encodingWarnings, unicodeOf, WESTERN } from '../../base/decode.js';
import { decodeAs } from '../../base/encodings.js';
import { InputError } from '../../base/errors.js';
import { cellText, isWorkbook, parseTable, type Row, type Table } from './table.js';

/** A table whose cells can be changed while every other byte stays as it is. */
export interface SheetFile {
  readonly rows: readonly Row[];
  readonly warnings: readonly string[];
  /** The file with new text in one column, by row index. */
  readonly withCells: (column: number, cells: ReadonlyMap<number, string>) => Buffer;
}

export function openSheet(bytes: Buffer, file: string, encoding?: string): SheetFile {
  if (isWorkbook(bytes))
    throw new InputError(
      `"${file}" is a spreadsheet workbook, which no platform takes back. Save it as CSV and give that file.`,
    );
  const { exact, encode, isUnicode } = codecOf(Buffer.from(bytes));
  const start = /^(?:\uFEFF|\xef\xbb\xbf)*(sep=.\r?\n)?/i.exec(exact)?.[0].length ?? 0;
  const table = parseTable(exact.slice(start), file);
  const withCells = (column: number, cells: ReadonlyMap<number, string>): Buffer => {
    const pieces: string[] = [];
    let copied = 0;
    for (const [row, spans] of spansOf(table, exact, start, file).entries()) {
      const text = cells.get(row);
      if (text === undefined) continue;
      const [from, to] = spans[column] ?? [spans.at(-1)?.[1] ?? 0, spans.at(-1)?.[1] ?? 0];
      const padding = table.delimiter.repeat(Math.max(0, column + 1 - spans.length));
      const quoted = (to > from && exact[from] === '"') || text.includes(table.delimiter);
      pieces.push(exact.slice(copied, from), padding, quoted ? quote(text) : text);
      copied = to;
    }
    return encode(pieces.join('') + exact.slice(copied));
  };
  // No legacy encoding has a quote, a delimiter or a line break within a character, so cells are found before decoding.
  const decoded: Decoded = isUnicode ? { text: '' } : decode(bytes, encoding);
  const read = (cell: string): string =>
    cellText(isUnicode ? cell : decodeAs(encode(cell), decoded.doubtful ?? encoding ?? WESTERN));
  return { rows: table.rows.map((row) => row.map(read)), warnings: encodingWarnings(`"${file}"`, decoded), withCells };
}

/** Where each cell starts and ends in the text. */
function spansOf({ rows, delimiter }: Table, text: string, start: number, file: string): [number, number][][] {
  let at = start;
  return rows.map((row, index) =>
    row.map((cell, column) => {
      const from = at;
      const isEnd = (end: number): boolean =>
        column + 1 < row.length ? text[end] === delimiter : /^[\r\n]?$/.test(text[end] ?? '');
      const written = [quote(cell), cell].find((form) => text.startsWith(form, from) && isEnd(from + form.length));
      if (written === undefined)
        throw new InputError(
          `"${file}", row ${index + 1}: a quotation mark is out of place. Download the sheet again.`,
        );
      const to = from + written.length;
      at = to + (text.startsWith('\r\n', to) ? 2 : 1);
      return [from, to];
    }),
  );
}

function quote(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

interface Codec {
  /** Encodes to the very bytes that were read. Unless it is Unicode, it has a character for each byte. */
  readonly exact: string;
  readonly encode: (text: string) => Buffer;
  readonly isUnicode: boolean;
}

function codecOf(bytes: Buffer): Codec {
  const unicode = bytes.length % 2 === 0 ? unicodeOf(bytes) : undefined;
  if (unicode === 'utf16be')
    return {
      exact: bytes.swap16().toString('utf16le'),
      encode: (text) => Buffer.from(text, 'utf16le').swap16(),
      isUnicode: true,
    };
  const encoding = unicode === 'utf16le' ? unicode : isUtf8(bytes) ? 'utf8' : 'latin1';
  return {
    exact: bytes.toString(encoding),
    encode: (text) => Buffer.from(text, encoding),
    isUnicode: encoding !== 'latin1',
  };
}
