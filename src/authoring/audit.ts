import { sum } from '../../reference/core/numbers.js';
import { rounded } from '../base/rounding.js';
import { AnswerKey } from '../judge/answer-key.js';
import { type ProblemSet, totalPoints } from '../problems/problem.js';
import { asksFor, scoreWith, suggestProblem, usualMistakes } from './catching.js';
import { type IdleScore, idleScores } from './no-effort/play.js';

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
  readonly noEffort: readonly IdleScore[];
}

/** Runs every known mistake, and students who make no effort, against the problems of its technique. */
export async function auditProblems({ problems }: ProblemSet): Promise<Audit> {
  const keys = await Promise.all(problems.map((problem) => AnswerKey.of(problem)));
  const ids = new Set(problems.map(({ id }) => id.toLowerCase()));
  const mistakes: AuditedMistake[] = [];
  const notApplicable: string[] = [];
  const noEffort: IdleScore[] = [];
  for (const technique of new Set(keys.map((key) => key.technique))) {
    const own = keys.filter((key) => key.technique === technique);
    noEffort.push(...idleScores(own));
    for (const mistake of usualMistakes(technique)) {
      const scores = own.map((key) => scoreWith(key, mistake));
      const catching = own.filter((key, position) => scores[position] !== key.problem.points);
      const relevant = own.filter((key) => asksFor(key, mistake));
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
  return { caught: idsWhere(true), missed: idsWhere(false), notApplicable, mistakes, noEffort };
}
