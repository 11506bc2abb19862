// Keys that the answer has in place of those that it lacks.
import type { Values } from '../../../reference/core/technique.js';
import { isType, type Schema } from '../../../reference/core/values.js';
import { isRecord } from '../../base/records.js';
import { fold, shorten } from '../../base/words.js';
import type { AnswerKey } from '../answer-key.js';
import { lookUp } from './read-value.js';

const MOST_STRAY_KEYS = 12;
export const LONGEST_KEY = 40;

/** A way to get one field from a student's step, with what they must be told if it is the right one. */
export interface Mending {
  /** `habit` is equal where one habit shows in several fields. */
  readonly advice: readonly { readonly message: string; readonly habit?: unknown }[];
  valueIn(step: Values): unknown;
}

/** If no step has the field, each key that no step should have; and then the field itself. */
export function sourcesOf(key: AnswerKey, field: string, steps: readonly Values[]): Mending[] {
  const strays = isAbsent(field, steps) ? strayKeys(key.technique.schema.step, steps) : [];
  const told = (stray: string, more: string): Mending['advice'] => [
    { message: `You wrote ${asCode(stray)}; the field is \`${field}\`${more}.` },
  ];
  const opposites = isType(key.schemaOf(field), 'boolean') ? strays : [];
  return [
    ...strays.map((stray) => ({ advice: told(stray, ''), valueIn: (step: Values) => step[stray] })),
    ...opposites.map((stray) => ({
      advice: told(stray, ', which says the opposite'),
      valueIn: (step: Values) => (typeof step[stray] === 'boolean' ? !step[stray] : undefined),
    })),
    { advice: [], valueIn: (step) => lookUp(step, field) },
  ];
}

/** Gives each column that no row has the stray key that holds most of its values. */
export function withColumnsRenamed(key: AnswerKey, field: string, steps: readonly Values[], source: Mending): Mending {
  const { items = {} } = key.schemaOf(field);
  const rowsIn = (value: unknown): Values[] => (Array.isArray(value) ? value.filter(isRecord) : []);
  const given = steps.flatMap((step) => rowsIn(source.valueIn(step)));
  const expected = key.steps.slice(0, steps.length).flatMap((step) => rowsIn(step[field]));
  const unused = new Set(strayKeys(items, given));
  const renamed: [column: string, stray: string][] = [];
  for (const column of Object.keys(items.properties ?? {}).filter((name) => isAbsent(name, given))) {
    const values = new Set(expected.map((row) => JSON.stringify(row[column])));
    values.delete('null');
    const likeness = (stray: string): number =>
      new Set(given.map((row) => JSON.stringify(row[stray])).filter((value) => values.has(value))).size -
      new Set(given.map((row) => JSON.stringify(row[stray]))).size / 2;
    const [stray] = [...unused].sort((a, b) => likeness(b) - likeness(a));
    if (stray !== undefined && values.size > 0 && unused.delete(stray)) renamed.push([column, stray]);
  }
  if (renamed.length === 0) return source;
  const rename = (row: unknown): unknown =>
    isRecord(row) ? { ...row, ...Object.fromEntries(renamed.map(([column, stray]) => [column, row[stray]])) } : row;
  return {
    advice: [
      ...source.advice,
      ...renamed.map(([column, stray]) => ({
        message: `You wrote ${asCode(stray)} in \`${field}\`; the key is \`${column}\`.`,
      })),
    ],
    valueIn(step) {
      const value = source.valueIn(step);
      return Array.isArray(value) ? value.map(rename) : value;
    },
  };
}

export function isAbsent(name: string, records: readonly Values[]): boolean {
  return records.every((record) => lookUp(record, name) === undefined);
}

export function strayKeys({ properties = {} }: Schema, records: readonly Values[]): string[] {
  const known = new Set([...Object.keys(properties), 'why'].map(fold));
  const keys = new Set(records.flatMap((record) => Object.keys(record)));
  return [...keys].filter((name) => !known.has(fold(name))).slice(0, MOST_STRAY_KEYS);
}

function asCode(name: string): string {
  return `\`${shorten(name, LONGEST_KEY).replaceAll('`', "'")}\``;
}
