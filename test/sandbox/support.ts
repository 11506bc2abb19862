import { afterAll, beforeAll } from 'vitest';
import { defaultLimits } from '../../src/sandbox/limits.js';
import { Sandbox } from '../../src/sandbox/sandbox.js';
import type { Limits } from '../../src/sandbox/types.js';

type Code = string | Record<string, string>;
type Options = Partial<Limits> & { input?: unknown; maxSteps?: number };

export function job({ input = {}, maxSteps = 100, ...limits }: Options = {}) {
  return { input: JSON.stringify(input), maxSteps, limits: { ...defaultLimits(25), ...limits } };
}

/** One sandbox for a test file. Code is the text of `solution.ts`, or several files with the entry first. */
export function useSandbox() {
  let sandbox: Sandbox;
  beforeAll(async () => {
    sandbox = await Sandbox.open();
  });
  afterAll(() => sandbox.close());
  const compile = (code: Code) => {
    const files = new Map(Object.entries(typeof code === 'string' ? { 'solution.ts': code } : code));
    return sandbox.compile(files, [...files.keys()][0] ?? '');
  };
  const run = async (code: Code, options?: Options) => (await compile(code)).run(job(options));
  const steps = async (code: Code, options?: Options) => {
    const result = await run(code, options);
    if (result.failure) throw new Error(JSON.stringify(result.failure));
    return result.steps;
  };
  return { compile, run, steps };
}
