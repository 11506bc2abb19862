import { sum } from '../../reference/core/numbers.js';
import { rounded } from '../base/rounding.js';
import { AnswerKey } from '../judge/answer-key.js';
import { judge } from '../judge/attempt.js';
import { catalogueOf, type KnownMistake, stepsWith } from '../judge/catalogue.js';
import { sameStep } from '../judge/compare.js';
import { keyWith, shrink } from '../judge/explaining/shrink.js';
import { generateOperations } from '../problems/generate.js';
import { type ProblemSet, totalPoints } from '../problems/problem.js';
import { writeProblems } from '../problems/write.js';

const SEARCH = { problems: 120, length: 40, shrinkBudget: 300 };

interface AuditedMistake {
  readonly id: string;
  readonly message: string;
  /** What a student with this mistake alone would get on the problems of its technique. */
  readonly score: number;
  readonly maxScore: number;
  /** The problems on which it loses points. */
  readonly caughtBy: readonly string[];
  /** For a missed mistake: an entry for `problems:` that catches it, if one was found. */
  readonly suggestion?: string;
}

export interface Audit {
  readonly caught: readonly string[];
  readonly missed: readonly string[];
  /** Mistakes in rules that the set does not ask for. */
  readonly notApplicable: readonly string[];
  readonly mistakes: readonly AuditedMistake[];
}

/** Runs every known mistake against the problems of its technique. */
export async function auditProblems({ problems }: ProblemSet): Promise<Audit> {
  const keys = await Promise.all(problems.map((problem) => AnswerKey.of(problem)));
  const ids = new Set(problems.map(({ id }) => id.toLowerCase()));
  const mistakes: AuditedMistake[] = [];
  const notApplicable: string[] = [];
  for (const technique of new Set(keys.map((key) => key.technique))) {
    const own = keys.filter((key) => key.technique === technique);
    const usualForms = catalogueOf(technique).filter((mistake, position, all) => mistake.id !== all[position - 1]?.id);
    for (const mistake of usualForms) {
      const scores = own.map((key) => scoreWith(key, mistake));
      const catching = own.filter((key, position) => scores[position] !== key.problem.points);
      const relevant = own.filter((key) => mistake.appliesTo(key.problem) && !isFairTie(key, mistake));
      const model = catching[0] ?? relevant[0];
      if (model === undefined) {
        notApplicable.push(mistake.id);
        continue;
      }
      mistakes.push({
        id: mistake.id,
        message: mistake.describe(model.problem.config).message,
        score: rounded(sum(scores)),
        maxScore: totalPoints(own.map(({ problem }) => problem)),
        caughtBy: catching.map(({ problem }) => problem.id),
        ...(catching.length === 0 && { suggestion: await suggestProblem(mistake, relevant, ids) }),
      });
    }
  }
  const idsWhere = (isCaught: boolean): string[] =>
    mistakes.filter(({ caughtBy }) => caughtBy.length > 0 === isCaught).map(({ id }) => id);
  return { caught: idsWhere(true), missed: idsWhere(false), notApplicable, mistakes };
}

function scoreWith(key: AnswerKey, mistake: KnownMistake): number {
  return judge(key, { steps: [...stepsWith(key, [mistake])] }).score;
}

function isCaught(key: AnswerKey, mistake: KnownMistake): boolean {
  return judge(key, { steps: [...stepsWith(key, [mistake])] }).verdict !== 'correct';
}

/** On a problem that accepts any tie, another way of breaking ties is no mistake, whatever the operations. */
function isFairTie(key: AnswerKey, mistake: KnownMistake): boolean {
  if (key.problem.ties === 'strict') return false;
  const showing = [key, ...problemsLike([key])].filter((trial) =>
    [...stepsWith(trial, [mistake])].some(
      (step, index) => !sameStep(trial.problem.fields, trial.steps[index] ?? {}, step),
    ),
  );
  return showing.length > 0 && !showing.some((trial) => isCaught(trial, mistake));
}

/** Generated problems with the configs of `models`. */
function* problemsLike(models: readonly AnswerKey[]): Generator<AnswerKey> {
  for (let number = 0; number < SEARCH.problems; number++) {
    const model = models[number % models.length];
    if (model === undefined) return;
    const recipe = { seed: 'audit', number, length: SEARCH.length, ranges: {} };
    const key = keyWith(model, generateOperations(model.technique, model.problem, recipe));
    if (key !== undefined) yield key;
  }
}

async function suggestProblem(
  mistake: KnownMistake,
  models: readonly AnswerKey[],
  ids: Set<string>,
): Promise<string | undefined> {
  for (const key of problemsLike(models)) {
    if (!isCaught(key, mistake)) continue;
    const { problem, technique } = await shrink(key, (smaller) => isCaught(smaller, mistake), SEARCH.shrinkBudget);
    const name = `catches-${mistake.id.replace('/', '-')}`.slice(0, 60);
    let id = name;
    for (let number = 2; ids.has(id); number++) id = `${name}-${number}`;
    ids.add(id);
    const entry = { ...problem, id, title: undefined, points: 1 };
    return writeProblems([{ problem: entry, technique }]).replace(/^problems:\n/, '');
  }
  return undefined;
}
