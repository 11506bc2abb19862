import { createRequire } from 'node:module';
import type { TransformFailure, TransformOptions, TransformResult } from 'esbuild';
import { Turns } from '../turns.js';

/** The text made esbuild crash or hang. */
export class TooComplex extends Error {
  get byClock(): true | undefined {
    return this.cause instanceof Silence || undefined;
  }
}

class Silence extends Error {}

export type Transform = (text: string, options: TransformOptions) => Promise<TransformResult>;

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
    await this.attempt('', { loader: 'ts', format: 'cjs' }, this.patienceSeconds);
  }

  /** `seconds` is for both tries together. */
  transform(text: string, options: TransformOptions, seconds: number = Infinity): Promise<TransformResult> {
    return this.turns.take(async () => {
      if (seconds <= 0) throw new TooComplex('esbuild has no time left', { cause: new Silence() });
      for (let tries = 1; ; tries++) {
        try {
          return await this.attempt(text, options, Math.min(this.patienceSeconds, seconds / 2));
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

  private async attempt(text: string, options: TransformOptions, seconds: number): Promise<TransformResult> {
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Silence('esbuild did not answer')), seconds * 1000);
    });
    try {
      return await Promise.race([this.esbuild.transform(text, options), silence]);
    } finally {
      clearTimeout(timer);
    }
  }
}
