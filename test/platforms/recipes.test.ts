// The scripts that hosts run, with stand-ins for everything that would reach the network.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SETUP } from '../../src/authoring/gradescope/scripts.js';
import { execute } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { ROOT } from '../support/problems.js';
import { blocksIn, pager, SET } from './support.js';

const isWindows = process.platform === 'win32';
const which = (name) => execFileSync('sh', ['-c', `command -v ${name}`], { encoding: 'utf8' }).trim();

function addScript(folder, name, body) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), `#!/bin/sh\n${body}\n`);
  chmodSync(join(folder, name), 0o755);
}

describe.skipIf(process.platform !== 'linux')('setup.sh', () => {
  const LOGGED = `echo "\${0##*/} $*" >> "$AUTOGRADER_ROOT/calls"`;
  const ARCHIVES = ['x64', 'arm64'].map((processor) => `node-v22-linux-${processor}.tar.gz`);

  /** An image with only these commands, beside the basic ones. Installing any package brings curl. */
  async function setUp(commands, nodeVersion = undefined) {
    const root = folderWith({ 'source/setup.sh': SETUP, 'source/memjudge/package.json': '{}' });
    const [bin, site] = [join(root, 'bin'), join(root, 'site')];
    for (const name of ['node', 'npm']) addScript(join(site, 'node/bin'), name, LOGGED);
    const pack = `for name in ${ARCHIVES.join(' ')}; do tar -czf $name node; done; sha256sum *.gz > SHASUMS256.txt`;
    execFileSync('sh', ['-c', pack], { cwd: site });
    const curl = `for url; do :; done; if [ "$4" = -o ]; then cp "${site}/\${url##*/}" "$5"; else cat "${site}/\${url##*/}"; fi`;
    addScript(site, 'curl', curl);
    for (const name of commands) addScript(bin, name, name === 'curl' ? curl : `${LOGGED}; cp "${site}/curl" "${bin}"`);
    mkdirSync(bin, { recursive: true });
    for (const name of ['uname', 'grep', 'sha256sum', 'mkdir', 'tar', 'gzip', 'rm', 'cp', 'cat'])
      symlinkSync(which(name), join(bin, name));
    if (nodeVersion !== undefined) {
      const pretend = `Object.defineProperty(process.versions, 'node', { value: '${nodeVersion}' });`;
      addScript(bin, 'node', `if [ "$1" = -e ]; then exec "${process.execPath}" -e "${pretend} $2"; fi`);
      addScript(bin, 'npm', LOGGED);
    }
    const run = await execute(which('bash'), [join(root, 'source/setup.sh')], {
      env: { PATH: bin, AUTOGRADER_ROOT: root },
    });
    const calls = existsSync(join(root, 'calls')) ? readFileSync(join(root, 'calls'), 'utf8') : '';
    return { ...run, calls, hasDownloaded: existsSync(join(root, 'source/node/bin/node')) };
  }

  test.each([
    [['apt-get'], /^apt-get update\napt-get install -y ca-certificates curl\nnpm install/],
    [['dnf', 'yum'], /^dnf install -y ca-certificates tar gzip curl\nnpm install/],
    [['dnf', 'curl'], /^dnf install -y ca-certificates tar gzip\nnpm install/],
    [['yum'], /^yum install/],
    [['curl'], /^npm install/],
  ])('gets Node on an image with %j', async (commands, calls) => {
    expect(await setUp(commands)).toMatchObject({ code: 0, hasDownloaded: true, calls: expect.stringMatching(calls) });
  });

  test.each([
    ['12.22.9', true],
    ['20.9.0', true],
    ['20.19.0', false],
    ['22.1.0', false],
  ])('with Node %s, downloads another: %s', async (version, hasDownloaded) => {
    expect(await setUp(['apt-get'], version)).toMatchObject({ code: 0, hasDownloaded });
  });

  test('names what an unknown image lacks', async () => {
    expect(await setUp([])).toMatchObject({ code: 1, stderr: expect.stringContaining('Ubuntu or Fedora') });
  });
});

test.skipIf(isWindows || spawnSync('python3', ['-V']).status !== 0)(
  'the Classroom 50 recipe writes the result, and the explanations that students read',
  async () => {
    const root = folderWith({
      'bundle/autograder.py': blocksIn('platforms.md', 'python')[0],
      'bundle/problems/set.yaml': SET,
      'checkout/solution.ts': pager({ lru: true }),
      'other.txt': 'untouched',
    });
    symlinkSync(join(root, 'other.txt'), join(root, 'checkout/release-body.md'));
    addScript(join(root, 'bin'), 'npm', `mkdir node_modules && ln -s "${ROOT}" node_modules/memjudge`);
    const { code } = await execute('python3', [join(root, 'bundle/autograder.py')], {
      cwd: join(root, 'checkout'),
      env: { PATH: `${join(root, 'bin')}:${process.env.PATH}` },
    });
    const read = (name) => readFileSync(join(root, name), 'utf8');
    expect([code, JSON.parse(read('checkout/result.json')).score, read('other.txt')]).toEqual([0, 425, 'untouched']);
    expect(read('checkout/release-body.md')).toContain('First wrong step: 4 of 8');
  },
);
