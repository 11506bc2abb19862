import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { XMLValidator } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { PLATFORM_FORMATS } from '../../src/cli/check-formats.js';
import { totalOf } from '../../src/judge/marking/score.js';
import { folderWith } from '../support/folders.js';
import { commandsIn } from './support.js';

const MiB = 2 ** 20;
const folder = folderWith({ 'summary.md': 'x'.repeat(MiB - 50_000), 'full.md': 'x'.repeat(MiB - 10) });

async function render(format, results, env = {}) {
  const problems = results.map((result, position) => ({ id: `problem-${position}`, diagnoses: [], ...result }));
  const report = { student: { id: 'student', ...totalOf(problems), problems }, details: new Map() };
  return (await PLATFORM_FORMATS[format]()).render(report, { submission: folder, env, warn: () => undefined });
}
const json = async (...args) => JSON.parse(await render(...args));
const total = (tests, key) => tests.reduce((sum, entry) => sum + entry[key], 0);
const scored = (score, maxScore, message) => ({
  verdict: score === maxScore ? 'correct' : 'wrong',
  ...{ score, maxScore, message },
});

describe('a report of 12,000 problems, the first 250 with long messages', () => {
  const huge = Array.from({ length: 12_000 }, (_, position) =>
    scored(0.5, 1, position < 250 ? `${position} <é"&%>\n${`${'<"&%>'.repeat(15)}\n`.repeat(110)}` : undefined),
  );

  test.each([
    ['gradescope', 1_000_000, 'score', 'max_score', 1],
    ['prairielearn', MiB, 'points', 'max_points', 1],
    ['classroom50', 125_000, 'score', 'max-score', 100],
  ])('fits %s, and loses no points', async (format, most, score, maxScore, scale) => {
    const text = await render(format, huge);
    const { tests } = JSON.parse(text);
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(most);
    expect(Buffer.byteLength(text)).toBeGreaterThan(most * 0.9);
    expect([total(tests, score), total(tests, maxScore)]).toEqual([6_000 * scale, 12_000 * scale]);
    expect(tests[0].output).toContain('<é"&%>');
  });

  test('fits junit, with every problem listed', async () => {
    const xml = await render('junit', huge);
    expect(Buffer.byteLength(xml)).toBeLessThanOrEqual(5_000_000);
    expect(XMLValidator.validate(xml)).toBe(true);
    expect(xml.match(/<testcase /g)).toHaveLength(12_000);
  });

  test('fits a comment', async () => {
    const text = await render('markdown', huge);
    expect(text.length).toBeLessThanOrEqual(65_536);
    expect(text).toMatch(/Score: 6000\/12000.*\| \d+ more problems \|/s);
  });

  test('fits ten annotations, and what is left of the step summary', async () => {
    const file = join(folder, 'summary.md');
    const log = await render('github', huge, { GITHUB_STEP_SUMMARY: file });
    const errors = commandsIn(log).filter(({ name }) => name === 'error');
    expect(errors).toHaveLength(10);
    expect(Math.max(...errors.map(({ message }) => message.length))).toBeLessThanOrEqual(4_096);
    expect(statSync(file).size).toBeLessThanOrEqual(MiB);
    expect(readFileSync(file, 'utf8')).toContain('Score: 6000/12000');
  });
});

test('a full step summary is left as it is', async () => {
  await render('github', [scored(1, 1)], { GITHUB_STEP_SUMMARY: join(folder, 'full.md') });
  expect(statSync(join(folder, 'full.md')).size).toBe(MiB - 10);
});

test('a grader error is never given as a score', async () => {
  const results = [scored(1, 1), { verdict: 'grader-error', score: null, maxScore: 1, message: 'The worker died.' }];
  const gradescope = await json('gradescope', results);
  expect(gradescope).not.toHaveProperty('score');
  expect(gradescope.tests).toMatchObject([{ name: 'Not graded', score: 0, max_score: 0 }]);
  expect(gradescope.output).toMatch(/No score.*The worker died/s);
  const prairielearn = await json('prairielearn', results);
  expect([prairielearn.gradable, prairielearn.score]).toEqual([false, undefined]);
  expect(await json('classroom50', results)).toMatchObject({ 'max-score': 0, tests: [] });
  expect(await render('junit', results)).toMatch(/failures="0" errors="1".*<error type="grader-error"/s);
  for (const format of ['markdown', 'github']) {
    expect(await render(format, results)).toMatch(/No score.*\?\/1/s);
    expect(await render(format, results)).not.toMatch(/Score:|0\/1/);
  }
});

test('a score is full on every platform exactly when it is full', async () => {
  const points = fc.constantFrom(0, 0.001, 0.333333, 0.5, 1, 8, 1_000_000);
  const share = fc.constantFrom(0, 0.5, 0.999, 0.9999999, 1, 1, 1);
  const problems = fc.array(fc.tuple(points, share), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(problems, async (pairs) => {
      const results = pairs.map(([maxScore, part]) => scored(maxScore * part, maxScore));
      const isFull = results.every(({ verdict }) => verdict === 'correct');
      const classroom = await json('classroom50', results);
      for (const entry of [classroom, ...classroom.tests]) {
        expect([entry.score, entry['max-score']].every((value) => Number.isInteger(value) && value >= 0)).toBe(true);
        expect(Math.sign(entry['max-score'] - entry.score)).toBe((entry.passed ?? isFull) ? 0 : 1);
      }
      expect((await json('gradescope', results)).score >= totalOf(results).maxScore).toBe(isFull);
      expect(((await json('prairielearn', results)).score * 100).toFixed(2) === '100.00').toBe(isFull);
    }),
  );
});

test('no message puts into any format a character that XML or a database refuses', async () => {
  const unit = fc.constantFrom(...'a \n\r\0\x08\x1b\x85\ufffe\uffff😀', '\ud83d', '\ude00', '::error::');
  await fc.assert(
    fc.asyncProperty(
      fc.string({ unit }),
      fc.constantFrom(...Object.keys(PLATFORM_FORMATS)),
      async (message, format) => {
        const text = await render(format, [scored(0, 1, message)]);
        const held = text.startsWith('{') ? JSON.parse(text).tests[0].output : text;
        // GitHub's copy of the text report goes only to the log.
        expect(held.replace(/^::stop-commands::(\w+)$.*^::\1::$/ms, '')).not.toMatch(
          /(?!\n)[\p{Cc}\p{Cs}\ufffe\uffff]/u,
        );
        expect(commandsIn(text).filter(({ title }) => title === undefined)).toEqual([]);
      },
    ),
  );
});
