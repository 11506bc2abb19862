import { lifetimeFaults } from '../core/lifetimes.js';
import type { Fault } from '../core/technique.js';
import type { Config, Operation } from './schema.js';

export function checkConfig({ libraries }: Config): Fault[] {
  return libraries.flatMap(({ id }, position) =>
    libraries.findIndex((other) => other.id === id) < position
      ? [{ path: ['libraries', position, 'id'], message: `"${id}" is listed twice. Give this library another name.` }]
      : [],
  );
}

export function checkOperations(operations: readonly Operation[], config: Config): Fault[] {
  const known = config.libraries.map(({ id }) => id);
  const listsOf = new Map<string, readonly string[]>();
  const faults = lifetimeFaults(operations);
  operations.forEach((operation, index) => {
    const report = (key: string, message: string): void => void faults.push({ path: [index, key], message });
    const unknown = (name: string): string =>
      `There is no library "${name}". Add it to "config", or use one of ${known.join(', ')}.`;
    if (operation.op === 'free') {
      listsOf.delete(operation.id);
    } else if (operation.op === 'alloc') {
      listsOf.set(operation.id, operation.libraries);
      operation.libraries.forEach((name, position) => {
        if (operation.libraries.indexOf(name) < position) report('libraries', `"${name}" is listed twice. Remove one.`);
        else if (!known.includes(name)) report('libraries', unknown(name));
      });
    } else if (!known.includes(operation.library)) {
      report('library', unknown(operation.library));
    } else if (listsOf.get(operation.id)?.includes(operation.library) === false) {
      report('library', `"${operation.id}" does not list "${operation.library}". Add it to its "alloc".`);
    }
  });
  return faults;
}
