import type { Technique } from '../../../reference/core/technique.js';
import { loadTechnique } from '../../../reference/index.js';
import { techniqueNamed } from '../../problems/select.js';
import { listTechniques, techniquePage } from '../../report/technique-page.js';
import { wrapMarkdown } from '../../report/terminal/markdown.js';
import { table } from '../../report/terminal/table.js';
import { joinLines, paintFor } from '../../report/terminal/text.js';
import { EXIT, type ExitCode } from '../exit-codes.js';

export async function run(
  name: string | undefined,
  { format }: { readonly format: 'text' | 'json' },
): Promise<ExitCode> {
  process.stdout.write(
    name === undefined ? await list(format) : await describe(await loadTechnique(techniqueNamed(name)), format),
  );
  return EXIT.done;
}

async function list(format: string): Promise<string> {
  const techniques = await listTechniques();
  if (format === 'json') return `${JSON.stringify(techniques, null, 2)}\n`;
  return joinLines([
    ...table(techniques.map(({ name, summary }) => [name, summary])),
    '',
    'For the rules of one: memjudge techniques NAME',
  ]);
}

async function describe(technique: Technique, format: string): Promise<string> {
  const { name, summary } = technique;
  const rules = await techniquePage(technique);
  return format === 'json'
    ? `${JSON.stringify({ name, summary, rules }, null, 2)}\n`
    : joinLines(wrapMarkdown(rules, paintFor(process.stdout)));
}
