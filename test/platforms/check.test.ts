import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { zipSync } from 'fflate';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { PLATFORM_FORMATS } from '../../src/cli/check-formats.js';
import { memjudge } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { commandsIn, pager, SET } from './support.js';

const MARKUP = '```\n````\n<img src=x>]]>&amp;\n::error::forged\n##[error]forged 100%0A\r\x1b[2J\ud800\uffff';
const course = folderWith({
  'set.yaml': SET,
  'summary.md': '# Earlier\n',
  'repo/.git/HEAD': '',
  'repo/correct/solution.ts': pager(),
  'repo/lru/src/solution.ts': pager({ lru: true, before: "console.log('saw', page);" }),
  'repo/markup/solution.ts': pager({ before: `throw new Error(${JSON.stringify(MARKUP)} + '\\non page ' + page);` }),
  'repo/throws, 100%/solution.ts': "export { solve } from './lib/pager.js';",
  'repo/throws, 100%/lib/pager.ts': pager({ before: "throw new Error('not yet');" }),
  'repo/lru.zip': zipSync({ 'solution.ts': Buffer.from(pager({ lru: true })) }),
  'repo/syntax-error.ts': 'export const solve = (;',
  'loose/lru.ts': pager({ lru: true }),
});
const check = (submission, format, { flags = [], env = {} } = {}) =>
  memjudge(['check', 'set.yaml', submission, '--format', format, ...flags], { cwd: course, env });
const json = async (...args) => JSON.parse((await check(...args)).stdout);
const errorsIn = ({ stdout }) => commandsIn(stdout).filter(({ name }) => name === 'error');

test.each(Object.keys(PLATFORM_FORMATS))(
  '%s explains public problems only, with the usual exit codes',
  async (format) => {
    const summary = join(folderWith(), 'summary.md');
    const [wrong, allowed, throwing] = await Promise.all([
      check('repo/lru', format),
      check('repo/lru', format, { flags: ['--min-score', '0'] }),
      check('repo/markup', format, { env: { GITHUB_STEP_SUMMARY: summary } }),
    ]);
    expect([wrong.code, allowed.code]).toEqual([1, 0]);
    expect(allowed.stdout).toBe(wrong.stdout);
    expect(wrong.stdout).toContain('First wrong step: 4 of 8');
    expect(wrong.stdout).toContain('saw 3');
    expect(wrong.stdout).toContain('unseen');
    const summaryText = format === 'github' ? readFileSync(summary, 'utf8') : '';
    expect(wrong.stdout + throwing.stdout + summaryText).not.toMatch(/700[123](?![\da-f])/);
    expect(throwing.stdout).toContain('forged');
    expect(throwing.stdout).toContain('on page 1');
    expect(throwing.stdout).not.toMatch(/(?!\n)\p{Cc}/u);
    // Any format may end up in a CI log.
    expect(commandsIn(throwing.stdout).filter(({ title }) => title === undefined)).toEqual([]);
  },
);

test('junit is well-formed, and counts what it lists', async () => {
  const [{ stdout }, wrong] = await Promise.all([check('repo/markup', 'junit'), check('repo/lru', 'junit')]);
  const parse = (xml) => new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(xml).testsuites;
  expect(XMLValidator.validate(stdout)).toBe(true);
  expect(parse(stdout).testsuite.testcase[0].failure['#text']).toContain('<img src=x>]]>&amp;');
  expect(parse(wrong.stdout).testsuite).toMatchObject({
    name: 'Pages <b>& *frames*',
    ...{ tests: '3', failures: '2', errors: '0' },
    testcase: [
      { classname: 'lru', name: 'easy' },
      { name: 'evicts', failure: { type: 'wrong' } },
      { name: 'unseen', failure: { '#text': 'wrong (hidden): 0.75/1' } },
    ],
  });
});

test('markdown keeps a student’s fences and tags inside its own fence', async () => {
  const html = new MarkdownIt({ html: true }).render((await check('repo/markup', 'markdown')).stdout);
  expect(html).toContain('<h2>Pages &lt;b&gt;&amp; *frames*</h2>');
  expect(html).toContain('&lt;img src=x&gt;');
  expect(html.replace(/<pre>.*?<\/pre>/gs, '')).not.toMatch(/img|forged/);
  expect(html.match(/<tr>/g)).toHaveLength(4);
});

