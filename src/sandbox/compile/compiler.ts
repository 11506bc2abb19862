import { createRequire } from 'node:module';
import type { TransformFailure, TransformOptions, TransformResult } from 'esbuild';
import { Turns } from '../turns.js';

/** The text made esbuild crash or hang. */
export class TooComplex extends Error {}

export function isRefusal(error: unknown): error is TransformFailure {
  return (
    error instanceof Error && 'errors' in error && Array.isArray(error.errors) && error.errors[0]?.location != null
  );
}

/**
 * esbuild, restarted whenever a file brings it down. Only `transform` is used: it has no file system, whereas
 * `build` lists the disk for `require('./' + name)` whatever its plugins say.
 */
export class Compiler {
  // Unlike `import`, `require` does not first scan the whole file for its exports.
  private readonly esbuild: typeof import('esbuild') = createRequire(import.meta.url)('esbuild');
  private readonly turns = new Turns();

  constructor(private readonly patienceSeconds: number = 15) {}

  async start(): Promise<void> {
    await this.attempt('', { loader: 'ts', format: 'cjs' });
  }

  transform(text: string, options: TransformOptions): Promise<TransformResult> {
    return this.turns.take(async () => {
      for (let tries = 1; ; tries++) {
        try {
          return await this.attempt(text, options);
        } catch (cause) {
          if (isRefusal(cause)) throw cause;
          await this.esbuild.stop();
          // The text is to blame only if it fails twice and esbuild works without it.
          await this.start();
          if (tries === 2) throw new TooComplex('esbuild could not finish', { cause });
        }
      }
    });
  }

  private async attempt(text: string, options: TransformOptions): Promise<TransformResult> {
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error('esbuild did not answer')), this.patienceSeconds * 1000);
    });
    try {
      return await Promise.race([this.esbuild.transform(text, options), silence]);
    } finally {
      clearTimeout(timer);
    }
  }
}
