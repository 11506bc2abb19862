// A draft set, and whatever more it takes for `audit` to miss nothing.
import { parse, stringify } from 'yaml';
import type { Technique, Values } from '../../../reference/core/technique.js';
import { AnswerKey } from '../../judge/answer-key.js';
import { judge } from '../../judge/attempt.js';
import { catalogueOf, type KnownMistake, stepsWith } from '../../judge/catalogue.js';
import { generateOperations } from '../../problems/generate.js';
import { parseProblems } from '../../problems/load.js';
import type { Problem } from '../../problems/problem.js';
import { readConfig } from '../../problems/settings.js';
import { auditProblems } from '../audit.js';
import { comment, draftSet, indented } from './draft-set.js';

const SCALES = [1.25, 1.5, 2, 0.75, 16, 256];
const SEARCH = { seeds: 200, length: 40 };

interface StarterSet {
  readonly text: string;
  /** Mistakes that no problem could be found to catch. */
  readonly missed: readonly string[];
}

export async function starterSet(technique: Technique, seed: string, title?: string): Promise<StarterSet> {
  let text = draftSet(technique, seed, title);
  const set = await parseProblems([{ file: `${technique.name}.yaml`, text }]);
  const { mistakes } = await auditProblems(set);
  const missed: string[] = [];
  for (const { id, message, suggestion } of mistakes.filter(({ caughtBy }) => caughtBy.length === 0)) {
    const [model, mistake] = [set.problems[0], catalogueOf(technique).find((known) => known.id === id)];
    const given: Values = parse(text).defaults.config ?? {};
    // Only the suggestion's operations are taken, so that it follows later changes to `defaults`.
    const entry = suggestion
      ? { operations: parse(suggestion)[0].operations }
      : model && mistake && withAnotherSize(technique, { ...model, config: given }, mistake);
    if (entry === undefined) missed.push(id);
    else text += entryText({ id: `catches-${id.replace('/', '-')}`.slice(0, 64), hidden: true, ...entry }, message);
  }
  return { text, missed };
}

function entryText(entry: Values, mistake: string): string {
  const why = comment('  # ', `For a mistake that the problems above may let through: ${mistake}`);
  return ['', ...why, indented(stringify([entry], { lineWidth: 0 }), 2)].join('\n');
}

/**
 * An example's config can be too small to show a mistake, so this scales one of its numbers. `typed` has the config as
 * it was typed. The seeds are fixed, so that what is found once is always found.
 */
function withAnotherSize(technique: Technique, typed: Problem, mistake: KnownMistake): Values | undefined {
  const usual = readConfig(technique, typed.config, typed.unit).config ?? {};
  const variants = Object.keys(typed.config)
    .flatMap((option) => {
      const value = usual[option];
      return typeof value === 'number' ? SCALES.map((scale) => ({ [option]: Math.round(value * scale) })) : [];
    })
    .map((change) => ({ change, ...readConfig(technique, { ...typed.config, ...change }, typed.unit) }));
  for (let seed = 1; seed <= SEARCH.seeds; seed++) {
    for (const { change, config, faults } of variants) {
      if (config === undefined || faults.length > 0) continue;
      const recipe = { seed: String(seed), number: 1, length: SEARCH.length, ranges: {} };
      const operations = generateOperations(technique, { ...typed, config }, recipe);
      const key = new AnswerKey({ ...typed, config, operations }, technique);
      if (judge(key, { steps: [...stepsWith(key, [mistake])] }).verdict !== 'correct')
        return { config: change, generate: { seed, length: SEARCH.length } };
    }
  }
  return undefined;
}
