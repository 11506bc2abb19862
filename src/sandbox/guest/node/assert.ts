import { inspect } from '../inspect.js';
import { isDeepEqual, isLooselyEqual } from './equal.js';

type Message = string | Error | undefined;
type Comparison = (actual: unknown, expected: unknown, message?: Message) => void;
/** What a call threw, in a list; or an empty list. */
type Caught = readonly unknown[];

class AssertionError extends Error {
  override name = 'AssertionError';
  readonly code = 'ERR_ASSERTION';

  constructor({ message, ...values }: { message?: string; actual?: unknown; expected?: unknown } = {}) {
    super(message);
    Object.assign(this, values);
  }
}

function fail(message: Message = 'Failed', actual?: unknown, expected?: unknown): never {
  throw message instanceof Error ? message : new AssertionError({ message, actual, expected });
}

function comparison(holds: (actual: unknown, expected: unknown) => boolean, relation: string): Comparison {
  return (actual, expected, message) => {
    if (!holds(actual, expected))
      fail(message ?? `Expected ${inspect(actual)} ${relation} ${inspect(expected)}`, actual, expected);
  };
}

/** An assertion and its opposite. */
function pair(holds: (actual: unknown, expected: unknown) => boolean, verb: string): [Comparison, Comparison] {
  return [comparison(holds, `to ${verb}`), comparison((a, b) => !holds(a, b), `not to ${verb}`)];
}

/** `expected` is a class, a pattern, a function that tests, or an object with some of the error's fields. */
function fits(error: unknown, expected: unknown): boolean {
  if (expected instanceof RegExp) return expected.test(String(error));
  if (typeof expected === 'function') {
    if (expected.prototype !== undefined && error instanceof expected) return true;
    return expected !== Error && !(expected.prototype instanceof Error) && expected(error) === true;
  }
  if (typeof expected !== 'object' || expected === null) return true;
  return [...Object.keys(expected), ...(expected instanceof Error ? ['name', 'message'] : [])].every((key) => {
    const [found, wanted] = [Object(error)[key], Reflect.get(expected, key)];
    return wanted instanceof RegExp && typeof found === 'string'
      ? wanted.test(found)
      : isDeepEqual(found, wanted, true);
  });
}

function caught(task: () => unknown): Caught {
  try {
    task();
    return [];
  } catch (error) {
    return [error];
  }
}

function rejection(task: unknown): Promise<Caught> {
  return Promise.resolve(typeof task === 'function' ? task() : task).then(
    () => [],
    (error: unknown) => [error],
  );
}

function expectError(errors: Caught, expected: unknown, message: Message): void {
  if (errors.length === 0) fail(typeof expected === 'string' ? expected : (message ?? 'Missing expected exception'));
  if (!fits(errors[0], expected)) fail(message ?? `Got another exception than expected: ${inspect(errors[0])}`);
}

function expectNoError(errors: Caught): void {
  if (errors.length > 0) fail(`Got unwanted exception: ${inspect(errors[0])}`);
}

const newOk = () =>
  function ok(value: unknown, message?: Message): void {
    if (!value) fail(message ?? `Expected a truthy value, but got ${inspect(value)}`, value, true);
  };

const [equal, notEqual] = pair(isLooselyEqual, 'equal');
const [strictEqual, notStrictEqual] = pair(Object.is, 'be');
const [deepEqual, notDeepEqual] = pair((a, b) => isDeepEqual(a, b, false), 'loosely deep-equal');
const [deepStrictEqual, notDeepStrictEqual] = pair((a, b) => isDeepEqual(a, b, true), 'deep-equal');
const [match, doesNotMatch] = pair((text, pattern) => (pattern as RegExp).test(text as string), 'match');

const shared = {
  ...{ AssertionError, fail, ok: newOk(), match, doesNotMatch },
  ...{ strictEqual, notStrictEqual, deepStrictEqual, notDeepStrictEqual },
  throws: (task: () => unknown, expected?: unknown, message?: Message) => expectError(caught(task), expected, message),
  doesNotThrow: (task: () => unknown) => expectNoError(caught(task)),
  rejects: async (task: unknown, expected?: unknown, message?: Message) =>
    expectError(await rejection(task), expected, message),
  doesNotReject: async (task: unknown) => expectNoError(await rejection(task)),
  ifError: (value: unknown) => expectNoError(value === undefined || value === null ? [] : [value]),
};

export const strict = Object.assign(newOk(), shared, {
  equal: strictEqual,
  notEqual: notStrictEqual,
  deepEqual: deepStrictEqual,
  notDeepEqual: notDeepStrictEqual,
});
Object.assign(strict, { strict });

export const assert = Object.assign(newOk(), shared, { equal, notEqual, deepEqual, notDeepEqual, strict });
