// Text from a problem set stays text in Markdown.
import { backticksBeyond } from '../../report/fences.js';
import { plainLine } from '../../report/terminal/text.js';

/** Never for the start of a line, where a digit or a dash would begin a list. */
export function text(words: string): string {
  return plainLine(words).replace(/[\\`*_[\]<>|&~$#]|:(?=\S)/g, '\\$&');
}

export function code(words: string): string {
  const ticks = backticksBeyond(words, 1);
  const space = ticks.length > 1 ? ' ' : '';
  return `${ticks}${space}${plainLine(words)}${space}${ticks}`;
}

export function codes(words: readonly string[]): string {
  return words.map(code).join(', ');
}
