import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';

export interface Cost {
  /** Milliseconds on the clock. */
  readonly wall: number;
  /** Milliseconds that the whole machine was busy, so that child processes count. Keep it otherwise idle. */
  readonly cpu: number;
  /** The peak resident memory of the Node process, in megabytes. */
  readonly memory: number;
}

const REPORT_MEMORY = `data:text/javascript,${encodeURIComponent(
  `import { isMainThread } from 'node:worker_threads';
   if (isMainThread) process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));`,
)}`;

/** Extra certificates make every start of Node far slower, which would flatter the ratios to it. */
const { NODE_EXTRA_CA_CERTS: _certificates, ...ENVIRONMENT } = process.env;

interface RunOptions {
  readonly cwd?: string;
  /** The exit codes that mean that the command did its job. */
  readonly exits?: readonly number[];
  readonly withMemory?: boolean;
  readonly oneCore?: boolean;
}

function busyTime(): number {
  return cpus().reduce((total, { times }) => total + times.user + times.nice + times.sys + times.irq, 0);
}

export function canPinCores(): boolean {
  return spawnSync('taskset', ['-c', '0', process.execPath, '-e', '0']).status === 0;
}

export function measureNode(args: readonly string[], { cwd, exits = [0], withMemory, oneCore }: RunOptions = {}): Cost {
  const [command = '', ...rest] = [
    ...(oneCore ? ['taskset', '-c', '0'] : []),
    process.execPath,
    ...(withMemory ? ['--import', REPORT_MEMORY] : []),
    ...args,
  ];
  const [busyBefore, start] = [busyTime(), performance.now()];
  const { status, stderr } = spawnSync(command, rest, { cwd, env: ENVIRONMENT, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const [wall, cpu] = [performance.now() - start, busyTime() - busyBefore];
  if (status === null || !exits.includes(status))
    throw new Error(`${args.join(' ')} exited with ${status}:\n${stderr}`);
  return { wall, cpu, memory: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024 };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

export function mean(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}
