// From what was marked to a student's final result. No code is run here, so `merge` does it just as `grade` does.
import { KEPT_DIGITS, rounded, roundScore } from '../../base/rounding.js';
import { listed } from '../../base/words.js';
import {
  bestAttemptNote,
  betterAttemptNote,
  groupNote,
  lastAttemptNote,
  NOTHING_HANDED_IN,
  WHOSE_WORK,
} from '../../intake/notes.js';
import { totalOf } from '../../judge/marking/score.js';
import type { FinalProblem, FinalReport } from '../../report/final-result.js';
import { showScore } from '../../report/scores.js';
import type { Mark } from '../marks.js';
import { emptyReport, type SetOutline } from '../results.js';
import type { Plan } from '../tasks.js';
import { penaltyOn } from './lateness.js';
import { listOf } from './schema.js';

const WHETHER_ANY = "There is no grade yet: work that may be this student's has not been matched.";

interface Weighed {
  readonly at: number;
  readonly mark: Mark;
  readonly report: FinalReport;
}

/** `markOf` is asked only for the attempts that the choice needs. */
export async function finalReport(
  plan: Plan,
  set: SetOutline,
  markOf: (attempt: number) => Promise<Mark>,
): Promise<FinalReport> {
  const { attempts, isBest, isInDoubt } = plan;
  if (attempts.length === 0) {
    const report = emptyReport(plan.student, set, 'missing', isInDoubt ? WHETHER_ANY : NOTHING_HANDED_IN);
    const problems = report.student.problems.map((problem) => (isInDoubt ? { ...problem, score: null } : problem));
    return adjusted(plan, { report: { ...report, student: { ...report.student, problems } }, hasAnswer: false }, 0);
  }
  const [answered, blank]: [Weighed[], Weighed[]] = [[], []];
  for (let at = attempts.length - 1; at >= 0; at--) {
    if (attempts[at]?.isRuledOut) continue;
    const mark = await markOf(at);
    (mark.hasAnswer ? answered : blank).push({ at, mark, report: adjusted(plan, mark, at) });
    if (!isBest && answered[0] !== undefined && !mayBeSlip(answered[0].mark)) break;
  }
  // After a fault of the grader there is no telling which is best. In a tie, the later attempt stands.
  const worth = ({ report }: Weighed): number => report.student.score ?? Number.POSITIVE_INFINITY;
  const best = (answered.length > 0 ? answered : blank.slice(0, 1)).reduce((a, b) => (worth(b) > worth(a) ? b : a));
  const [last = best] = answered;
  if (isBest || best === last) return best.report;
  const { student } = last.report;
  const note = betterAttemptNote(best.at + 1, attempts[best.at]?.label ?? '', showScore(best.report.student));
  return { ...last.report, student: { ...student, notes: [...(student.notes ?? []), note] } };
}

/** Some problem has no answer that could be marked, so an earlier attempt may be the one that was meant. */
function mayBeSlip({ report }: Mark): boolean {
  return report.student.problems.some(({ verdict }) => !['correct', 'wrong', 'grader-error'].includes(verdict));
}

function adjusted(plan: Plan, { report, variant }: Mark, at: number): FinalReport {
  const { student, attempts, group, dropped, late: policy, terms, isInDoubt } = plan;
  const { lateness } = attempts[at] ?? {};
  const said = [
    ...(dropped.length > 0 ? [`Dropped for everyone: ${listed(dropped, 20)}.`] : []),
    ...(terms.file === undefined ? [] : [`The instructor chose ${listed(listOf(terms.file), 20)} to be graded.`]),
  ];
  const marked = report.student.problems.filter(({ id }) => !dropped.includes(id));
  const given = new Map(Object.entries(terms.problems ?? {}));
  const problems = marked.map((problem): FinalProblem => {
    const points = given.get(problem.id);
    if (points === undefined) return problem;
    const score = roundScore(points, problem.maxScore, KEPT_DIGITS);
    said.push(
      `The instructor set "${problem.id}" to ${showScore({ ...problem, score })}; it was marked ${showScore(problem)}.`,
    );
    return { ...problem, score, ...(score !== problem.score && { rawScore: problem.score }) };
  });

  const { score: rawScore, maxScore } = totalOf(marked);
  let { score } = totalOf(problems);
  if (terms.score !== undefined) {
    score = roundScore(terms.score, maxScore, KEPT_DIGITS);
    said.push(`The instructor set the score to ${showScore({ score, maxScore })}.`);
  } else if (policy !== undefined && lateness?.kind === 'late' && score !== null) {
    const { points, why } = penaltyOn(score, policy, lateness.days);
    const before = showScore({ score, maxScore });
    score = rounded(score - points);
    said.push(`${why}: ${before} becomes ${showScore({ score, maxScore })}.`);
  }
  if (lateness?.kind === 'extended') said.push('An extension was granted, so there is no late penalty.');
  else if (terms.extension)
    said.push(`An extension was granted${terms.extension === true ? '' : `: ${terms.extension}`}.`);

  const notes = [
    ...attemptNotes(plan, at),
    ...(group === undefined ? [] : [groupNote(group)]),
    ...(report.student.notes ?? []),
  ];
  const isOpen = isInDoubt && (attempts.length > 0 || score === null);
  return {
    ...report,
    student: {
      id: student.id,
      name: student.name,
      late: (lateness === undefined ? student.late : lateness.kind === 'late') || undefined,
      score,
      rawScore: score === rawScore ? undefined : rawScore,
      maxScore,
      adjustments: said.length > 0 ? said : undefined,
      comment: terms.comment,
      doubt: isOpen ? (attempts.length > 0 ? WHOSE_WORK : WHETHER_ANY) : undefined,
      variant: variant === student.id ? undefined : variant,
      notes: notes.length > 0 ? notes : undefined,
      problems,
    },
  };
}

function attemptNotes({ attempts, isBest, terms }: Plan, at: number): string[] {
  const [count, label = ''] = [attempts.length, attempts[at]?.label];
  if (count < 2) return [];
  if (isBest) return [bestAttemptNote(count, label)];
  if (at === count - 1) return [lastAttemptNote(count, label)];
  return [
    `Attempt ${at + 1} of ${count} (${label}) was graded, since no later one has ${terms.file === undefined ? 'an answer' : 'the chosen file'}.`,
  ];
}
