// Other ways to grade the same students. Each returns milliseconds of CPU for each student.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { packageFile } from '../src/base/package.js';
import { mean, measureNode } from './measure.js';
import { sourceOf, writeStudent } from './students.js';

/** Enough to have the class's share of wrong students. */
const SAMPLE = 8;
const FLOOR_SAMPLE = 400;

export interface Case {
  readonly input: unknown;
  readonly steps: unknown;
}

const loadCases = (file: string): string => `JSON.parse(readFileSync(${JSON.stringify(file)}, 'utf8'))`;
const IMPORTS = "import { readFileSync } from 'node:fs';\nimport { solve } from './buddy.ts';\n";

function forEachStudent(folder: string, file: string, text: string, args: readonly string[]): number {
  const costs = Array.from({ length: SAMPLE }, (_, student) => {
    const cwd = writeStudent(folder, student);
    writeFileSync(join(cwd, file), text);
    return measureNode(args, { cwd, exits: [student % 4 === 3 ? 1 : 0] }).cpu;
  });
  return mean(costs);
}

export function vitestForEach(folder: string, casesFile: string): number {
  const text = `${IMPORTS}for (const [index, { input, steps }] of ${loadCases(casesFile)}.entries())
    test('problem ' + index, () => expect([...solve(input)]).toEqual(steps));`;
  return forEachStudent(folder, 'buddy.test.ts', text, [
    packageFile('node_modules', 'vitest', 'vitest.mjs'),
    'run',
    '--globals',
  ]);
}

export function tsxForEach(folder: string, casesFile: string): number {
  const text = `${IMPORTS}for (const { input, steps } of ${loadCases(casesFile)})
    if (JSON.stringify([...solve(input)]) !== JSON.stringify(steps)) process.exitCode = 1;`;
  return forEachStudent(folder, 'run.ts', text, [packageFile('node_modules', 'tsx', 'dist', 'cli.mjs'), 'run.ts']);
}

/** The same code in this process, with no isolation, diagnosis or report. It is one task at a time, so it is timed. */
export function plainV8(casesFile: string): number {
  const cases = (JSON.parse(readFileSync(casesFile, 'utf8')) as Case[]).map(({ input, steps }) => ({
    input,
    text: JSON.stringify(steps),
  }));
  const start = performance.now();
  let right = 0;
  for (let student = 0; student < FLOOR_SAMPLE; student++) {
    const module = { exports: { solve: (_input: unknown): Iterable<unknown> => [] } };
    new Function('module', transformSync(sourceOf(student), { loader: 'ts', format: 'cjs' }).code)(module);
    const wrong = cases.filter(({ input, text }) => JSON.stringify([...module.exports.solve(input)]) !== text);
    if (wrong.length === 0) right++;
  }
  if (right !== FLOOR_SAMPLE * 0.75) throw new Error(`${right} of ${FLOOR_SAMPLE} students were right.`);
  return (performance.now() - start) / FLOOR_SAMPLE;
}
