import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { digestOf } from './digest.js';
import { fileTrouble, InputError } from './errors.js';
import { PRIVATE_FOLDER } from './output-folder.js';

const LOCK = /^(?<host>[\da-f]+)-(?<pid>\d+)-(?<start>\d*)-[\da-f-]+\.lock$/;
const BEAT_MILLISECONDS = 2_000;
/** A run on another machine cannot be asked whether it lives, so it counts as dead after this long a silence. */
const SILENCE_MILLISECONDS = 30_000;
const TRIES = 4;

/** Does `work` as the only run that writes to `root`. */
export async function withLock<Value>(root: string, work: () => Promise<Value>): Promise<Value> {
  const folder = resolve(root, PRIVATE_FOLDER);
  const lock = join(folder, `${thisHost()}-${process.pid}-${startOf(process.pid) ?? ''}-${randomUUID()}.lock`);
  const made = await acquire(lock, root).catch((cause: unknown) => {
    throw cause instanceof InputError
      ? cause
      : new InputError(`Cannot write to ${root}: ${fileTrouble(cause)}.`, { cause });
  });
  const beat = setInterval(() => succeeds(() => utimesSync(lock, new Date(), new Date())), BEAT_MILLISECONDS).unref();
  try {
    return await work();
  } finally {
    clearInterval(beat);
    rmSync(lock, { force: true });
    // A run that was refused leaves no empty folders behind.
    let empty = folder;
    while (made !== undefined && empty.length >= made.length && succeeds(() => rmdirSync(empty)))
      empty = dirname(empty);
  }
}

/**
 * Each run leaves a file of its own and then looks for others, so that two can never both go on. Two that start
 * together both step back, and try again. Returns the first folder that it had to make.
 */
async function acquire(lock: string, root: string): Promise<string | undefined> {
  const folder = dirname(lock);
  const made = mkdirSync(folder, { recursive: true });
  for (let tries = 1; ; tries++) {
    writeFileSync(lock, '');
    const others = readdirSync(folder).filter((name) => LOCK.test(name) && join(folder, name) !== lock);
    const holder = others.find((name) => isAlive(folder, name));
    if (holder === undefined) {
      for (const name of others) rmSync(join(folder, name), { force: true });
      return made;
    }
    rmSync(lock, { force: true });
    if (tries === TRIES) {
      const { host, pid } = LOCK.exec(holder)?.groups ?? {};
      const who = host === thisHost() ? `process ${pid}` : 'on another machine';
      throw new InputError(
        `${root} is in use by another run of memjudge (${who}). Wait for it, or give --out another folder.`,
      );
    }
    await setTimeout(Math.random() * 50);
  }
}

function isAlive(folder: string, name: string): boolean {
  const { host, pid, start } = LOCK.exec(name)?.groups ?? {};
  if (host !== thisHost())
    return Date.now() - (statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0) < SILENCE_MILLISECONDS;
  const now = startOf(Number(pid));
  if (start && now !== undefined) return now === start;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** When a process began, which tells it from a later one with its number. Only Linux says. Empty for a zombie. */
function startOf(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? '' : fields[19];
  } catch {
    return undefined;
  }
}

function thisHost(): string {
  return digestOf(hostname()).slice(0, 8);
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
