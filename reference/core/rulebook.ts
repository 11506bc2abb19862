// The few rules of a technique, by which the judge says what is wrong with any answer.

/** One step of a student's, with all that is known about the moment before it. */
export interface Scene<Config, Operation, Step> {
  readonly config: Config;
  readonly operation: Operation;
  readonly operations: readonly Operation[];
  /** The position of `operation` in them. */
  readonly index: number;
  /** The student's own state before the step. Without `expected` it is their previous row, and may be impossible. */
  readonly before: Partial<Step>;
  /** The graded fields that the student gave. */
  readonly actual: Partial<Step>;
  /** What the rules make of `before`, with every field. Absent where the student's state cannot be rebuilt. */
  readonly expected?: Partial<Step>;
  same(a: unknown, b: unknown): boolean;
  /** A size with its unit: `64K`. */
  amount(size: number): string;
}

/** The step may break this rule or a later one, and it cannot be told which. */
export const UNSURE = null;

/**
 * True if the rule is kept; undefined if it is not at stake, or the graded fields do not show it. If it is broken, a
 * clause that completes "At step 4 …", or else the field that is wrong.
 */
export type Ruling = true | undefined | typeof UNSURE | string | { readonly field: string };

/** The rules are asked in order, so each may take it that those before it were kept. */
export interface Rule<Config, Operation extends { readonly op: string }, Step> {
  /** Unique within the technique; reports put the technique's name before it. */
  readonly id: string;
  /** Completes "… is wrong": `merging`. */
  readonly topic: string;
  /** Completes "in 9 of 12 …": `frees`. */
  readonly occasions: string;
  readonly rule: string;
  /** Where to look, never the solution. */
  readonly hint: string;
  /** The operations that it is about. Default: all. */
  readonly on?: readonly Operation['op'][];
  /** True if breaking it changes later steps. Once it has acted unseen, those cannot be judged. */
  readonly steers?: boolean;
  check(scene: Scene<Config, Operation, Step>): Ruling;
}

type Compared<Step> = Pick<Scene<unknown, unknown, Step>, 'actual' | 'expected' | 'same'>;

/** Whether those of `fields` that are graded are as the rules make them. */
export function agree<Step>({ actual, expected, same }: Compared<Step>, ...fields: (keyof Step & string)[]): Ruling {
  const shown = fields.filter((field) => expected?.[field] !== undefined && actual[field] !== undefined);
  if (shown.length === 0) return undefined;
  const field = shown.find((name) => !same(expected?.[name], actual[name]));
  return field === undefined || { field };
}

/** As `agree`, for one aspect of a field. */
export function agreeIn<Step, Field extends keyof Step & string>(
  { actual, expected, same }: Compared<Step>,
  field: Field,
  aspect: (value: Exclude<Step[Field], undefined>) => unknown,
): Ruling {
  const [wanted, given] = [expected?.[field], actual[field]];
  if (wanted === undefined || given === undefined) return undefined;
  type Value = Exclude<Step[Field], undefined>;
  return same(aspect(wanted as Value), aspect(given as Value)) || { field };
}

/** The first ruling that is not "kept", or else whether any is. */
export function allOf(...rulings: Ruling[]): Ruling {
  const notKept = rulings.filter((ruling) => ruling !== true && ruling !== undefined);
  return notKept.length > 0 ? notKept[0] : rulings.find((ruling) => ruling === true);
}

export function isBroken(ruling: Ruling): ruling is string | { readonly field: string } {
  return ruling !== true && ruling !== undefined && ruling !== UNSURE;
}

/** For a difference that has other possible causes. */
export function unlessKept(ruling: Ruling): Ruling {
  return isBroken(ruling) ? UNSURE : ruling;
}

export const isNull = (value: unknown): boolean => value === null;
