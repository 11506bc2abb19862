import { isUtf8 } from 'node:buffer';
import { decodeAs } from '../../base/decode.js';
import { InputError } from '../../base/errors.js';
import { cellText, checkTableBytes, parseTable, type Table } from '../../intake/roster/table.js';

/** A table whose cells can be changed while every other byte stays as it is. */
interface SheetFile {
  readonly rows: readonly (readonly string[])[];
  /** The file with new text in one column, by row index. */
  readonly withCells: (column: number, cells: ReadonlyMap<number, string>) => Buffer;
}

export function openSheet(data: Uint8Array, file: string): SheetFile {
  checkTableBytes(data, file);
  const { shown, exact, encode } = codecOf(Buffer.from(data));
  const start = /^\uFEFF*(sep=.\r?\n)?/i.exec(shown)?.[0].length ?? 0;
  const table = parseTable(shown.slice(start), file);
  const withCells = (column: number, cells: ReadonlyMap<number, string>): Buffer => {
    const pieces: string[] = [];
    let copied = 0;
    for (const [row, spans] of spansOf(table, shown, start, file).entries()) {
      const text = cells.get(row);
      if (text === undefined) continue;
      const [from, to] = spans[column] ?? [spans.at(-1)?.[1] ?? 0, spans.at(-1)?.[1] ?? 0];
      const padding = table.delimiter.repeat(Math.max(0, column + 1 - spans.length));
      const quoted = (to > from && shown[from] === '"') || text.includes(table.delimiter);
      pieces.push(exact.slice(copied, from), padding, quoted ? quote(text) : text);
      copied = to;
    }
    return encode(pieces.join('') + exact.slice(copied));
  };
  return { rows: table.rows.map((row) => row.map(cellText)), withCells };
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
  readonly shown: string;
  /** As long as `shown`, and encodes to the very bytes that were read. */
  readonly exact: string;
  readonly encode: (text: string) => Buffer;
}

function codecOf(bytes: Buffer): Codec {
  const [first, second] = bytes;
  const isEven = bytes.length % 2 === 0;
  const lossless = (text: string, encode: Codec['encode']): Codec => ({ shown: text, exact: text, encode });
  if (isEven && ((first === 0xff && second === 0xfe) || (first && second === 0)))
    return lossless(bytes.toString('utf16le'), (text) => Buffer.from(text, 'utf16le'));
  if (isEven && ((first === 0xfe && second === 0xff) || (first === 0 && second)))
    return lossless(bytes.swap16().toString('utf16le'), (text) => Buffer.from(text, 'utf16le').swap16());
  if (isUtf8(bytes)) return lossless(bytes.toString(), (text) => Buffer.from(text));
  return {
    shown: decodeAs(bytes, 'windows-1252'),
    exact: bytes.toString('latin1'),
    encode: (text) => Buffer.from(text, 'latin1'),
  };
}
