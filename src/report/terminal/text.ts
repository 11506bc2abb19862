import picocolors from 'picocolors';
import stringWidth from 'string-width';

export const WIDTH = 80;
export type Paint = ReturnType<typeof picocolors.createColors>;
export const NO_PAINT: Paint = picocolors.createColors(false);

export function paintFor(stream: { readonly isTTY?: boolean }): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb';
  return picocolors.createColors(wanted && !NO_COLOR);
}

/** Users' text with nothing left in it that a terminal or a CI runner would obey. Line breaks stay. */
export function plain(text: string): string {
  return text
    .replaceAll('\t', '  ')
    .replace(
      /(?!\n)[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
    .replace(/##(?=\[|vso\[)/g, '#\\#');
}

export function plainLine(text: string): string {
  return plain(text).replaceAll('\n', '\\n');
}

export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

export function padded(text: string, width: number, side: 'left' | 'right' = 'left'): string {
  const padding = ' '.repeat(Math.max(0, width - widthOf(text)));
  return side === 'left' ? text + padding : padding + text;
}

/** Breaks unpainted text at spaces, and within a word only if it is longer than a line. */
export function wrap(text: string, width: number): string[] {
  return text.split('\n').flatMap((paragraph) => {
    const lines = [''];
    const add = (piece: string): void => {
      const line = lines.pop() ?? '';
      const overflows = line.trim() !== '' && widthOf((line + piece).trimEnd()) > width;
      lines.push(...(overflows ? [line.trimEnd(), piece] : [line + piece]));
    };
    for (const word of paragraph.match(/\S*\s*/g) ?? []) {
      const isIndentation = word.trim() === '';
      for (const piece of isIndentation ? [word.slice(0, Math.floor(width / 2))] : piecesOf(word, width)) add(piece);
    }
    return lines.map((line) => line.trimEnd());
  });
}

/** A word too long for a line breaks after its dashes and slashes, or failing that anywhere. */
function piecesOf(word: string, width: number): string[] {
  const fits = (piece: string): boolean => widthOf(piece.trimEnd()) <= width;
  return fits(word) ? [word] : word.split(/(?<=[-/])/).flatMap((part) => (fits(part) ? part : [...part]));
}

/** `text`, made plain and wrapped, with `label` before its first line and the rest lined up under that. */
export function labelled(label: string, text: string, width = WIDTH): string[] {
  return beside(label, wrap(plain(text), width - widthOf(label)));
}

export function beside(label: string, lines: readonly string[]): string[] {
  return lines.map((line, position) => ((position === 0 ? label : ' '.repeat(widthOf(label))) + line).trimEnd());
}

export function heading(text: string, paint: Paint): string[] {
  return wrap(plainLine(text), WIDTH).map((line) => paint.bold(line));
}

/** The finished output. GitHub's runner obeys any line that begins with `::`, so none does. */
export function joinLines(lines: readonly string[]): string {
  return `${lines.join('\n').replace(/^(\s*):(?=:)/gm, '$1;')}\n`;
}
