import { sum } from '../core/numbers.js';
import type { Fault } from '../core/technique.js';
import type { Config, Module } from './schema.js';

export function isResident({ parent }: Module): boolean {
  return parent === undefined;
}

export function totalSize(modules: readonly Module[]): number {
  return sum(modules.map(({ size }) => size));
}

/** The overlays from the top of the tree down to `id`; none for a resident module. It stops short of a cycle. */
export function pathTo(id: string | undefined, modules: readonly Module[]): Module[] {
  const named = (name: string | undefined): Module | undefined => modules.find((module) => module.id === name);
  const path: Module[] = [];
  for (let module = named(id); module && !isResident(module) && !path.includes(module); module = named(module.parent)) {
    path.unshift(module);
  }
  return path;
}

export function pathsOf(modules: readonly Module[]): Module[][] {
  return modules.map(({ id }) => pathTo(id, modules));
}

export function largestPath(modules: readonly Module[]): Module[] {
  return pathsOf(modules).reduce((largest, path) => (totalSize(path) > totalSize(largest) ? path : largest), []);
}

export function memoryNeeded(modules: readonly Module[]): number {
  return totalSize(modules.filter(isResident)) + totalSize(largestPath(modules));
}

export function startOf(module: Module, modules: readonly Module[]): number {
  const residents = modules.filter(isResident);
  if (isResident(module)) return totalSize(residents.slice(0, residents.indexOf(module)));
  return totalSize(residents) + totalSize(pathTo(module.parent, modules));
}

export function unknownModule(name: string, modules: readonly Module[]): string {
  return `There is no module "${name}". Add it to "modules", or use one of ${modules.map(({ id }) => id).join(', ')}.`;
}

export function checkConfig({ memory, modules }: Config): Fault[] {
  const faults: Fault[] = [];
  modules.forEach(({ id, parent }, position) => {
    const report = (key: string, message: string): void =>
      void faults.push({ path: ['modules', position, key], message });
    const isFirstOf = (names: readonly string[]): boolean =>
      modules.findIndex((other) => names.includes(other.id)) === position;
    if (!isFirstOf([id])) report('id', `"${id}" is listed twice. Give this module another name.`);
    if (parent !== undefined && !modules.some((other) => other.id === parent))
      report('parent', unknownModule(parent, modules));

    const path = pathTo(id, modules);
    const names = path.map((module) => module.id);
    if (path[0]?.parent === id && isFirstOf(names)) {
      const cycle = [...names.toReversed(), id].join(' under ');
      report('parent', `The overlays form a cycle: ${cycle}. Change or remove one "parent".`);
    }
  });
  const needed = memoryNeeded(modules);
  if (faults.length > 0 || needed <= memory) return faults;
  return [{ path: ['memory'], message: `The program needs ${needed} even with overlays. Give it at least that much.` }];
}
