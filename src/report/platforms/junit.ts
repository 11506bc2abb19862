import type { Report } from '../../judge/result.js';
import { showScore } from '../scores.js';
import { plainLine } from '../terminal/text.js';
import { drawWithin, type Entry } from './entries.js';
import { overviewOf, paragraphs, storable, titleOf } from './words.js';

const MOST_BYTES = 5_000_000;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function render(report: Report): string {
  // GitLab keeps one test of each class and name, so the class is the student.
  const className = escaped(storable(plainLine(report.student.id), 200));
  return drawWithin(MOST_BYTES, report, (entries) => {
    const errors = entries.filter(({ verdict }) => verdict === 'grader-error').length;
    const failures = entries.filter(({ verdict }) => verdict !== 'correct').length - errors;
    const suite = `name="${escaped(titleOf(report))}" tests="${entries.length}" failures="${failures}" errors="${errors}"`;
    return [
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<testsuites ${suite}>`,
      `  <testsuite ${suite}>`,
      ...entries.map((entry) => testCase(entry, className)),
      `    <system-out>${escaped(overviewOf(report))}</system-out>`,
      '  </testsuite>',
      '</testsuites>\n',
    ].join('\n');
  });
}

function testCase(entry: Entry, className: string): string {
  const start = `    <testcase classname="${className}" name="${escaped(entry.name)}"`;
  if (entry.verdict === 'correct') return `${start}/>`;
  const element = entry.verdict === 'grader-error' ? 'error' : 'failure';
  const message = `${entry.outcome}: ${showScore(entry)}`;
  // GitLab shows the text and not the attribute, so the text repeats it.
  const text = escaped(paragraphs(message, entry.explanation));
  return `${start}>\n      <${element} type="${entry.verdict}" message="${escaped(message)}">${text}</${element}>\n    </testcase>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}
