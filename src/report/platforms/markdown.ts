import { groupBy } from '../../base/group-by.js';
import { andMore } from '../../base/words.js';
import type { Report } from '../../judge/result.js';
import { fenced } from '../fences.js';
import { showScore } from '../scores.js';
import { drawWithin, type Entry } from './entries.js';
import { notesOf, paragraphs, titleOf, totalLine } from './words.js';

/** A comment on GitHub may have 65,536 characters. */
const MOST_BYTES = 65_000;

export function render(report: Report): string {
  return markdownWithin(MOST_BYTES, report);
}

/** Whatever a student wrote is inside a fenced block, where it is never markup, a link or a mention. */
export function markdownWithin(mostBytes: number, report: Report): string {
  const { student } = report;
  const opening = paragraphs(`## ${inline(titleOf(report))}`, `**${totalLine(student)}**`, textBlock(notesOf(report)));
  return drawWithin(mostBytes, report, (entries) => {
    const table = ['| Problem | Result | Score |', '| --- | --- | ---: |', ...entries.map(row)].join('\n');
    return `${paragraphs(opening, table, ...sections(entries))}\n`;
  });
}

function row(entry: Entry): string {
  return `| ${inline(entry.name)} | ${entry.outcome} | ${showScore(entry)} |`;
}

/** One for each explanation: a syntax error is the same on every problem. */
function sections(entries: readonly Entry[]): string[] {
  const explained = entries.filter(({ explanation }) => explanation !== '');
  return Array.from(groupBy(explained, ({ explanation }) => explanation).values(), ([first, ...others]) =>
    paragraphs(`### ${inline(first.name)}${andMore(others.length)}`, textBlock(first.explanation)),
  );
}

function inline(text: string): string {
  return text.replace(/[\\`*_[\]<>&|~#$]/g, '\\$&');
}

function textBlock(text: string): string {
  return text === '' ? '' : fenced('text', [text]);
}
