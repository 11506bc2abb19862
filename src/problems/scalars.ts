// Single values as people type them. Problem sets and students' answers are read by the same rules.
import { BYTES_IN } from '../../reference/core/numbers.js';
import type { Unit } from '../../reference/core/technique.js';
import type { Schema } from '../../reference/core/values.js';
import { fold } from '../base/words.js';

const QUANTITY = /^([+-]?\d+(?:\.\d+)?(?:e\+?\d+)?)\s*(?:([kmg])(?:i?b|i?bytes?)?|(b|bytes?))?$/i;
const HEXADECIMAL = /^0x[\da-f]+$/i;
export const UNIT_WORD = /^(?:[kmg](?:i?b|i?bytes?)?|b|bytes?)$/i;

/** The number that `text` stands for, in `unit`. It may be a fraction; undefined if it is no number. */
export function readNumber(text: string, schema: Schema, unit: Unit): number | undefined {
  const typed = text.trim().replace(/(?<=[\da-f])_(?=[\da-f])/gi, '');
  if (HEXADECIMAL.test(typed)) return Number(typed);
  const [, digits, prefix, bytes] = QUANTITY.exec(typed) ?? [];
  if (digits === undefined) return undefined;
  if (prefix === undefined && bytes === undefined) return Number(digits);
  if (schema.measure === undefined) return undefined;
  return (Number(digits) * BYTES_IN[(prefix?.toUpperCase() ?? 'B') as Unit]) / BYTES_IN[unit];
}

export function readFlag(text: string): boolean | undefined {
  const word = fold(text);
  if (['true', 'yes', 'on'].includes(word)) return true;
  return ['false', 'no', 'off'].includes(word) ? false : undefined;
}

export function readChoice(text: string, schema: Schema): string | undefined {
  const words = (schema.enum ?? []).filter((word) => word !== null);
  return words.find((word) => word === text) ?? words.find((word) => fold(word) === fold(text));
}

export function propertyOf(schema: Schema, key: string): Schema | undefined {
  return schema.properties !== undefined && Object.hasOwn(schema.properties, key) ? schema.properties[key] : undefined;
}
