import { shorten } from '../../base/words.js';
import type { Failure } from '../types.js';
import { type Compiler, isRefusal, TooComplex } from './compiler.js';
import { placeIn } from './places.js';
import { resolveImport } from './resolve.js';
import { type Translation, translate } from './translate.js';

export interface Module extends Translation {
  readonly file: string;
  readonly text: string;
  /** The file that each import names. An import that names none is an error only if it is reached. */
  readonly links: ReadonlyMap<string, string>;
}

const REQUIRE = /\brequire\(\s*["'`]([^"`\n]+?)["'`]\s*\)/g;

/** Every file that `entry` leads to, each after those that it imports, so that `entry` is the last. */
export async function translateAll(
  compiler: Compiler,
  files: ReadonlyMap<string, string>,
  entry: string,
): Promise<Module[] | Failure> {
  const names = [...files.keys()];
  const modules: Module[] = [];
  const seen = new Set<string>();

  async function visit(file: string): Promise<Failure | undefined> {
    if (seen.has(file)) return undefined;
    seen.add(file);
    const text = files.get(file);
    if (text === undefined) throw new Error(`${file} is not among the files to compile`);
    const translation = await translate(compiler, file, text).catch((error) => compileFailure(error, file, text));
    if ('verdict' in translation) return translation;
    const links = new Map<string, string>();
    for (const [, written = ''] of translation.code.matchAll(REQUIRE)) {
      const specifier = unescaped(written);
      const target = resolveImport(names, file, specifier);
      if (target === undefined) continue;
      links.set(specifier, target);
      const failure = await visit(target);
      if (failure) return failure;
    }
    modules.push({ ...translation, file, text, links });
    return undefined;
  }

  return (await visit(entry)) ?? modules;
}

/** Undoes the escapes that esbuild writes for backslashes and for letters outside ASCII. */
function unescaped(literal: string): string {
  return literal.replace(/\\(?:x(\w\w)|u(\w{4})|u\{([0-9A-F]{5})\}|\\)/g, (_, x?: string, u?: string, wide?: string) =>
    String.fromCodePoint(Number.parseInt(x ?? u ?? wide ?? '5c', 16) || 0),
  );
}

function compileFailure(error: unknown, file: string, text: string): Failure {
  if (error instanceof TooComplex)
    return { verdict: 'compile-error', message: `${file} is too large or too deeply nested to compile. Simplify it.` };
  const first = isRefusal(error) ? error.errors[0] : undefined;
  if (!first?.location) throw error;
  const { line, column, lineText } = first.location;
  // esbuild counts columns in bytes.
  const before = Buffer.from(lineText).subarray(0, column).toString();
  const place = placeIn(file, text, line, before.length + 1);
  return { verdict: 'compile-error', message: shorten(first.text, 500), place };
}
