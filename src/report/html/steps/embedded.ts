// The steps as a student's page carries them, and as its script reads them.
import type { Unit, Values } from '../../../../reference/core/technique.js';
import type { Schema } from '../../../../reference/core/values.js';
import type { AnswerStep, MarkedStep } from '../../../judge/result.js';
import { drawnFields } from '../../values.js';
import { type Field, Series } from './packing.js';

/** `legal` is a wrong step whose choice was possible. */
export const STATUSES = ['right', 'follows', 'wrong', 'legal', 'missing', 'extra'] as const;
export type Status = MarkedStep['status'] | 'legal';

/** `why` holds positions in `sentences`. A part that the step lacks is 0. */
export type PackedStep = [
  status: number,
  operation: string,
  why: number[],
  expected: unknown[] | 0,
  actual: unknown[] | 0,
  unreadable?: AnswerStep['unreadable'],
];

export interface PackedProblem {
  readonly technique: string;
  readonly unit: Unit;
  readonly config: Values;
  readonly graded: readonly string[];
  /** The fields that describe the state. */
  readonly state: readonly string[];
  readonly followThrough: boolean;
  readonly operationCount: number;
  /** The index of the first step carried, and of the one to open at. */
  readonly from: number;
  readonly open: number;
  /** The expected state before the first step carried. */
  readonly before: unknown[];
  readonly steps: readonly PackedStep[];
}

export interface Embedded {
  /** What the answer is called: `Yours`. */
  readonly whose: string;
  readonly schemas: Record<string, { readonly config: Schema; readonly step: Schema }>;
  readonly sentences: readonly string[];
  readonly problems: readonly PackedProblem[];
}

export interface ShownStep {
  readonly number: number;
  readonly status: Status;
  readonly operation: string;
  readonly why: string;
  readonly before: Values;
  readonly expected?: Values;
  readonly actual?: Values;
  readonly unreadable?: AnswerStep['unreadable'];
}

export interface ShownProblem extends Omit<PackedProblem, 'steps' | 'before'> {
  readonly whose: string;
  readonly configSchema: Schema;
  readonly fields: readonly Field[];
  readonly steps: readonly ShownStep[];
}

/** The two series of a problem: all that is drawn of the expected steps, and what is graded of the answer's. */
export function seriesOf(fields: readonly Field[], graded: readonly string[]): [expected: Series, actual: Series] {
  return [new Series(fields), new Series(fields.filter(([field]) => graded.includes(field)))];
}

export function unpackProblem({ whose, schemas, sentences }: Embedded, problem: PackedProblem): ShownProblem {
  const { config = {}, step = {} } = schemas[problem.technique] ?? {};
  const fields = drawnFields({ config, step, operations: [], ranges: {} }, problem.graded);
  const [wanted, given] = seriesOf(fields, problem.graded);
  let state = wanted.unpack(problem.before);
  const steps = problem.steps.map(([code, operation, why, packed, answer, unreadable], position): ShownStep => {
    const [status = 'wrong', before] = [STATUSES[code], state];
    const expected = packed ? wanted.unpack(packed) : undefined;
    state = expected ?? state;
    return {
      number: problem.from + position + 1,
      status,
      operation,
      why: why.map((sentence) => sentences[sentence]).join('. '),
      before,
      expected,
      actual: answer ? given.unpack(answer) : status === 'right' ? expected : undefined,
      unreadable,
    };
  });
  return { ...problem, whose, configSchema: config, fields, steps };
}
