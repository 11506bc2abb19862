import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { parseJson } from '../../src/intake/answers/json-text.js';
import { findAnswers } from '../../src/intake/answers.js';
import { answersOf, code, fileWith, problems, read, readClass, techniques, zip } from './support.js';

const joined = (pieces, maxLength) =>
  fc
    .array(
      fc.oneof({ weight: 8, arbitrary: fc.constantFrom(...pieces) }, fc.string({ unit: 'binary', maxLength: 2 })),
      { minLength: 1, maxLength },
    )
    .map((parts) => parts.join(''));
const NAME_PIECES = [
  ...'a _ _1 _1_2_ _LATE anon_ / \\ .. .ts .json .zip .txt -1 (1) buddy constructor submission_1/'.split(' '),
  ...['_3_assignsubmission_file', '_attempt_2025-01-01-00-00-00', 'submission_metadata.yml'],
];
const JSON_PIECES = [...'{}[],:"\\\n', '"traces"', '"lpu-figure"', '"?"', '0x', '1', '//', '/*', 'null', '> '];

test('any names give unique, sorted students or an input error', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(joined(NAME_PIECES, 7), { maxLength: 6 }), async (names) => {
      const path = fileWith('c.zip', zip(Object.fromEntries(names.map((name) => [name, code()]))));
      const list = await readClass(path).catch((error) => expect(error).toBeInstanceOf(InputError) && undefined);
      if (!list) return;
      expect(list.ids).toEqual([...new Set(list.ids)].sort());
      expect(list.ids).not.toContain('');
      for (const { submission } of Object.values(list.byId)) {
        expect(submission.files.size > 0).toBe(submission.refusal === undefined);
        for (const file of submission.files.keys()) expect(file).not.toMatch(/(^|\/)\.\.\/|^\/|\\/);
        expect(findAnswers(submission, problems, techniques).answers.size).toBe(problems.length);
      }
    }),
    { numRuns: 300 },
  );
});

test('a damaged zip gives the true text or a refusal', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 }), async (changes) => {
      const bytes = zip({ 'buddy.ts': code() }, { mtime: '2025-01-01' });
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      const { files, refusal } = await read(fileWith('a.zip', bytes));
      expect([...files.values()]).toEqual(refusal === undefined ? [code()] : []);
    }),
    { numRuns: 300 },
  );
});

test('any answer file gives steps or a message', () => {
  fc.assert(
    fc.property(joined(JSON_PIECES, 14), fc.constantFrom('a.json', 'lpu-figure.json'), (text, file) => {
      const answer = answersOf({ [file]: text })['lpu-figure'];
      expect(answer.kind === 'steps' ? Array.isArray(answer.steps) : answer.message.length > 20).toBe(true);
    }),
    { numRuns: 2000 },
  );
});

test('the tolerant reader agrees with JSON.parse', () => {
  fc.assert(
    fc.property(fc.json({ maxDepth: 4 }), (text) => {
      expect(parseJson(`/* 0x1 */ ${text}`, 'a.json')).toEqual({ value: JSON.parse(text), duplicates: [] });
    }),
  );
});
