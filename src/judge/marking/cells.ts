// The single values in which two steps differ.
import { dequal } from 'dequal';
import type { Values } from '../../../reference/core/technique.js';
import type { Schema } from '../../../reference/core/values.js';
import { isRecord } from '../../base/records.js';
import { propertyOf } from '../../problems/scalars.js';
import type { AnswerKey } from '../answer-key.js';
import { differingFields, itemKey, sameStep, sameValue } from '../compare.js';
import type { Cell } from '../result.js';

function differingCells(key: AnswerKey, fields: readonly string[], expected: Values, actual: Values): Cell[] {
  return fields.flatMap((field) => cellsIn([field], key.schemaOf(field), expected[field], actual[field]));
}

/** A state, and the row that describes it wrongly. */
export interface Misdescription {
  readonly meant: Values;
  readonly row: Values;
}

/** Whether `later` has no error but that of `first`, in its state or in a field that names the mistyped value. */
export function carriesOn(key: AnswerKey, first: Misdescription, later: Misdescription): boolean {
  const isNamedAsBefore = (field: string): boolean =>
    typeof later.meant[field] !== 'object' &&
    differingCells(key, key.stateFields, first.meant, first.row).some(
      ({ expected, actual }) => expected === later.meant[field] && actual === later.row[field],
    );
  const isStateRight = sameStep(key.stateFields, later.meant, later.row);
  return (
    (isStateRight || isSameSlip(key, first, later)) &&
    differingFields(key.outcomeFields, later.meant, later.row).every(isNamedAsBefore)
  );
}

/** A sum that is off stays off by as much. */
function isSameSlip(key: AnswerKey, first: Misdescription, later: Misdescription): boolean {
  const surplusIn = ({ meant, row }: Misdescription): string =>
    key.stateFields.map((field) => lengthOf(row[field]) - lengthOf(meant[field])).join();
  if (surplusIn(first) !== surplusIn(later)) return false;
  const effectOf = ({ path, expected, actual }: Cell): unknown => [
    path,
    typeof expected === 'number' && typeof actual === 'number' ? actual - expected : [expected, actual],
  ];
  const [cells = [], copies = []] = [first, later].map(({ meant, row }) =>
    differingCells(key, key.stateFields, meant, row),
  );
  // A field that is left out is no slip in copying, and earns nothing later.
  return cells.every(({ actual }) => actual !== undefined) && dequal(cells.map(effectOf), copies.map(effectOf));
}

/** The one value in `row` that stands in place of another of its kind, if nothing else differs. */
export function mistypedCell(key: AnswerKey, { meant, row }: Misdescription): Cell | undefined {
  const { fields } = key.problem;
  if (fields.some((field) => meant[field] !== undefined && lengthOf(meant[field]) !== lengthOf(row[field])))
    return undefined;
  const [cell, another] = differingCells(key, fields, meant, row);
  const isOfAKind = typeof cell?.expected === typeof cell?.actual && typeof cell?.actual !== 'object';
  return another === undefined && isOfAKind ? cell : undefined;
}

function lengthOf(value: unknown): number {
  return Array.isArray(value) ? value.length : 0;
}

function cellsIn(path: readonly string[], schema: Schema, expected: unknown, actual: unknown): Cell[] {
  if (sameValue(expected, actual)) return [];
  if (isRecord(expected) && isRecord(actual)) {
    return Object.keys(expected).flatMap((column) =>
      cellsIn([...path, column], propertyOf(schema, column) ?? {}, expected[column], actual[column]),
    );
  }
  if (!Array.isArray(expected) || !Array.isArray(actual)) return [{ path, expected, actual }];

  const isPositional = schema.orderBy === undefined && expected.length === actual.length;
  const notIn = (items: unknown[], others: unknown[]): unknown[] => {
    const keys = new Set(others.map((item) => itemKey(item, schema.items)));
    return items.filter((item) => !keys.has(itemKey(item, schema.items)));
  };
  const [wanted, given] = isPositional ? [expected, actual] : [notIn(expected, actual), notIn(actual, expected)];
  const cells =
    wanted.length === given.length
      ? wanted.flatMap((item, position) => cellsIn(path, schema.items ?? {}, item, given[position]))
      : [{ path, expected: wanted, actual: given }];
  return cells.length > 0 ? cells : [{ path, expected, actual }];
}