describe('github', () => {
  test('marks the line that threw, by its path in the repository, and adds to the summary', async () => {
    const env = { GITHUB_STEP_SUMMARY: join(course, 'summary.md'), GITHUB_WORKSPACE: course };
    const [error] = errorsIn(await check('repo/throws, 100%', 'github', { env }));
    expect(error).toMatchObject({ file: 'throws, 100%/lib/pager.ts', line: '5', title: 'easy: runtime error: 0/0.5' });
    expect(error.message).toMatch(/not yet\n/);
    expect(readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8')).toMatch(/^# Earlier\n\n## .*Score: 0\/9.5/s);
  });

  test.each([
    ['repo/lru', 'lru/src/solution.ts'],
    ['repo/syntax-error.ts', 'syntax-error.ts'],
    ['repo/lru.zip', undefined],
    ['loose/lru.ts', 'loose/lru.ts'],
  ])('finds the file of %s', async (submission, file) => {
    expect(errorsIn(await check(submission, 'github'))[0].file).toBe(file);
  });

  test('a summary that cannot be written leaves the exit code alone', async () => {
    const run = await check('repo/correct', 'github', { env: { GITHUB_STEP_SUMMARY: join(course, 'no', 'file') } });
    expect([run.code, errorsIn(run)]).toEqual([0, []]);
    expect(run.stderr).toContain('cannot add to the step summary');
  });
});

// LRU agrees with FIFO on 3 of the 8 public steps and 3 of the 4 hidden ones: 0.5 + 3 + 0.75 of 9.5.
test('gradescope gets a score for each problem, and text that it must not render', async () => {
  const asText = { name_format: 'text', output_format: 'text', visibility: 'visible' };
  expect(await json('repo/lru', 'gradescope')).toMatchObject({
    score: 4.25,
    output_format: 'text',
    tests: [
      { name: 'easy', score: 0.5, max_score: 0.5, status: 'passed', ...asText },
      { name: 'evicts', score: 3, max_score: 8, status: 'failed', ...asText },
      { name: 'unseen', score: 0.75, max_score: 1, status: 'failed', output: 'wrong (hidden)', ...asText },
    ],
  });
});

test('prairielearn gets a share, and charges no attempt for code that never ran', async () => {
  const [wrong, broken, throwing] = await Promise.all(
    ['repo/lru', 'repo/syntax-error.ts', 'repo/markup'].map((submission) => json(submission, 'prairielearn')),
  );
  expect(wrong.score).toBeCloseTo(4.25 / 9.5, 5);
  expect(wrong.tests[1]).toMatchObject({ name: 'evicts', points: 3, max_points: 8 });
  expect(broken).toEqual({ gradable: false, format_errors: [expect.any(String)], output: expect.any(String) });
  expect(broken.output).toContain('syntax-error.ts:1:');
  expect(throwing).toMatchObject({ gradable: true, score: 0 });
});

test('classroom50 gets hundredths of a point, and the identity that its runner gives', async () => {
  const env = {
    ...{ CLASSROOM: 'os', ASSIGNMENT: 'paging', OWNER: 'lru', ASSIGNMENT_TYPE: 'group', REVIEW_URL: '' },
    ...{
      SUBMISSION_TAG: 'submit/2026-03-04T05-06-07Z-abc1234',
      COMMIT_URL: 'commit-link',
      RELEASE_URL: 'release-link',
    },
  };
  const [run, preview] = await Promise.all([
    check('repo/lru', 'classroom50', { env }),
    check('repo/lru', 'classroom50'),
  ]);
  const { tests, ...rest } = JSON.parse(run.stdout);
  expect(rest).toEqual({
    ...{ schema: 'classroom50/result/v1', classroom: 'os', assignment: 'paging', assignment_type: 'group' },
    ...{ owner: 'lru', submission: env.SUBMISSION_TAG, commit: 'commit-link', release: 'release-link' },
    ...{ review: 'commit-link', datetime: '2026-03-04T05:06:07Z', score: 425, 'max-score': 950 },
  });
  expect(tests[2]).toMatchObject({ 'test-name': 'unseen', passed: false, score: 75, 'max-score': 100 });
  expect(run.stderr).toBe('');
  expect(preview.stderr).toContain('only a preview');
});
