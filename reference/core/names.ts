import type { Fault } from './technique.js';

/** What an operation does to the name under `key`. */
export interface NameUse {
  readonly name: string;
  readonly effect: 'opens' | 'uses' | 'closes';
  /** Default `id`. */
  readonly key?: string;
}

export type Named = { readonly op: string; readonly id: string };

/** The usual life of a name: `alloc` opens it, `free` closes it, and any other operation needs it live. */
export function useOf({ op, id }: Named): NameUse {
  if (op === 'alloc') return { name: id, effect: 'opens' };
  return { name: id, effect: op === 'free' ? 'closes' : 'uses' };
}

/** Faults in the life of names: opened while live, or used while not. */
export function nameFaults<Operation>(
  operations: readonly Operation[],
  usesOf: (operation: Operation) => readonly NameUse[],
  liveAtStart: Iterable<string> = [],
  ifUnknown = 'was never requested. Request it first',
): Fault[] {
  const live = new Set(liveAtStart);
  const released = new Set<string>();
  const faults: Fault[] = [];
  operations.forEach((operation, index) => {
    for (const { name, effect, key = 'id' } of usesOf(operation)) {
      const report = (message: string): void => void faults.push({ path: [index, key], message });
      if (effect === 'opens') {
        if (live.has(name)) report(`"${name}" is still in use. Release it first, or choose another name.`);
        live.add(name);
      } else if (live.has(name)) {
        if (effect === 'closes' && live.delete(name)) released.add(name);
      } else if (!released.has(name)) {
        report(`"${name}" ${ifUnknown}, or correct the name.`);
      } else {
        report(`"${name}" was already released. Remove this operation, or correct the name.`);
      }
    }
  });
  return faults;
}

/** A, B, … Z, A2, B2, …, passing over those in `taken`. */
export function nameMaker(taken: Iterable<string | null> = []): () => string {
  const used = new Set(taken);
  let count = 0;
  const next = (): string => {
    const round = Math.floor(count / 26);
    const name = String.fromCharCode(65 + (count++ % 26)) + (round === 0 ? '' : round + 1);
    return used.has(name) ? next() : name;
  };
  return next;
}
