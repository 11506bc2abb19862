import type { VNode } from 'preact';
import { counted } from '../../../base/words.js';
import type { ClassStatistics } from '../../class-statistics.js';
import { percentOf } from '../../scores.js';
import { Meter, prose } from '../text.js';

const MOST_HARD_PROBLEMS = 10;

interface Props {
  readonly statistics: ClassStatistics;
}

/** Ten bands of ten per cent, and one for full marks. */
export function Distribution({ statistics }: Props): VNode {
  const percentages = statistics.percentages();
  const counts = Array.from(
    { length: 11 },
    (_, band) => percentages.filter((percent) => Math.floor(percent / 10) === band).length,
  );
  const tallest = Math.max(1, ...counts);
  return (
    <section class="card distribution">
      <h2>Score distribution</h2>
      <ol class="histogram">
        {counts.map((count, band) => (
          <li
            aria-label={`${band === 10 ? '100%' : `${band * 10}% to under ${band * 10 + 10}%`}: ${counted(count, 'student')}`}
          >
            <b>{count}</b>
            <span style={`flex-grow:${(count / tallest).toFixed(4)}`} />
            <small>{band === 10 ? '100' : `${band * 10}+`}</small>
          </li>
        ))}
      </ol>
      <p class="muted">Students by percentage of the points.</p>
    </section>
  );
}

export function HardestProblems({ statistics }: Props): VNode {
  const problems = statistics.hardestProblems();
  return (
    <section class="card">
      <h2>Hardest problems</h2>
      {problems.length === 0 && <p class="muted">No answer was wrong.</p>}
      <ol class="ranking" id="hardest">
        {problems.slice(0, MOST_HARD_PROBLEMS).map(({ id, answered, correct, totalScore, maxScore }) => {
          const mean = percentOf({ score: totalScore / answered, maxScore }) ?? 0;
          return (
            <li>
              <b>{id}</b> <small>{`mean ${mean}% · ${correct} of ${answered} correct`}</small>
              <Meter percent={mean} />
            </li>
          );
        })}
      </ol>
      {problems.length > MOST_HARD_PROBLEMS && (
        <p class="muted">{`${counted(problems.length - MOST_HARD_PROBLEMS, 'easier problem')} also had wrong answers.`}</p>
      )}
    </section>
  );
}

export function Mistakes({ statistics }: Props): VNode {
  const mistakes = statistics.mistakes();
  return (
    <section class="card">
      <h2>Mistakes</h2>
      {mistakes.length === 0 && <p class="muted">No known mistake was found.</p>}
      <ol class="ranking" id="mistakes">
        {mistakes.map(({ id, message, students }) => (
          <li>
            <button type="button" data-search={id} title="List these students">
              {id}
            </button>{' '}
            <b>{counted(students, 'student')}</b>
            <Meter percent={(100 * students) / statistics.rows.length} />
            <p class="muted">{prose(message)}</p>
          </li>
        ))}
      </ol>
    </section>
  );
}
