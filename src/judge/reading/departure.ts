import type { Values } from '../../../reference/core/technique.js';
import type { AnswerKey } from '../answer-key.js';
import { type KnownMistake, stepsWith } from '../catalogue.js';
import { differingFields, sameStep } from '../compare.js';
import type { AnswerStep } from '../result.js';
import { readAnswer } from './read-answer.js';

/** The position of the first row that a student who makes `mistakes` would not have given, or Infinity. */
export function firstDeparture(
  key: AnswerKey,
  rows: readonly (AnswerStep | undefined)[],
  mistakes: readonly KnownMistake[],
): number {
  let index = 0;
  for (const step of stepsWith(key, mistakes)) {
    if (index === rows.length) break;
    if (!isReadAs(key, step, rows[index]?.values ?? step)) return index;
    index++;
  }
  return Infinity;
}

/** An answer's lists were sorted when it was read, and a mistake's overlapping blocks may be in another order. */
function isReadAs(key: AnswerKey, step: Values, row: Values): boolean {
  const differing = differingFields(key.problem.fields, step, row);
  const mayBeOrder = (field: string): boolean => {
    const [made, given] = [step[field], row[field]];
    return Array.isArray(made) && Array.isArray(given) && made.length === given.length;
  };
  if (differing.length === 0) return true;
  return differing.every(mayBeOrder) && sameStep(differing, { ...step, ...readAnswer(key, [step])[0]?.values }, row);
}
