// Students who simulate nothing. Whatever a student's habit leaves open, they fill with the luckiest constant.
import type { AnyOperation, Values } from '../../../reference/core/technique.js';
import { isType, type Schema } from '../../../reference/core/values.js';
import type { AnswerKey } from '../../judge/answer-key.js';
import { propertyOf } from '../../problems/scalars.js';
import { nameOf } from '../../problems/short-form.js';

export interface IdleStudent {
  readonly id: string;
  readonly message: string;
  /** The part of each step that is not left to luck. */
  habit(key: AnswerKey, operation: AnyOperation): Values;
  /** Whether they have a constant for each kind of operation, and not one for all. */
  readonly readsKind?: true;
}

export const IDLE_STUDENTS: readonly IdleStudent[] = [
  { id: 'one-answer', message: 'Gives the same step for every operation.', habit: () => ({}) },
  {
    id: 'one-answer-per-kind',
    message: 'Gives the same step for every operation of a kind.',
    habit: () => ({}),
    readsKind: true,
  },
  { id: 'initial-state', message: 'Never leaves the initial state.', habit: (key) => key.initial },
  {
    id: 'refuses',
    message: 'Refuses every request, and changes nothing.',
    habit: (key) => ({ ...key.initial, ...outcomes(key, (_, schema) => refusalOf(schema)) }),
  },
  {
    id: 'echoes',
    message: "Copies the operation's own values into the step.",
    habit: (key, operation) => outcomes(key, (field, schema) => echoOf(field, schema, operation, key)),
  },
];

function outcomes(key: AnswerKey, valueFor: (field: string, schema: Schema) => unknown): Values {
  const { step } = key.technique.schema;
  const all = key.outcomeFields.map((field) => [field, valueFor(field, propertyOf(step, field) ?? {})]);
  return Object.fromEntries(all.filter(([, value]) => value !== undefined));
}

/** A choice of words, such as the kind of fault, is left to luck. */
function refusalOf(schema: Schema): unknown {
  if (schema.enum !== undefined) return undefined;
  if (isType(schema, 'null')) return null;
  return isType(schema, 'array') ? [] : isType(schema, 'boolean') ? false : undefined;
}

/** The operation's value of the same name, or else its first of the same kind: an address for an address. */
function echoOf(field: string, schema: Schema, operation: AnyOperation, { technique }: AnswerKey): unknown {
  if (field in operation) return operation[field];
  const wanted = schema.items ?? schema;
  const { properties = {} } = technique.schema.operations.find((one) => nameOf(one) === operation.op) ?? {};
  const isAlike = (given: Schema): boolean =>
    isType(wanted, String(given.type)) &&
    given.measure === wanted.measure &&
    !(given.const ?? given.enum ?? wanted.enum);
  const source = Object.entries(properties).find(([name, given]) => name in operation && isAlike(given));
  return source && (schema.items ? [operation[source[0]]] : operation[source[0]]);
}
