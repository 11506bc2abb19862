// A few answers can fit a mistake by chance. Code can be asked for more, on problems made to tell mistakes apart.
import type { AnyOperation, Random, Technique } from '../../../reference/core/technique.js';
import { generateOperations } from '../../problems/generate.js';
import { randomFrom } from '../../problems/random.js';
import type { AnswerKey } from '../answer-key.js';
import { catalogueOf } from '../catalogue.js';
import { firstDifference } from './departures.js';
import type { Explanation } from './explanations.js';
import { keyWith } from './shrink.js';

const MOST_PROBES = 8;
const PROBE_LENGTH = 40;
const MOST_CONSIDERED = 24;
const MOST_SETTINGS = 4;
const MOST_REMEMBERED = 200;

/** A class makes the same few mistakes on the same problems, so a choice is made once. */
const chosen = new WeakMap<Technique, Map<string, readonly AnswerKey[]>>();

/**
 * Problems with the settings of `models`, and only the operations in `kinds`, on which each of `candidates` differs
 * from the rules and from every other mistake in its rule, as far as such problems can be found. More are
 * added up to `fewest`, against the mistakes that no catalogue has.
 */
export function probesFor(
  models: readonly AnswerKey[],
  kinds: ReadonlySet<string>,
  candidates: readonly Explanation[],
  fewest: number,
): readonly AnswerKey[] {
  const settings = new Map(models.map((key) => [settingOf(key), key]));
  const like = [...settings].slice(0, MOST_SETTINGS);
  const technique = models[0]?.technique;
  if (technique === undefined) return [];
  const catalogue = catalogueOf(technique);
  const name = JSON.stringify([
    like.map(([setting]) => setting),
    [...kinds].sort(),
    fewest,
    candidates.map((candidate) => candidate.map((mistake) => catalogue.indexOf(mistake))),
  ]);
  const known = chosen.get(technique) ?? new Map<string, readonly AnswerKey[]>();
  if (known.size > MOST_REMEMBERED) known.clear();
  const probes =
    known.get(name) ??
    choose(
      freshProblems(
        like.map(([, key]) => key),
        kinds,
        'probe',
        MOST_CONSIDERED,
      ),
      candidates,
      fewest,
    );
  chosen.set(technique, known.set(name, probes));
  return probes;
}

/** Generated problems with the settings of `models` in turn. They owe nothing to a set's seeds or operations. */
export function* freshProblems(
  models: readonly AnswerKey[],
  kinds: ReadonlySet<string> | undefined,
  seed: string,
  count: number,
): Generator<AnswerKey> {
  for (let number = 0; number < count; number++) {
    const like = models[number % models.length];
    if (like === undefined) return;
    const generated = generateOperations(like.technique, like.problem, {
      seed,
      number,
      length: PROBE_LENGTH,
      ranges: {},
    });
    const operations =
      Math.floor(number / models.length) % 2 === 0
        ? generated
        : withRunsReversed(generated, randomFrom([seed, number]));
    const problem = { ...like.problem, scoring: 'steps', limits: {} } as const;
    const key = keyWith(
      { technique: like.technique, problem },
      operations.filter(({ op }) => kinds?.has(op) ?? true),
    );
    if (key !== undefined) yield key;
  }
}

/** A generator has habits, such as freeing in the order of the requests, and two mistakes may agree under them. */
function withRunsReversed(operations: readonly AnyOperation[], random: Random): AnyOperation[] {
  const runs: AnyOperation[][] = [];
  for (const operation of operations) {
    const run = runs.at(-1);
    if (run?.[0]?.op === operation.op) run.push(operation);
    else runs.push([operation]);
  }
  return runs.flatMap((run) => (random.chance(50) ? run.reverse() : run));
}

export function operationKinds(keys: readonly AnswerKey[]): Set<string> {
  return new Set(keys.flatMap(({ problem }) => problem.operations.map(({ op }) => op)));
}

export function settingOf({ problem: { unit, config, fields, ties } }: AnswerKey): string {
  return JSON.stringify([unit, config, fields, ties]);
}

function choose(fresh: Iterable<AnswerKey>, candidates: readonly Explanation[], fewest: number): AnswerKey[] {
  const probes: AnswerKey[] = [];
  let untold: [Explanation, Explanation][] | undefined;
  for (const key of fresh) {
    untold ??= candidates.flatMap((candidate) =>
      neighboursOf(key, candidate).map((other): [Explanation, Explanation] => [candidate, other]),
    );
    const left: typeof untold = untold.filter(([candidate, other]) => !differ(key, candidate, other));
    const isTelling = left.length < untold.length;
    if (isTelling || (probes.length < fewest && candidates.some((candidate) => differ(key, candidate, []))))
      probes.push(key);
    untold = left;
    if (probes.length === MOST_PROBES || (probes.length >= fewest && untold.length === 0)) break;
  }
  return probes;
}

function neighboursOf({ technique, problem }: AnswerKey, candidate: Explanation): Explanation[] {
  const others = catalogueOf(technique).filter(
    ({ id, breaks, appliesTo }) =>
      appliesTo(problem) && candidate.some((own) => own.id !== id && own.breaks.some((rule) => breaks.includes(rule))),
  );
  return [[], ...others.map((other) => [other])];
}

function differ(key: AnswerKey, one: Explanation, other: Explanation): boolean {
  return firstDifference(key, other, one) < Infinity;
}
