// The keys of an adjustments file. `docs/adjustments.schema.json` is made from this.
import {
  Number as NumberOf,
  type Static,
  String as StringOf,
  type TSchema,
  type TString,
  type TUnsafe,
  Unsafe,
} from '@sinclair/typebox';
import { Choice, Count, Fields, Optional } from '../../../reference/core/values.js';

export const NOBODY = 'nobody';

const AMOUNT = String.raw`^(100(\.0+)?|\d{1,2}(\.\d+)?) *%$|^\d+(\.\d+)? *points?$`;
const DURATION = String.raw`(\d+(\.\d+)? *(d|days?|h|hours?|m|mins?|minutes?) *)+`;
const TIME = String.raw`\d{4}-\d\d-\d\d([ T]\d\d?:\d\d(:\d\d(\.\d+)?)?( *(Z|UTC|[+-]\d\d(:?\d\d)?))?)?`;

const Text = (description: string, pattern?: string): TString =>
  StringOf({ description, minLength: 1, ...(pattern && { pattern }) });
const Amount = (what: string): TString =>
  Text(`${what}: a share of the points earned, such as 10%, or points, such as 2 points.`, AMOUNT);
/** Not split at spaces, as other lists are: ids and file names may hold them. */
const OneOrMore = (description: string): TUnsafe<string | (string | number)[]> =>
  Unsafe({ description, type: ['string', 'array'] });
const Mapping = <Value extends TSchema>(description: string, value: Value): TUnsafe<Record<string, Static<Value>>> =>
  Unsafe({ type: 'object', description, additionalProperties: value });
const Score = (description: string): ReturnType<typeof NumberOf> => NumberOf({ description, minimum: 0 });

const lateSchema = Fields({
  penalty: Optional(Amount('What late work loses, once')),
  perDay: Optional(Amount('What it loses for each day or part of a day')),
  cap: Optional(Amount('The most that it loses')),
  grace: Optional(Text('How late work may be at no cost, such as 15m, 2h or 1d.', `^${DURATION}$`)),
  due: Optional(
    Text('When the work was due, such as 2026-10-05 23:59, or with a zone 2026-10-05 23:59 -04:00.', `^${TIME}$`),
  ),
});

const studentSchema = Fields({
  score: Optional(Score('The final score. No late penalty is taken from it.')),
  problems: Optional(Mapping('Scores for single problems, by their ids.', Score("The problem's score."))),
  comment: Optional(Text("Shown on the student's page.")),
  extension: Optional(
    Unsafe<string | boolean>({
      type: ['string', 'boolean'],
      pattern: `^(${DURATION}|${TIME})$`,
      description: 'More time, such as 2d; a new due time, such as 2026-10-07 23:59; or true, for no penalty at all.',
    }),
  ),
  daysLate: Optional(Count('How many days late the work was, whatever the platform says; 0 if it was on time.')),
  file: Optional(OneOrMore('The file to grade, or a list of them.')),
});

export const adjustmentsSchema = Fields({
  version: Optional(Count('The version of this format.', { minimum: 1, maximum: 1 })),
  late: Optional(lateSchema),
  drop: Optional(OneOrMore('The problems that count for no one. The id of a generated block stands for all of it.')),
  attempt: Optional(Choice("Which of a student's attempts is graded. Default `last`.", ['last', 'best'])),
  submissions: Optional(
    Mapping('Whose each submission is, by its id.', OneOrMore(`A student's id, a list of them, or ${NOBODY}.`)),
  ),
  students: Optional(Mapping('Adjustments for single students, by any of their ids.', studentSchema)),
});

export type AdjustmentsFile = Static<typeof adjustmentsSchema>;
export type LatePolicy = Static<typeof lateSchema>;
export type StudentTerms = Static<typeof studentSchema>;

export function listOf(given: string | readonly unknown[] | undefined): string[] {
  return [given ?? []].flat().map((item) => String(item).trim());
}
