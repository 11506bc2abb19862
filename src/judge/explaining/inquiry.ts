import { sum } from '../../../reference/core/numbers.js';
import { groupBy } from '../../base/group-by.js';
import type { AnswerKey } from '../answer-key.js';
import { type Attempt, judge, type Produced, type Solver } from '../attempt.js';
import { catalogueOf, type KnownMistake } from '../catalogue.js';
import { firstDeparture } from '../reading/departure.js';
import { readAnswer } from '../reading/read-answer.js';
import { type Blame, blameIn } from './blame.js';
import {
  type Explanation,
  explains,
  explanationsOf,
  holdsElsewhere,
  isMistaken,
  isPartOf,
  partAtWork,
} from './explanations.js';
import { operationKinds, probesFor } from './probes.js';
import { accountsFor, refutes } from './within-rule.js';

/** Beside a second fault, a mistake must give this many errors; fewer fit by chance. */
const FEWEST_BREAKS = 3;
/** A set that shows this many errors has done the work of the further probes. */
const [FEWEST_PROBES, AMPLE_ERRORS] = [4, 16];

interface Probe {
  readonly key: AnswerKey;
  readonly produced: Produced;
  attempt?: Attempt;
}

function marked(probe: Probe): Attempt {
  probe.attempt ??= judge(probe.key, probe.produced);
  return probe.attempt;
}

/** Remembers what has been learnt of one student's program. */
export class Inquiry {
  private readonly blames = new Map<Attempt, Blame[]>();
  private readonly probed = new Map<AnswerKey, Probe>();

  constructor(
    private readonly attempts: readonly Attempt[],
    private readonly solve: Solver | undefined,
  ) {}

  blamesOf(attempt: Attempt): Blame[] {
    const blames = this.blames.get(attempt) ?? blameIn(attempt);
    this.blames.set(attempt, blames);
    return blames;
  }

  /** The mistakes, or pairs of them, that give every answer exactly and hold on fresh problems. */
  async wholeExplanations(groups: readonly Attempt[][]): Promise<Explanation[]> {
    const fitting = explanationsOf(groups);
    if (this.solve === undefined || fitting.length === 0) return this.unrefuted(fitting);
    const answers: Probe[][] = [];
    for (const group of groups)
      answers.push(await this.probe(group, fitting, sum(group.map(({ missteps }) => missteps.length))));
    // Nearly always they are just as foretold, and need no marking.
    const isForetold = ({ key, produced }: Probe): boolean => {
      const rows = readAnswer(key, produced.steps);
      return fitting.every((explanation) => firstDeparture(key, rows, explanation) === Infinity);
    };
    if (answers.flat().every(isForetold)) return fitting;
    const probes = answers.map((own) => own.map(marked));
    // The probes may bring out a second mistake that the set does not show; it is not named.
    const exact = explanationsOf(groups.map((group, position) => [...group, ...(probes[position] ?? [])]));
    if (exact.length > 0) return fitting.filter((explanation) => exact.some((whole) => isPartOf(explanation, whole)));
    return this.unrefuted(fitting).filter((explanation) =>
      groups.every((group, position) => {
        const atWork = partAtWork(explanation, (part) => explains(group, part));
        return !probes[position]?.some((probe) => refutes(probe, atWork));
      }),
    );
  }

  /** For each rule that the group breaks, the mistakes that account for every break. */
  async mistakesInEachRule(group: readonly Attempt[]): Promise<KnownMistake[][]> {
    const found: KnownMistake[][] = [];
    const breaksIn = (attempts: readonly Attempt[]): Blame[] =>
      attempts.flatMap((attempt) => this.blamesOf(attempt)).filter(({ broken }) => broken);
    for (const [rule, { length }] of groupBy(breaksIn(group), ({ broken }) => broken?.id ?? '')) {
      const suspects = group
        .slice(0, 1)
        .flatMap(({ key }) => catalogueOf(key.technique))
        .filter(({ breaks, appliesTo }) => breaks.includes(rule) && group.some(({ key }) => appliesTo(key.problem)))
        .map((mistake) => [mistake]);
      const fitting = suspects.filter((suspect) => this.holdsIn(group, suspect));
      const probes = fitting.length > 0 ? (await this.probe(group, fitting, length)).map(marked) : [];
      const breaks = length + breaksIn(probes).filter(({ broken }) => broken?.id === rule).length;
      const left =
        probes.length > 0 ? fitting.filter((suspect) => this.holdsIn(probes, suspect)) : this.unrefuted(fitting);
      if (breaks >= FEWEST_BREAKS) found.push(left.flat());
    }
    return found;
  }

  private holdsIn(attempts: readonly Attempt[], explanation: Explanation): boolean {
    return accountsFor(attempts, (attempt) => this.blamesOf(attempt), explanation);
  }

  private unrefuted(explanations: readonly Explanation[]): Explanation[] {
    return explanations.filter((explanation) => holdsElsewhere(explanation, this.attempts));
  }

  private async probe(group: readonly Attempt[], candidates: readonly Explanation[], errors: number): Promise<Probe[]> {
    const { solve } = this;
    if (solve === undefined) return [];
    const kinds = operationKinds(this.attempts.map(({ key }) => key));
    const models = this.attempts
      .filter((attempt) => group.includes(attempt) && isMistaken(attempt))
      .map(({ key }) => key);
    const answer = async (key: AnswerKey): Promise<Probe> => {
      const probe = this.probed.get(key) ?? { key, produced: await solve(key) };
      this.probed.set(key, probe);
      return probe;
    };
    return Promise.all(probesFor(models, kinds, candidates, errors >= AMPLE_ERRORS ? 1 : FEWEST_PROBES).map(answer));
  }
}
