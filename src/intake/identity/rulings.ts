// The instructor's word on whose a submission is.
import { listed } from '../../base/words.js';
import { Directory, type Person } from './people.js';
import type { Rulings, Work } from './types.js';

/** `key` is what the instructor called the submission. */
export type RuledWorks = ReadonlyMap<Work, { readonly key: string; readonly ids: readonly string[] }>;

export function ruledWorks(works: readonly Work[], { owners, fault }: Rulings): RuledWorks {
  const directory = new Directory(
    works.map((work) => ({ work, id: work.key, name: work.name })),
    () => [],
  );
  const ruled = new Map<Work, { key: string; ids: readonly string[] }>();
  for (const [key, ids] of owners) {
    const found = directory.find(key);
    const [only, second] = found;
    if (only === undefined) fault(key, `There is no submission "${key}". ${directory.advice(key)}`);
    else if (second !== undefined)
      fault(key, `"${key}" could be ${listed(found.map(({ id }) => id))}. Use one of these.`);
    else if (ruled.has(only.work)) fault(key, `The submission "${only.id}" is given twice. Keep one.`);
    else ruled.set(only.work, { key, ids });
  }
  return ruled;
}

export function ruledOwners(
  ruled: RuledWorks,
  directory: Directory<Person>,
  { fault, isPartial }: Rulings,
): Map<Work, Person[]> {
  const owners = new Map<Work, Person[]>();
  const given = new Map<Person, Work>();
  for (const [work, { key, ids }] of ruled) {
    if (isPartial && ids.some((id) => directory.find(id).length === 0)) continue;
    const own: Person[] = [];
    for (const id of ids) {
      const [person, second] = directory.find(id);
      if (person === undefined) fault(key, `No student has the id "${id}". ${directory.advice(id)}`);
      else if (second !== undefined)
        fault(
          key,
          `More than one student is called "${id}". Use an id that only one has, or add such ids to the roster.`,
        );
      else if (given.has(person)) fault(key, `"${id}" is already given "${given.get(person)?.key}". Keep one.`);
      else {
        given.set(person, work);
        own.push(person);
      }
    }
    owners.set(work, own);
  }
  return owners;
}
