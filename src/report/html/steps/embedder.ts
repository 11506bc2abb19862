import type { Detail, MarkedStep } from '../../../judge/result.js';
import { drawnFields, showOperation } from '../../values.js';
import { type Embedded, type PackedProblem, type PackedStep, STATUSES, seriesOf } from './embedded.js';

/** Of a longer answer, a page carries a window around the first wrong step. */
const MOST_STEPS = 100;
const STEPS_AHEAD = 20;
/** The window also closes, once past that step, when this many rows have been written. */
const MOST_ROWS = 5000;

/** Gathers the steps of one page. */
export class Embedder {
  private readonly schemas: Embedded['schemas'] = {};
  private readonly sentences = new Map<string, number>();
  readonly problems: PackedProblem[] = [];

  constructor(private readonly whose: string) {}

  /** `open` is the index of the step to show first. */
  add({ problem, schema, initial, steps }: Detail, open: number): PackedProblem {
    const { technique, unit, config, operations, fields: graded } = problem;
    this.schemas[technique] ??= { config: schema.config, step: schema.step };
    const [wanted, given] = seriesOf(drawnFields(schema, graded), graded);
    const from = Math.max(0, Math.min(open - STEPS_AHEAD, steps.length - MOST_STEPS));
    const before = wanted.pack(steps[from - 1]?.expected ?? initial);
    const packed: PackedStep[] = [];
    for (const mark of steps.slice(from, from + MOST_STEPS)) {
      const index = from + packed.length;
      if (index > open && wanted.weight + given.weight > MOST_ROWS) break;
      const { status, expected, actual } = mark;
      const operation = operations[index];
      const step: PackedStep = [
        codeOf(mark),
        operation ? showOperation(schema, operation, unit) : '',
        expected?.why.split('. ').map((sentence) => this.numberOf(sentence)) ?? [],
        expected ? wanted.pack(expected) : 0,
        actual && status !== 'right' ? given.pack(actual.values) : 0,
      ];
      if (actual?.unreadable) step.push(actual.unreadable);
      packed.push(step);
    }
    const added: PackedProblem = {
      technique,
      unit,
      config,
      graded,
      state: Object.keys(initial),
      followThrough: problem.scoring === 'follow-through',
      operationCount: operations.length,
      from,
      open,
      before,
      steps: packed,
    };
    this.problems.push(added);
    return added;
  }

  toJSON(): Embedded {
    const { whose, schemas, problems } = this;
    return { whose, schemas, problems, sentences: [...this.sentences.keys()] };
  }

  private numberOf(sentence: string): number {
    const known = this.sentences.get(sentence);
    if (known === undefined) this.sentences.set(sentence, this.sentences.size);
    return known ?? this.sentences.size - 1;
  }
}

function codeOf({ status, legal }: MarkedStep): number {
  return STATUSES.indexOf(status === 'wrong' && legal ? 'legal' : status);
}
