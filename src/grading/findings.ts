// What can be said about a student's answers beyond their marks.
import type { Attempt, Solver } from '../judge/attempt.js';
import { diagnose, type Finding } from '../judge/explaining/diagnose.js';
import { factsOf } from '../judge/explaining/facts.js';
import type { Detail, Report } from '../judge/result.js';

export type { Finding };

interface Findings {
  /** By problem id: the part of its result that says why it went wrong. */
  readonly findings: ReadonlyMap<string, Finding>;
  readonly details: Report['details'];
  /** The part of the report that is about no one problem. */
  readonly overview: Omit<Report, 'title' | 'student' | 'details'>;
}

export async function findingsOf(
  attempts: readonly Attempt[],
  solvers: ReadonlyMap<string, Solver>,
): Promise<Findings> {
  const failing = attempts.filter(({ verdict }) => verdict !== 'correct');
  return {
    findings: await diagnoseEachTechnique(attempts, solvers),
    details: new Map(failing.map((attempt) => [attempt.key.problem.id, detailOf(attempt)])),
    overview: {},
  };
}

async function diagnoseEachTechnique(
  attempts: readonly Attempt[],
  solvers: ReadonlyMap<string, Solver>,
): Promise<Map<string, Finding>> {
  const findings = new Map<string, Finding>();
  const failing = attempts.filter(({ verdict }) => verdict !== 'correct');
  for (const technique of new Set(failing.map(({ key }) => key.technique))) {
    const own = attempts.filter(({ key, verdict }) => key.technique === technique && verdict !== 'invalid-output');
    const [solve, another] = new Set(own.map(({ key }) => solvers.get(key.problem.id)));
    // Code that hit a limit may hit it on every probe, which costs much and tells nothing.
    const mayProbe = another === undefined && !own.some(({ verdict }) => verdict.endsWith('-limit'));
    for (const [id, finding] of await diagnose(own, mayProbe ? solve : undefined)) findings.set(id, finding);
  }
  return findings;
}

function detailOf({ key, marks, log, failure }: Attempt): Detail {
  const { personal: _secret, ...problem } = key.problem;
  return {
    problem,
    schema: key.technique.schema,
    initial: key.initial,
    steps: marks,
    facts: factsOf(key, marks),
    log,
    failure,
  };
}
