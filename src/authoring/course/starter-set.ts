// A draft set, and whatever more it takes for `audit` to find no fault in it.
import { parse, stringify } from 'yaml';
import type { Technique, Values } from '../../../reference/core/technique.js';
import { digestOf } from '../../base/digest.js';
import { AnswerKey } from '../../judge/answer-key.js';
import type { KnownMistake } from '../../judge/catalogue.js';
import { generateOperations } from '../../problems/generate.js';
import { parseProblems } from '../../problems/load.js';
import type { Problem } from '../../problems/problem.js';
import { readConfig } from '../../problems/settings.js';
import { asksFor, isCaught, neutralId, usualMistakes } from '../catching.js';
import { idleScores, MOST_IDLE_PERCENT } from '../no-effort/play.js';
import { comment, draftSet, indented } from './draft-set.js';

const SCALES = [1.25, 1.5, 2, 0.75, 16, 256];
const SEARCH = { drafts: 20, seeds: 200, length: 40 };

interface StarterSet {
  readonly text: string;
  /** Mistakes that no problem could be found to catch. */
  readonly missed: readonly string[];
  /** Students who earn too much for no effort, whichever seed was tried. */
  readonly gamedBy: readonly string[];
}

/** All that is hidden in the set comes from `seed`. */
export async function starterSet(technique: Technique, seed: string, title?: string): Promise<StarterSet> {
  let set = await completedDraft(technique, seed, title);
  for (let draft = 2; set.gamedBy.length > 0 && draft <= SEARCH.drafts; draft++)
    set = await completedDraft(technique, seedFrom(seed, 'draft', draft), title);
  return set;
}

function seedFrom(seed: string, purpose: string, number: number): string {
  return digestOf(seed, purpose, String(number)).slice(0, 32);
}

async function completedDraft(technique: Technique, seed: string, title?: string): Promise<StarterSet> {
  const keysIn = async (yaml: string): Promise<AnswerKey[]> => {
    const { problems } = await parseProblems([{ file: `${technique.name}.yaml`, text: yaml }]);
    return problems.map((problem) => new AnswerKey(problem, technique));
  };
  let text = draftSet(technique, seed, title);
  const drafted = await keysIn(text);
  const typedConfig: Values = parse(text).defaults.config ?? {};
  let keys = drafted;
  const missed: string[] = [];
  for (const mistake of usualMistakes(technique)) {
    const model = drafted.find((key) => asksFor(key, mistake))?.problem;
    if (model === undefined || keys.some((key) => isCaught(key, mistake))) continue;
    const entry = entryCatching(mistake, technique, { ...model, config: typedConfig }, seed);
    if (entry === undefined) missed.push(mistake.id);
    else {
      const id = neutralId(technique.name, keys.length - drafted.length + 1);
      text += entryText({ id, hidden: true, ...entry }, mistake.describe(model.config).message);
      keys = await keysIn(text);
    }
  }
  // Stricter than `audit`, which lets the limit itself pass.
  const lucky = idleScores(keys).filter(({ score, maxScore }) => 100 * score >= MOST_IDLE_PERCENT * maxScore);
  return { text, missed, gamedBy: lucky.map(({ id }) => id) };
}

function entryText(entry: Values, mistake: string): string {
  const why = comment('  # ', `For a mistake that the problems above may let through: ${mistake}`);
  return ['', ...why, indented(stringify([entry], { lineWidth: 0 }), 2)].join('\n');
}

/**
 * The `generate` block of a problem that catches the mistake. An example's config can be too small to show it, and then
 * one of its numbers is scaled. `typed` has the config as it was typed.
 */
function entryCatching(
  mistake: KnownMistake,
  technique: Technique,
  typed: Problem,
  courseSeed: string,
): Values | undefined {
  const usual = readConfig(technique, typed.config, typed.unit).config ?? {};
  const scalings = Object.keys(typed.config).flatMap((option) => {
    const value = usual[option];
    return typeof value === 'number' ? SCALES.map((scale) => ({ [option]: Math.round(value * scale) })) : [];
  });
  for (const changes of [[undefined], scalings]) {
    const variants = changes.map((change) => ({
      change,
      ...readConfig(technique, { ...typed.config, ...change }, typed.unit),
    }));
    for (let number = 1; number <= SEARCH.seeds; number++) {
      const generate = { seed: seedFrom(courseSeed, mistake.id, number), length: SEARCH.length, varied: true } as const;
      for (const { change, config, faults } of variants) {
        if (config === undefined || faults.length > 0) continue;
        const operations = generateOperations(technique, { ...typed, config }, { ...generate, number: 1, ranges: {} });
        if (isCaught(new AnswerKey({ ...typed, config, operations }, technique), mistake))
          return { config: change, generate };
      }
    }
  }
  return undefined;
}
