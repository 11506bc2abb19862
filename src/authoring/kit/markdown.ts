// Text from a problem set stays text in Markdown.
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

export function fenced(language: string, lines: readonly string[]): string {
  const body = lines.join('\n');
  const fence = backticksBeyond(body, 3);
  return `${fence}${language}\n${body}\n${fence}`;
}

function backticksBeyond(words: string, fewest: number): string {
  return '`'.repeat((words.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), fewest));
}
