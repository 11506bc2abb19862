import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageFile } from '../src/base/package.js';
import { inputs, type Results, trace } from '../src/index.js';
import type { Case } from './baselines.js';
import { type Cost, measureNode } from './measure.js';
import { STANDARD_SET } from './students.js';

export const CLI = packageFile('dist', 'cli.js');

/** A scratch folder with the standard problem set in it. */
export class Workbench {
  private readonly root = mkdtempSync(join(tmpdir(), 'memjudge-bench-'));
  readonly set = this.file('standard.yaml', STANDARD_SET);

  path(name: string): string {
    return join(this.root, name);
  }

  file(name: string, text: string): string {
    writeFileSync(this.path(name), text);
    return this.path(name);
  }

  /** The inputs and graded fields of the standard set, for the baselines. */
  async casesFile(): Promise<string> {
    const [given, traces] = await Promise.all([inputs(this.set), trace(this.set)]);
    const cases = Object.entries(traces).map(
      ([id, steps]): Case => ({ input: given[id], steps: steps.map(({ address, blocks }) => ({ address, blocks })) }),
    );
    return this.file('cases.json', JSON.stringify(cases));
  }

  /** Grades a class, and makes sure that `fullMarks` students got them: a fast wrong run proves nothing. */
  grade(classFolder: string, out: string, fullMarks: number, { set = this.set, jobs = 2 } = {}): Cost {
    const args = [CLI, 'grade', set, classFolder, '--out', this.path(out), '--jobs', String(jobs)];
    const cost = measureNode(args, { withMemory: true, oneCore: jobs === 1 });
    const { students }: Results = JSON.parse(readFileSync(join(this.path(out), 'results.json'), 'utf8'));
    const full = students.filter(({ score, maxScore }) => score === maxScore).length;
    if (full !== fullMarks) throw new Error(`${full} students got full marks, not ${fullMarks}.`);
    return cost;
  }

  remove(): void {
    rmSync(this.root, { recursive: true, force: true });
  }
}
