// `types/<technique>.d.ts`, from the technique's schemas.
import type { Schema } from '../../../reference/core/values.js';
import { nameOf } from '../../problems/short-form.js';
import { wrap } from '../../report/terminal/text.js';
import type { Part } from './plan.js';
import { inlineType } from './type-text.js';

const WIDTH = 110;

export function declarations(part: Part): string {
  const { name, summary, schema } = part.technique;
  const operations = schema.operations.map((operation) => ({
    operation,
    type: `${pascalCase(nameOf(operation))}Operation`,
  }));
  return `// ${summary} The rules are in README.md.

/** What \`solve\` receives. Defaults are filled in. */
export interface Problem {
  technique: "${name}";
  /** Every size and address, in and out, is a plain integer in this unit. */
  unit: "B" | "K" | "M" | "G";
  config: Config;
  operations: Operation[];
}

${interfaceOf('Config', configOf(part))}
/** Test \`op\` to tell them apart. */
export type Operation =
${operations.map(({ type }) => `  | ${type}`).join('\n')};

${operations.map(({ operation, type }) => interfaceOf(type, operation)).join('\n')}
${interfaceOf('Step', stepOf(part))}`;
}

/** Each policy option tells the rules of the values that the assignment uses. */
function configOf({ technique, policies }: Part): Schema {
  return withEachProperty(technique.schema.config, (option, schema) => {
    const rules = Object.entries(schema.policies ?? {})
      .filter(([value]) => policies.some((used) => used[option] === value))
      .map(([value, rule]) => `- \`${value}\`: ${rule}.`);
    const description = [`${schema.description} This assignment uses:`, ...rules].join('\n');
    return rules.length === 0 ? schema : { ...schema, description };
  });
}

/** A field is required only if every problem grades it. */
function stepOf({ technique, fields, shipped, hidden }: Part): Schema {
  const { step } = technique.schema;
  const markings = [...shipped.map(({ problem }) => problem), ...hidden];
  return {
    ...withEachProperty(step, (field, schema) =>
      fields.includes(field) ? schema : { ...schema, description: `Not graded. ${schema.description}` },
    ),
    description: 'What one operation did, and the state after it.',
    required: step.required?.filter((field) => markings.every((marking) => marking.fields.includes(field))),
  };
}

function withEachProperty(record: Schema, change: (key: string, property: Schema) => Schema): Schema {
  const entries = Object.entries(record.properties ?? {}).map(([key, property]) => [key, change(key, property)]);
  return { ...record, properties: Object.fromEntries(entries) };
}

/** The interface, followed by one for the rows of each of its tables. */
function interfaceOf(name: string, { description, properties = {}, required = [] }: Schema): string {
  const rows: string[] = [];
  const members = Object.entries(properties).flatMap(([key, property]) => {
    const type = inlineType(property, (record) => {
      const rowName = `${name === 'Step' ? '' : name}${pascalCase(key)}Row`;
      rows.push(interfaceOf(rowName, { ...record, description: `One row of \`${name}.${key}\`.` }));
      return rowName;
    });
    return [...docComment(property.description), `${key}${required.includes(key) ? '' : '?'}: ${type};`];
  });
  const lines = [...docComment(description), `export interface ${name} {`, ...members.map((line) => `  ${line}`), '}'];
  return [`${lines.join('\n')}\n`, ...rows].join('\n');
}

function docComment(text: string | undefined): string[] {
  if (text === undefined) return [];
  const lines = wrap(text, WIDTH);
  return lines.length === 1 ? [`/** ${text} */`] : ['/**', ...lines.map((line) => ` * ${line}`), ' */'];
}

function pascalCase(word: string): string {
  return word.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
}
