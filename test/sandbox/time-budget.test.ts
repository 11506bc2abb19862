// A made-up clock stands in for the sandbox, so that nothing here waits.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jobFor } from '../../src/grading/solver.js';
import { mostSecondsFor, TimeBudget } from '../../src/grading/time-budget.js';
import { AnswerKey } from '../../src/judge/answer-key.js';
import { setOf } from '../support/problems.js';
import { job, useSandbox } from './support.js';

async function keysOf(length, limits = '{}') {
  const { problems } = await setOf(`problems:
    - { id: p, technique: virtual-paging, config: { frames: 3 }, limits: ${limits}, generate: { seed: 1, count: 20, length: ${length} } }`);
  return Promise.all(problems.map((problem) => AnswerKey.of(problem)));
}
const SETS = [await keysOf(5), await keysOf(30), await keysOf(250)];
const STUCK = { needs: Infinity, isRight: false };

/** Runs a student who needs so many seconds on each problem, from two entry files, and then runs them some more. */
async function graded(keys, behaviours) {
  let now = 0;
  const budget = new TimeBudget(keys, () => now);
  const compile = async () => async (key, clock) => {
    const { needs, isRight } = behaviours[keys.indexOf(key)] ?? STUCK;
    const granted = Math.min(jobFor(key.problem).limits.seconds, clock?.grant() ?? Infinity);
    const steps = needs > granted ? undefined : key.steps.slice(isRight ? 0 : 1);
    now += Math.min(needs, granted);
    clock?.charge(Math.min(needs, granted), steps);
    return steps ? { steps } : { steps: [], failure: { verdict: 'time-limit', message: '', byClock: true } };
  };
  const solvers = [await budget.solverFrom(compile), await budget.solverFrom(compile)];
  const stopped = [];
  for (const [at, key] of keys.entries()) stopped.push((await solvers[at % 2](key)).failure !== undefined);
  let extra: unknown;
  for (let tries = 0; tries < 10; tries++) extra = await solvers[0](new AnswerKey(keys[0].problem, keys[0].technique));
  return { seconds: now, stopped, extra };
}

const twenty = (behaviour) => fc.array(behaviour, { minLength: 20, maxLength: 20 });
const upTo = (max) => fc.double({ min: 0, max, noNaN: true });

test('wrong or stuck code takes at most 80 s on 20 problems, and quick right answers among them stand', async () => {
  const wrong = fc.record({ needs: fc.oneof(upTo(70), fc.constant(Infinity)), isRight: fc.constant(false) });
  const quick = fc.record({ needs: upTo(0.5), isRight: fc.constant(true) });
  const property = fc.asyncProperty(fc.constantFrom(...SETS), twenty(fc.oneof(wrong, quick)), async (keys, all) => {
    const { seconds, stopped } = await graded(keys, all);
    expect(seconds).toBeLessThanOrEqual(80.001);
    expect(all.filter(({ isRight }, at) => isRight && stopped[at])).toEqual([]);
  });
  await fc.assert(property, { numRuns: 40 });
});

test("code that is always right has each problem's whole limit", async () => {
  for (const keys of SETS) {
    const slow = keys.map(({ problem }) => ({ needs: jobFor(problem).limits.seconds, isRight: true }));
    expect((await graded(keys, slow)).stopped).not.toContain(true);
  }
});

test('one endless loop leaves slow right answers their time', async () => {
  const { stopped } = await graded(SETS[1], [STUCK, ...Array(19).fill({ needs: 20, isRight: true })]);
  expect(stopped).toEqual([true, ...Array(19).fill(false)]);
});

test("an extra run that gets no time does not pass for the student's endless loop", async () => {
  const { seconds, extra } = await graded(SETS[1], []);
  expect(seconds).toBe(mostSecondsFor(SETS[1].map(({ problem }) => problem)));
  expect(extra).toMatchObject({ failure: { verdict: 'compile-error' } });
});

test('a problem that sets its seconds always gets them', async () => {
  const { stopped } = await graded(await keysOf(5, '{ seconds: 10 }'), Array(20).fill({ needs: 10, isRight: false }));
  expect(stopped).not.toContain(true);
});

const { compile } = useSandbox();

test('the sandbox charges a run before it grants the next, and marks what the clock decided', async () => {
  const program = await compile(`export function* solve(stuck) {
    yield 1; if (stuck) Array.prototype.indexOf.call({ length: 2 ** 50 }, 1); else for (;;); }`);
  const charged = [];
  const clock = { grant: () => (charged.length === 0 ? 0.1 : 60), charge: (_, steps) => charged.push(steps) };
  const [first, second] = await Promise.all([true, false].map((input) => program.run({ ...job({ input }), clock })));
  expect(first).toMatchObject({
    steps: [1],
    failure: { byClock: true, message: expect.stringMatching(/clock.*early/) },
  });
  expect(second.failure).toMatchObject({ verdict: 'time-limit', message: expect.stringContaining('units of work') });
  expect([second.failure.byClock, charged]).toEqual([undefined, [undefined, undefined]]);
});
