import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, execute } from '../support/cli.js';
import { CORRECT, resultsIn, SET } from '../support/course.js';
import { folderWith } from '../support/folders.js';

describe.skipIf(process.platform !== 'linux')('under ulimit -v', () => {
  const cwd = folderWith({
    'set.yaml': SET,
    'large.yaml': SET.replace('defaults: {', 'defaults: { limits: { memory: 1G },'),
    'class/correct.ts': CORRECT,
    'class/greedy.ts': 'export const solve = () => [new Uint8Array(1_000 * 2 ** 20).length];',
  });
  const limited = (megabytes, ...args) =>
    execute('bash', ['-c', `ulimit -v ${megabytes * 1024}; exec "$@"`, '-', process.execPath, CLI, ...args], { cwd });

  test('4 GB is enough to grade and to check', async () => {
    expect(await limited(4096, 'grade', 'set.yaml', 'class', '--out', 'out')).toMatchObject({ code: 0 });
    const verdicts = resultsIn(join(cwd, 'out')).students.map(({ problems }) => problems[0].verdict);
    expect(verdicts).toEqual(['correct', 'memory-limit']);
    expect(await limited(4096, 'check', 'set.yaml', 'class/correct.ts')).toMatchObject({ code: 0, stderr: '' });
  });

  test('memory that the set allows and the host lacks is no verdict, and names the limit', async () => {
    const { code, stdout } = await limited(4096, 'check', 'large.yaml', 'class/greedy.ts', '--format', 'json');
    expect([code, stdout]).toEqual([3, expect.stringContaining('4096 MB of address space (ulimit -v)')]);
  });

  test('a limit that is too low is named', async () => {
    expect(await limited(1500, 'check', 'set.yaml', 'class/correct.ts')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/1500 MB.*ulimit -v.*Raise/),
    });
  });
});
