import { format } from '../format.js';
import { inspect as show } from '../inspect.js';
import { isDeepEqual } from './equal.js';

type Callback = (error: unknown, value?: unknown) => void;
type Options = Record<string, { type?: string; default?: unknown }>;

/** Both `inspect(value, { depth })` and `inspect(value, showHidden, depth)`. */
function inspect(value: unknown, options?: { depth?: number | null } | boolean, last?: number | null): string {
  const depth = typeof options === 'object' ? options?.depth : last;
  return show(value, depth === null ? Number.POSITIVE_INFINITY : depth);
}

const is = (kind: new (...values: never[]) => unknown) => (value: unknown) => value instanceof kind;

export const types = {
  ...{ isDate: is(Date), isRegExp: is(RegExp), isMap: is(Map), isSet: is(Set), isPromise: is(Promise) },
  ...{ isNativeError: is(Error), isUint8Array: is(Uint8Array), isArrayBuffer: is(ArrayBuffer) },
  isTypedArray: is(Object.getPrototypeOf(Uint8Array)),
};

/** A program here has no arguments, so each option has its default. */
export function defaultArguments(options: Options = {}): object {
  const given = Object.entries(options).filter(([, option]) => option.default !== undefined);
  return { values: Object.fromEntries(given.map(([name, option]) => [name, option.default])), positionals: [] };
}

export const util = {
  inspect: Object.assign(inspect, { custom: Symbol.for('nodejs.util.inspect.custom'), defaultOptions: {} }),
  format: (...values: unknown[]) => format(values),
  formatWithOptions: (_options: unknown, ...values: unknown[]) => format(values),
  isDeepStrictEqual: (a: unknown, b: unknown) => isDeepEqual(a, b, true),
  isArray: Array.isArray,
  styleText: (_style: unknown, text: string) => text,
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is stripped
  stripVTControlCharacters: (text: string) => text.replace(/\x1b\[[\d;?]*[a-z]/gi, ''),
  debuglog: () => () => undefined,
  deprecate: (task: unknown) => task,
  inherits(child: { prototype: object }, parent: { prototype: object }): void {
    Object.setPrototypeOf(child.prototype, parent.prototype);
    Object.assign(child, { super_: parent });
  },
  promisify: (task: (...values: unknown[]) => void) =>
    task === setTimeout
      ? sleep
      : function (this: unknown, ...values: unknown[]): Promise<unknown> {
          return new Promise((resolve, reject) => {
            const done: Callback = (error, value) => (error ? reject(error) : resolve(value));
            task.call(this, ...values, done);
          });
        },
};

export function sleep(milliseconds?: number, value?: unknown): Promise<unknown> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds, value));
}
