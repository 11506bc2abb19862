import { format, shown } from './format.js';
import { inspect } from './inspect.js';
import type { Host } from './protocol.js';
import { table } from './table.js';

export { inspect };

export function createConsole(print: Host['print'], now: () => number): object {
  const counts = new Map<string, number>();
  const started = new Map<string, number>();
  let indent = '';
  let hasRoom = true;

  /** Once the log is full, nothing is formatted, so that printing costs no more work. */
  function write(text: () => string): void {
    if (hasRoom) hasRoom = print(`${indent}${text().replaceAll('\n', `\n${indent}`)}\n`) === true;
  }
  const log = (...values: unknown[]): void => write(() => format(values));
  const ignore = (): void => undefined;
  function group(...values: unknown[]): void {
    if (values.length > 0) log(...values);
    indent += '  ';
  }
  function timeLog(label = 'default', ...values: unknown[]): void {
    log('%s: %dms', label, now() - (started.get(label) ?? 0), ...values);
  }

  return {
    ...{ log, info: log, debug: log, warn: log, error: log, dirxml: log },
    ...{ clear: ignore, profile: ignore, profileEnd: ignore, timeStamp: ignore },
    ...{ group, groupCollapsed: group, timeLog, timeEnd: timeLog },
    groupEnd(): void {
      indent = indent.slice(2);
    },
    dir: (value: unknown, options?: { depth?: number | null }): void =>
      write(() => inspect(value, options?.depth === null ? Number.POSITIVE_INFINITY : options?.depth)),
    table: (data: unknown, columns?: string[]): void =>
      write(() => (typeof data === 'object' && data !== null ? table(data, columns) : shown(data))),
    trace: (...values: unknown[]): void => write(() => `Trace: ${format(values)}`),
    assert(holds: unknown, ...values: unknown[]): void {
      if (!holds) write(() => (values.length > 0 ? `Assertion failed: ${format(values)}` : 'Assertion failed'));
    },
    count(label = 'default'): void {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log('%s: %d', label, counts.get(label));
    },
    countReset: (label = 'default'): void => void counts.delete(label),
    time: (label = 'default'): void => void started.set(label, now()),
  };
}
