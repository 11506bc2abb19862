import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { auditProblems } from '../../src/authoring/audit.js';
import { idleScores } from '../../src/authoring/no-effort/play.js';
import { memjudge } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { keyOf, setOf } from '../support/problems.js';

const pages = (references, grade) => ({ technique: 'virtual-paging', config: { frames: 2 }, references, grade });
const buddy = (operations, grade) => ({ technique: 'buddy', config: { memory: 8 }, operations, grade });
const identityMap = {
  technique: 'x86-translation',
  config: { entries: [0, 1].map((table) => ({ table, index: 0, frame: 1 - table })) },
  addresses: [1, 2, 3, 4096],
  grade: { fields: ['physical'] },
};

test.each([
  ['one-answer', 0.75, pages('1 2 1 2 3 4 5 6', { fields: ['hit'] })],
  ['one-answer', 0.2, pages('1 1 1 1 1', { fields: ['hit'], scoring: 'prefix' })],
  ['one-answer', 0, pages('1 1 1 1 1', { fields: ['hit'], scoring: 'all-or-nothing' })],
  // One step holds both the refusal's address and the blocks that a free leaves.
  ['one-answer', 0.75, buddy(['alloc A 2', 'free A', 'alloc B 16', 'free B'])],
  ['one-answer-per-kind', 1, buddy(['alloc A 2', 'free A', 'alloc A 2', 'free A'])],
  ['one-answer-per-kind', 0, buddy(['alloc A 2', 'free A'])],
  ['initial-state', 0.5, buddy(['alloc A 2', 'free A', 'alloc A 2', 'free A'])],
  ['refuses', 0.75, buddy(['alloc A 8', 'alloc B 1', 'alloc C 1', 'alloc D 1'], { fields: ['address'] })],
  ['echoes', 0.75, identityMap],
])('%s earns %d (%#)', async (student, score, problem) => {
  const scores = idleScores([await keyOf(problem)]);
  expect(scores.find(({ id }) => id.endsWith(`/${student}`))).toMatchObject({ score, tooHigh: score > 0.15 });
});

test('audit warns of a set on which one fault is the usual answer, exits as before, and gives a remedy that works', async () => {
  const set = (generate) => `problems:
    - id: p
      technique: x86-translation
      config: { entries: [{ table: 0, index: 0x80, frame: 0x11 }, { table: 0x11, index: 0x21, frame: 5, rights: r }] }
      generate: { seed: 1, count: 10, length: 30${generate} }`;
  const cwd = folderWith({ 'plain.yaml': set(''), 'varied.yaml': set(', varied: true') });
  const [text, json, varied] = await Promise.all(
    [['plain.yaml'], ['plain.yaml', '--format', 'json'], ['varied.yaml']].map((args) =>
      memjudge(['audit', ...args], { cwd }),
    ),
  );
  expect([text.code, json.code, varied.code]).toEqual([0, 0, 0]);
  expect(text.stdout).toMatch(/HIGH +x86-translation\/one-answer .*Warning: .*"varied: true"/s);
  expect(JSON.parse(json.stdout).noEffort[0]).toMatchObject({ id: 'x86-translation/one-answer', tooHigh: true });
  expect(varied.stdout).not.toMatch(/HIGH|Warning/);
});

test('what is suggested for a hidden set has an id that does not name the mistake', async () => {
  const set = await setOf(JSON.stringify({ problems: [{ id: 'p', hidden: true, ...buddy(['alloc A 2']) }] }));
  const suggested = (await auditProblems(set)).mistakes.flatMap(({ suggestion }) => parse(suggestion ?? '[]'));
  expect(suggested.length).toBeGreaterThan(1);
  expect(suggested).toMatchObject(suggested.map((_, at) => ({ id: `buddy-extra-${at + 1}`, hidden: true })));
});
