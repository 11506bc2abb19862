import { chmodSync, copyFileSync, existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import yauzl from 'yauzl';
import { readClass } from '../intake/support.js';
import { execute, memjudge } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { ROOT } from '../support/problems.js';
import { pager, SET } from './support.js';

const VARIANTS = `problems:
  - { id: own, technique: virtual-paging, config: { frames: 3 }, generate: { seed: 1, length: 40, perStudent: true } }`;
const SECRET = { MEMJUDGE_SECRET: 'it\'s "$(a secret)"\n' };
const exported = (cwd, args = [], env = {}) => memjudge(['export', 'gradescope', ...args], { cwd, env });

describe('export gradescope', () => {
  test('gives the same bytes however the set is named, and keeps other zips', async () => {
    const course = folderWith({ 'problems/week/set.yaml': SET });
    const first = await exported(course);
    await exported(course, ['problems', '--out', 'second.zip'], { TZ: 'Asia/Tokyo' });
    await exported(course, ['--problems', join(course, 'problems'), '--out', 'build/third.zip']);
    expect(first).toMatchObject({ code: 0, stderr: '', stdout: expect.stringMatching(/points\s+to\s+9\.5/) });
    const zip = readFileSync(join(course, 'autograder.zip'));
    for (const name of ['second.zip', 'build/third.zip'])
      expect(zip.equals(readFileSync(join(course, name)))).toBe(true);

    const files = unzipSync(zip);
    expect(files).toHaveProperty(['problems/week/set.yaml']);
    const modes = await new Promise((resolve) =>
      yauzl.fromBuffer(zip, (_, archive) => {
        const found = {};
        archive.on('entry', (entry) => Object.assign(found, { [entry.fileName]: entry.externalFileAttributes >>> 16 }));
        archive.on('end', () => resolve(found));
      }),
    );
    for (const script of ['setup.sh', 'run_autograder']) {
      expect(modes[script]).toBe(0o100755);
      expect(Buffer.from(files[script]).toString()).toMatch(/^#![^\r]*$/);
    }
  });

  test('replaces its own zip, and no other file', async () => {
    const course = folderWith({ 'problems/set.yaml': SET, 'mine.zip': 'mine' });
    expect([(await exported(course)).code, (await exported(course, ['--timeout', '20'])).code]).toEqual([0, 0]);
    const refused = await exported(course, ['--out', 'mine.zip']);
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('was not written by memjudge') });
    expect(readFileSync(join(course, 'mine.zip'), 'utf8')).toBe('mine');
  });

  test.each([
    [[], /Cannot read problems/],
    [['bad.yaml'], /bad\.yaml:1:/],
    [['variants.yaml'], /MEMJUDGE_SECRET/],
    [['set.yaml', '--problems', 'bad.yaml'], /Two problem sets/],
    [['set.yaml', '--out', 'build'], /must name a zip/],
    [['set.yaml', '--timeout', 'soon'], /from 1 to 40 minutes/],
  ])('refuses %j', async (args, message) => {
    const course = folderWith({ 'set.yaml': SET, 'bad.yaml': 'problems: 3', 'variants.yaml': VARIANTS });
    expect(await exported(course, args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
    expect(existsSync(join(course, 'autograder.zip'))).toBe(false);
  });

  test('warns of limits that the container cannot hold', async () => {
    const set = SET.replace('defaults: {', 'defaults: { limits: { seconds: 300, memory: 1G },');
    const { code, stderr } = await exported(folderWith({ 'problems/set.yaml': set }));
    expect([code, stderr.replace(/\s+/g, ' ')]).toEqual([0, expect.stringMatching(/add up to 900 s.*use 1024 MB/)]);
  });
});

describe.skipIf(process.platform === 'win32')('run_autograder', () => {
  const course = folderWith({ 'set.yaml': SET, 'variants.yaml': VARIANTS });
  beforeAll(() =>
    Promise.all(
      ['set', 'variants'].map((name) => exported(course, [`${name}.yaml`, '--out', `${name}/a.zip`], SECRET)),
    ),
  );

  /** Lays the folders out as Gradescope does. A link to our own modules stands in for setup.sh. */
  async function autograde(name, files, prepare = () => undefined) {
    const members = Object.entries(unzipSync(readFileSync(join(course, name, 'a.zip'))));
    const root = folderWith({
      ...Object.fromEntries(members.map(([path, data]) => [`source/${path}`, data])),
      ...files,
    });
    symlinkSync(join(ROOT, 'node_modules'), join(root, 'source/memjudge/node_modules'));
    copyFileSync(join(root, 'source/run_autograder'), join(root, 'run_autograder'));
    chmodSync(join(root, 'run_autograder'), 0o755);
    prepare(root);
    const run = await execute('./run_autograder', [], { cwd: root, env: { AUTOGRADER_ROOT: '.' } });
    return { ...run, results: JSON.parse(readFileSync(join(root, 'results/results.json'), 'utf8')) };
  }
  const lru = { 'submission/solution.ts': pager({ lru: true }) };

  test('grades a submission, and exits 0 whatever its score', async () => {
    expect(await autograde('set', lru)).toMatchObject({ code: 0, stderr: '', results: { score: 4.25 } });
    const { code, results } = await autograde('set', { 'submission/essay.pdf': '%PDF' });
    expect([code, results.score]).toEqual([0, 0]);
    expect(results.tests[0].output).toContain('essay.pdf');
  });

  test('gives each student the variant that grade gives them', async () => {
    const people = [
      { sid: '007', email: 'numbered@example.edu', name: 'Numbered' },
      { sid: null, email: '-unnumbered@example.edu', name: 'Unnumbered' },
    ];
    const trace = (id) =>
      memjudge(['trace', 'variants.yaml', `--student=${id}`, '--format', 'json'], { cwd: course, env: SECRET });
    const answers = [(await trace('007')).stdout, (await trace('-unnumbered@example.edu')).stdout];
    const download = folderWith({
      'submission_0/answers.json': answers[0],
      'submission_1/answers.json': answers[1],
      'submission_metadata.yml': people
        .map(
          ({ sid, email, name }, at) =>
            `submission_${at}:\n  :submitters:\n  - :name: ${name}\n    :sid: '${sid ?? ''}'\n    :email: '${email}'\n`,
        )
        .join(''),
    });
    const { students } = await readClass(download);
    expect(students.map(({ id }) => id)).toEqual(['-unnumbered@example.edu', '007']);

    const scoreOf = async (users, answer) => {
      const files = { 'submission/answers.json': answer, 'submission_metadata.json': JSON.stringify({ users }) };
      const run = await autograde('variants', files);
      expect(JSON.stringify(run)).not.toContain('a secret');
      return run.results.score;
    };
    expect(await scoreOf([people[0]], answers[0])).toBe(1);
    expect(await scoreOf(people, answers[1])).toBe(1);
    expect(await scoreOf([people[0]], answers[1])).toBeLessThan(1);
  });

  test('leaves the secret out when no problem needs it', () => {
    const settings = unzipSync(readFileSync(join(course, 'set/a.zip')))['settings.json'];
    expect(JSON.parse(Buffer.from(settings).toString())).toEqual({ seconds: 570, perStudent: false });
  });

  const write = (path, text) => (root) => writeFileSync(join(root, 'source', path), text);
  test.each([
    ['no dependencies', 'set', (root) => rmSync(join(root, 'source/memjudge/node_modules')), /code 3/],
    ['no grader', 'set', (root) => rmSync(join(root, 'source/memjudge/dist/cli.js')), /cli\.js/],
    ['a worker that dies', 'set', write('memjudge/dist/worker/main.js', 'process.exit(1)'), /code 3/],
    ['a broken set', 'set', write('problems/problems.yaml', 'problems: 3'), /problems\.yaml:1:/],
    ['no time', 'set', write('settings.json', '{ "seconds": 0.001 }'), /ETIMEDOUT/],
    ['no metadata', 'variants', undefined, /whose variant/],
  ])('with %s, writes a message and no score', async (_, name, prepare, cause) => {
    const { results, stderr } = await autograde(name, lru, prepare);
    expect(results).toEqual({
      output: expect.stringMatching(/^No score/),
      tests: [expect.objectContaining({ name: 'Not graded', score: 0, max_score: 0 })],
      output_format: 'text',
      stdout_visibility: 'hidden',
    });
    expect(stderr).toMatch(cause);
  });
});
