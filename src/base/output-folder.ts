import {
  appendFileSync,
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
} from 'node:fs';
import { join } from 'node:path';
import { type Content, hashOfFile, writeAtomically } from './atomic-file.js';
import { fileTrouble, InputError } from './errors.js';

export const PRIVATE_FOLDER = '.memjudge';
const MOST_NAMED = 50;

/**
 * A folder that a command writes to. A ledger of hashes tells its own files from the user's, so that it never
 * overwrites a file that it did not write, or that was edited since. Names are relative and use `/`.
 */
export class OutputFolder {
  /** For the command's own bookkeeping. */
  readonly privateFolder: string;
  private readonly ledger: string;
  private readonly draft: string;
  /** A name has two hashes if a run was stopped between the ledger and the rename. */
  private readonly written = new Map<string, string[]>();
  private readonly current = new Set<string>();

  constructor(
    readonly root: string,
    command: string,
  ) {
    this.privateFolder = join(root, PRIVATE_FOLDER);
    this.ledger = join(this.privateFolder, `${command}.written`);
    this.draft = join(this.privateFolder, `${process.pid}.draft`);
    for (const line of existsSync(this.ledger) ? readFileSync(this.ledger, 'utf8').split('\n') : []) {
      const [, hash, name] = /^([\da-f]{64}) (.+)$/.exec(line) ?? [];
      if (hash !== undefined && name !== undefined && !name.split(/[/\\]/).includes('..')) this.remember(name, hash);
    }
  }

  pathOf(name: string): string {
    return join(this.root, ...name.split('/'));
  }

  /** Call before any work: refuses if one of the names is taken or in use, and otherwise makes the folder. */
  claim(wanted: Iterable<string>): void {
    try {
      const names = [...wanted];
      for (const name of names) if (this.written.has(name)) refuseBusy(this.pathOf(name));
      this.refuseForeign(names);
      mkdirSync(this.privateFolder, { recursive: true });
      for (const file of readdirSync(this.privateFolder))
        if (file.endsWith('.draft')) rmSync(join(this.privateFolder, file), { force: true });
    } catch (cause) {
      throw cause instanceof InputError
        ? cause
        : new InputError(`Cannot write to ${this.root}: ${fileTrouble(cause)}.`, { cause });
    }
  }

  write(name: string, content: Content): void {
    this.refuseForeign([name]);
    writeAtomically(this.pathOf(name), this.draft, content, (hash) => {
      // The line break comes first, so that a line cut short by a full disk spoils no other.
      appendFileSync(this.ledger, `\n${hash} ${name}`);
      this.remember(name, hash);
    });
    this.current.add(name);
  }

  writePrivate(name: string, content: Content): void {
    writeAtomically(join(this.privateFolder, ...name.split('/')), this.draft, content);
  }

  /** Keeps a file from an earlier run, if it is still there. */
  keep(name: string): boolean {
    const isThere = this.written.has(name) && existsSync(this.pathOf(name));
    if (isThere) this.current.add(name);
    return isThere;
  }

  /** Removes the unedited files of earlier runs that this run neither wrote nor kept. */
  finish(): void {
    for (const name of this.written.keys()) if (!this.current.has(name) && this.isOwn(name)) rmSync(this.pathOf(name));
    writeAtomically(
      this.ledger,
      this.draft,
      [...this.current].sort().map((name) => `${this.written.get(name)?.at(-1)} ${name}\n`),
    );
  }

  private remember(name: string, hash: string): void {
    this.written.set(name, [...(this.written.get(name) ?? []), hash]);
  }

  private isOwn(name: string): boolean {
    const path = this.pathOf(name);
    const hashes = this.written.get(name);
    return (
      hashes !== undefined &&
      lstatSync(path, { throwIfNoEntry: false })?.isFile() === true &&
      hashes.includes(hashOfFile(readFileSync(path)))
    );
  }

  private refuseForeign(names: Iterable<string>): void {
    const taken = [...names].filter(
      (name) => lstatSync(this.pathOf(name), { throwIfNoEntry: false }) && !this.isOwn(name),
    );
    if (taken.length === 0) return;
    const lines = taken
      .slice(0, MOST_NAMED)
      .map(
        (name) =>
          `${this.pathOf(name)} ${this.written.has(name) ? 'was edited after memjudge wrote it' : 'was not written by memjudge'}.`,
      );
    const more = taken.length > MOST_NAMED ? [`So it is with ${taken.length - MOST_NAMED} more.`] : [];
    throw new InputError(
      [...lines, ...more, 'Such a file is never overwritten. Move it away, or choose another folder.'].join('\n'),
    );
  }
}

/** Windows does not let a file be replaced while a program such as Excel has it open. */
function refuseBusy(path: string): void {
  try {
    closeSync(openSync(path, 'r+'));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'EBUSY')
      throw new InputError(`Cannot write ${path}: ${fileTrouble(cause)}.`, { cause });
  }
}
