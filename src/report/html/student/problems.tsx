import type { VNode } from 'preact';
import { causeOf } from '../../../judge/explaining/cause.js';
import type { FinalProblem, FinalReport } from '../../final-result.js';
import { showScore, VERDICT_WORDS } from '../../scores.js';
import type { Embedder } from '../steps/embedder.js';
import { explanationOf } from './explanation.js';

const MOST_OPENED = 3;

/** A row for each problem. Those with more to say unfold, and the first few with a cause of their own are open. */
export function problemsOf({ student, details }: FinalReport, embedder: Embedder): VNode[] {
  const causes = new Set<string>();
  return student.problems.map((problem) => {
    const { id, message } = problem;
    const detail = details.get(id);
    if (detail === undefined && message === undefined) return <div class="problem heading">{headingOf(problem)}</div>;
    const cause = causeOf(problem);
    const isOpen = !causes.has(cause) && causes.size < MOST_OPENED;
    causes.add(cause);
    return (
      <details class="problem" open={isOpen}>
        <summary class="heading">{headingOf(problem)}</summary>
        {explanationOf(problem, detail, embedder)}
      </details>
    );
  });
}

function headingOf(problem: FinalProblem): VNode[] {
  const { id, verdict, hidden, byClock, rawScore, firstWrongStep, diagnoses, brokenRules = [] } = problem;
  const [style, sign] =
    verdict === 'correct'
      ? ['right', '✓']
      : verdict === 'missing' || problem.score === null
        ? ['missing', '–']
        : ['wrong', '✗'];
  const remarks = [
    hidden && 'hidden problem',
    byClock && 'decided by the clock',
    rawScore !== undefined && 'score set by the instructor',
    firstWrongStep && `first wrong at step ${firstWrongStep}`,
    ...(diagnoses.length > 0 ? diagnoses : brokenRules).map((cause) => cause.id),
  ];
  return [
    <span class={`badge ${style}`}>{`${sign} ${VERDICT_WORDS[verdict]}`}</span>,
    <b>{id}</b>,
    <small>{remarks.filter(Boolean).join(' · ')}</small>,
    <span class="points">{showScore(problem)}</span>,
  ];
}
