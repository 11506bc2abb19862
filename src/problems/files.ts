import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText, WESTERN } from '../base/decode.js';
import { fileTrouble, InputError } from '../base/errors.js';
import { megabytes } from '../base/sizes.js';
import { byText } from '../base/words.js';
import { SET_LIMITS } from './limits.js';

export interface SetFile {
  readonly file: string;
  readonly text: string;
}

/** The file at `path`, or every YAML file below it, in an order that is the same on every system. */
export function readSetFiles(path: string): SetFile[] {
  try {
    const files = statSync(path).isDirectory() ? yamlFilesIn(path, new Set()) : [path];
    if (files.length === 0)
      throw new InputError(
        `${path}: there is no .yaml or .yml file here. Give a problem set, or start one with "memjudge init".`,
      );
    return files.map((file) => {
      if (statSync(file).size > SET_LIMITS.fileBytes)
        throw new InputError(`${file}: a problem set file may have ${megabytes(SET_LIMITS.fileBytes)}. Split it.`);
      // Never a guess: the text of a seed decides the problems.
      const text = decodeText(readFileSync(file), WESTERN);
      if (text.includes('\0'))
        throw new InputError(`${file} is not a YAML file. The problem set comes before the submissions.`);
      return { file, text };
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`Cannot read ${(error as NodeJS.ErrnoException).path ?? path}: ${fileTrouble(error)}.`, {
      cause: error,
    });
  }
}

function yamlFilesIn(folder: string, visited: Set<string>): string[] {
  const real = realpathSync(folder);
  if (visited.has(real)) return [];
  visited.add(real);
  return readdirSync(folder)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules' && name !== '__MACOSX')
    .sort(byText)
    .flatMap((name) => {
      const path = join(folder, name);
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return yamlFilesIn(path, visited);
      return /\.ya?ml$/i.test(name) ? [path] : [];
    });
}
