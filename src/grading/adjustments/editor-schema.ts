import { isRecord } from '../../base/records.js';
import { jsonLines } from '../../report/json.js';
import { adjustmentsSchema } from './schema.js';

/** The JSON Schema of an adjustments file as it is typed, where an id such as `102` is a number. */
export function adjustmentsSchemaText(): string {
  const asTyped = (_key: string, value: unknown): unknown =>
    isRecord(value) && [value.type].flat().includes('string') && !value.pattern && !value.enum
      ? { ...value, type: [value.type, 'number'].flat() }
      : value;
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'memjudge adjustments',
    ...adjustmentsSchema,
  };
  return `${jsonLines(JSON.parse(JSON.stringify(schema, asTyped)), 6)}\n`;
}
