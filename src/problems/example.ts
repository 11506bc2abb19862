import type { Technique } from '../../reference/core/technique.js';
import { parseProblems } from './load.js';
import type { Problem } from './problem.js';

/** A technique's example as an entry for `problems:`. */
export function exampleEntry(technique: Technique, id: string): string {
  const body = technique.example.trimEnd().replace(/^/gm, '    ');
  return `  - id: ${id}\n    technique: ${technique.name}\n${body}\n`;
}

export async function exampleOf(technique: Technique): Promise<Problem> {
  const text = `problems:\n${exampleEntry(technique, 'example')}`;
  const [problem] = (await parseProblems([{ file: `the example of ${technique.name}`, text }])).problems;
  if (problem === undefined) throw new Error(`${technique.name} has no example.`);
  return problem;
}
