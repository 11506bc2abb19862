import type { Technique } from '../../../reference/core/technique.js';
import { counted } from '../../base/words.js';
import type { AnswerKey } from '../../judge/answer-key.js';
import type { Problem } from '../../problems/problem.js';
import { fenced } from '../../report/fences.js';
import { jsonLines } from '../../report/json.js';
import { rulesOf } from '../../report/rules.js';
import { NO_PAINT, plainLine } from '../../report/terminal/text.js';
import { renderTrace } from '../../report/terminal/trace.js';
import { showOperation } from '../../report/values.js';
import { hasBlankAnswer } from './blank-answer.js';
import { closing, opening } from './handout-general.js';
import { code, codes, text } from './markdown.js';
import type { Part, Plan, Role, Shipped } from './plan.js';
import { packed, settingsOf } from './statement.js';

/** A block of Markdown, or a worked example, which each format draws in its own way. */
export type Block = string | AnswerKey;

const ROLE_NOTES: Readonly<Record<Exclude<Role, 'public'>, string>> = {
  sample:
    'This is a sample for checking your code. You are graded on a variant of your own, with other operations, so it has no answer file.',
  practice: 'This is for checking your code, and is no part of your grade.',
};

export function handout(plan: Plan): Block[] {
  return [...opening(plan), ...plan.parts.flatMap(partBlocks), ...closing(plan)];
}

export function handoutMarkdown(blocks: readonly Block[]): string {
  const drawn = (key: AnswerKey): string => fenced('text', renderTrace(key, NO_PAINT, true).slice(1));
  return `${blocks.map((block) => (typeof block === 'string' ? block : drawn(block))).join('\n\n')}\n`;
}

function partBlocks(part: Part): Block[] {
  const { technique, policies, fields, shipped, hidden, example } = part;
  const inForce = { configs: policies, fields };
  const hiddenLines = hidden.map(
    (group) =>
      `**${counted(group.count, 'hidden problem')}**, worth ${counted(group.points, 'point')} in all. ${markingOf(group)}`,
  );
  return [
    `## ${technique.name}`,
    `${technique.summary}${operationsNote(part)}`,
    rulesOf(
      withoutPolicyDefaults(technique),
      'Each problem below says which of these it grades.',
      3,
      inForce,
    ).trimEnd(),
    ...(example === undefined ? [] : exampleBlocks(example)),
    '### Problems',
    ...shipped.flatMap((one) => problemBlocks(technique, one)),
    ...hiddenLines,
  ];
}

function operationsNote({ technique, operations }: Part): string {
  const isAll = operations.length === technique.schema.operations.length;
  return isAll ? '' : ` Of its operations, this assignment uses only ${codes(operations)}.`;
}

/** The default may be a value that the assignment does not use, and that the handout so never explains. */
function withoutPolicyDefaults(technique: Technique): Technique {
  const options = Object.entries(technique.schema.config.properties ?? {}).map(([option, schema]) => [
    option,
    schema.policies === undefined ? schema : { ...schema, default: undefined },
  ]);
  const config = { ...technique.schema.config, properties: Object.fromEntries(options) };
  return { ...technique, schema: { ...technique.schema, config } };
}

function exampleBlocks(key: AnswerKey): Block[] {
  const { fields, operations } = key.problem;
  const graded = key.steps.map((step) => Object.fromEntries(fields.map((field) => [field, step[field]])));
  const index = graded.findIndex((step) => Object.values(step).some((value) => value !== undefined));
  const short = JSON.stringify(graded[index]);
  return [
    '### Worked example',
    key,
    `Operation ${index + 1} reaches \`solve\` as ${code(JSON.stringify(operations[index]))}, and its step is:`,
    fenced('json', [short.length <= 100 ? short : jsonLines(graded[index], 2)]),
  ];
}

function problemBlocks(technique: Technique, shipped: Shipped): string[] {
  const { problem, role } = shipped;
  const { id, title, points, unit } = problem;
  const worth = role === 'practice' ? '' : ` (${counted(points, 'point')})`;
  const note = role === 'public' ? '' : ` ${ROLE_NOTES[role]}`;
  const line = `**${text(id)}**${title === undefined ? '' : `: ${text(title)}`}${worth}. ${markingOf(problem)}${note}`;
  if (!hasBlankAnswer(shipped)) return [line];
  const operations = problem.operations.map((operation) => plainLine(showOperation(technique.schema, operation, unit)));
  return [line, fenced('text', [...settingsOf(technique, problem), ...packed(operations, '; ')])];
}

function markingOf({ fields, scoring, ties }: Pick<Problem, 'fields' | 'scoring' | 'ties'>): string {
  return `Graded on ${codes(fields)}; scoring \`${scoring}\`, ties \`${ties}\`.`;
}
