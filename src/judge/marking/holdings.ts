import type { Values } from '../../../reference/core/technique.js';
import { isType, type Schema } from '../../../reference/core/values.js';
import { isRecord } from '../../base/records.js';
import type { AnswerKey } from '../answer-key.js';

/** Who holds how much in a state, wherever it lies: one text for each holder, equal for an equal owner and size. */
export function holdingsIn(key: AnswerKey, state: Values): string[] {
  return key.stateFields.flatMap((field) => holdings(key.schemaOf(field), state[field]));
}

function holdings(schema: Schema, value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => holdings(schema.items ?? {}, item));
  if (!isRecord(value)) return typeof value === 'string' && isName(schema) ? [value] : [];
  let [holder, sizes] = ['', ''];
  const listed: string[] = [];
  for (const [column, cellSchema] of Object.entries(schema.properties ?? {})) {
    const cell = value[column];
    if (typeof cell === 'string' && isName(cellSchema)) holder += cell;
    else if (cellSchema.measure === 'size') sizes += ` ${cell}`;
    else if (Array.isArray(cell) && isName(cellSchema.items ?? {})) listed.push(...holdings(cellSchema, cell));
    else if (Array.isArray(cell)) sizes += ` ${cell.length}`;
  }
  return holder === '' ? listed : [holder + sizes, ...listed];
}

function isName(schema: Schema): boolean {
  return isType(schema, 'string') && schema.enum === undefined;
}
