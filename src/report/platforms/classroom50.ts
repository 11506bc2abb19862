import { sum } from '../../../reference/core/numbers.js';
import { scaled } from '../../base/rounding.js';
import type { Report } from '../../judge/result.js';
import { jsonLines } from '../json.js';
import { drawWithin, type Entry } from './entries.js';
import type { Host } from './host.js';

/** The tests become a table in a GitHub release, whose text may have 125,000 characters. */
const MOST_BYTES = 120_000;
/** Scores must be integers. In whole points, a problem worth 1 would lose all its partial credit. */
const UNITS_IN_A_POINT = 100;
const NEEDED = ['CLASSROOM', 'ASSIGNMENT', 'SUBMISSION_TAG', 'COMMIT_URL', 'RELEASE_URL'];
const STAND_IN = 'local';

export function render(report: Report, { env, warn }: Host): string {
  const unset = NEEDED.filter((name) => !env[name]);
  if (unset.length > 0)
    warn(`Warning: Classroom 50 sets ${unset.join(', ')}. Without them, this result is only a preview.`);
  const { problems, score } = report.student;
  const totals = (scored: readonly Units[]): Units => ({
    score: sum(scored.map((units) => units.score)),
    'max-score': sum(scored.map((units) => units['max-score'])),
  });
  const result = (scored: readonly Units[], tests: readonly object[]): string =>
    `${jsonLines({ schema: 'classroom50/result/v1', ...identity(env), ...totals(scored), tests }, 2)}\n`;

  // Classroom 50 records its own errors in this way: no tests, and nothing to be out of.
  if (score === null) return result([], []);
  const scored = problems.map(inUnits);
  return drawWithin(MOST_BYTES, report, (entries) =>
    result(
      scored,
      entries.map(({ name, verdict, outcome, explanation }, position) => ({
        'test-name': name,
        passed: verdict === 'correct',
        // The last entry may stand for all the problems that remain.
        ...totals(scored.slice(position, position === entries.length - 1 ? undefined : position + 1)),
        message: outcome,
        output: explanation,
      })),
    ),
  );
}

interface Units {
  readonly score: number;
  readonly 'max-score': number;
}

function inUnits({ score, maxScore }: Pick<Entry, 'score' | 'maxScore'>): Units {
  if (maxScore === 0) return { score: 0, 'max-score': 0 };
  const full = Math.max(1, Math.round(maxScore * UNITS_IN_A_POINT));
  return { score: scaled(score ?? 0, maxScore, full, 0), 'max-score': full };
}

function identity(env: Host['env']): object {
  const submission = env.SUBMISSION_TAG || `submit/${STAND_IN}`;
  const commit = env.COMMIT_URL || STAND_IN;
  // The tag holds the time of the submission, which a regrade must not move.
  const [, day = '1970-01-01', time = '00-00-00'] = /(\d{4}-\d\d-\d\d)T(\d\d-\d\d-\d\d)Z/.exec(submission) ?? [];
  return {
    classroom: env.CLASSROOM || STAND_IN,
    assignment: env.ASSIGNMENT || STAND_IN,
    assignment_type: env.ASSIGNMENT_TYPE || 'individual',
    owner: env.OWNER || env.USERNAME || STAND_IN,
    submission,
    commit,
    release: env.RELEASE_URL || STAND_IN,
    review: env.REVIEW_URL || commit,
    datetime: `${day}T${time.replaceAll('-', ':')}Z`,
  };
}
