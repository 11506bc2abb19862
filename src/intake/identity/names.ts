// Names as lists and platforms write them: `Ann Lee`, `Lee, Ann` and Canvas's `leeann` are one name.
import { groupBy } from '../../base/group-by.js';

/** Without case or accents. A run of digits is a word, so `Group 1.1` has other words than `Group 11`. */
export function wordsOf(name: string): string[] {
  return (
    name
      .normalize('NFD')
      .toLowerCase()
      .replace(/\p{M}/gu, '')
      .match(/\p{L}+|\p{N}+/gu) ?? []
  );
}

/** Letters and digits only. */
export function looseName(name: string): string {
  return wordsOf(name).join('');
}

export function isSameName(a: string, b: string): boolean {
  return compare(a, b).some(({ hasAll, hasOnly }) => hasAll && hasOnly);
}

/** True if one is the other with something left out, such as a middle name. */
export function namesFit(a: string, b: string): boolean {
  const [some, others] = [wordsOf(a), wordsOf(b)];
  const isLong = Math.min(some.join('').length, others.join('').length) >= 4;
  if (compare(a, b).some(({ hasAll, hasOnly }) => hasOnly || (hasAll && isLong))) return true;
  return some.every((word) => others.includes(word)) || others.every((word) => some.includes(word));
}

/** Whether work under `name` may be a group's, though it has the id of someone called `own`, or of no known name. */
export function mayBeGroupName(name: string | undefined, own?: string): boolean {
  if (name === undefined) return false;
  return own === undefined ? /\d|team|group/i.test(name) : !namesFit(name, own);
}

/** Finds all who have a given name. */
export function nameFinder<Person extends { readonly name?: string }>(
  people: readonly Person[],
): (name: string) => Person[] {
  const lettersOf = (name = ''): string => [...looseName(name)].sort().join('');
  const anagrams = groupBy(people, ({ name }) => lettersOf(name));
  anagrams.delete('');
  return (name) => (anagrams.get(lettersOf(name)) ?? []).filter((person) => isSameName(name, person.name ?? ''));
}

/** For each of the two, run together: whether it has all the words of the other, and whether it has nothing else. */
function compare(a: string, b: string): { hasAll: boolean; hasOnly: boolean }[] {
  if (looseName(a) === looseName(b)) return [{ hasAll: true, hasOnly: true }];
  const holds = (name: string, other: string): { hasAll: boolean; hasOnly: boolean } => {
    let [rest, hasAll] = [looseName(name), true];
    for (const word of wordsOf(other).sort((one, another) => another.length - one.length)) {
      hasAll &&= rest.includes(word);
      rest = rest.replace(word, ' ');
    }
    return { hasAll, hasOnly: rest.trim() === '' };
  };
  return [holds(a, b), holds(b, a)];
}
