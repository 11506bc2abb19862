import { groupBy } from '../../base/group-by.js';
import { listed } from '../../base/words.js';
import type { Layout } from '../layout-names.js';
import type { ClassEntry } from '../layouts/types.js';
import { finder, formsAmong, looseName } from './ids.js';
import { type Member, readRoster } from './read.js';

/** Names the students, gives a group's work to each of its members, and adds those who handed in nothing. */
export function applyRoster(
  entries: readonly ClassEntry[],
  file: string,
  layout: Layout,
  warnings: string[],
): ClassEntry[] {
  const formsOf = formsAmong(layout === 'plain' ? entries.map(({ id }) => id) : []);
  const idsOf = ({ id }: ClassEntry): string[] => formsOf(id);
  const members = distinct(readRoster(file, layout, entries.flatMap(idsOf), warnings), warnings);
  const groups = groupBy(
    members.filter((member) => looseName(member.group)),
    (member) => looseName(member.group),
  );
  const byId = finder(members, (member) => member.id);
  const byOther = otherFinder(members);
  const groupOf = (entry: ClassEntry): Member[] | undefined => {
    // A platform's number for a group is not a student's, though it may equal one.
    if (entry.name !== undefined) return groups.get(looseName(entry.name));
    return idsOf(entry).some(byId) ? undefined : first(idsOf(entry), (id) => groups.get(looseName(id)));
  };

  const single = entries.filter((entry) => groupOf(entry) === undefined);
  const owners = new Map(single.map((entry) => [entry, first(idsOf(entry), byId)]));
  const served = new Set(owners.values());
  const strangers: string[] = [];
  const students = single.map((entry) => {
    const other = byOther(entry);
    const member = owners.get(entry) ?? (served.has(other) ? undefined : other);
    served.add(member);
    if (member === undefined) strangers.push(entry.id);
    return member?.name ? { ...entry, name: member.name } : entry;
  });
  if (strangers.length > 0) warnings.push(`Not on the roster, but graded: ${listed(strangers, 50)}.`);

  const own = new Set(served);
  for (const entry of entries) {
    const group = groupOf(entry) ?? [];
    const sharers = group.filter((member) => !own.has(member));
    if (sharers.length < group.length)
      warnings.push(`Some members of "${group[0]?.group}" have a submission of their own, and are graded on that.`);
    if (group.length > 0 && sharers.length === 0) students.push(entry);
    for (const member of sharers) {
      const notes = [...(entry.source.notes ?? []), `This is the work of the group "${member.group}".`];
      students.push({ ...studentOf(member), ...(entry.late && { late: true }), source: { ...entry.source, notes } });
      served.add(member);
    }
  }
  const absent = members.filter((member) => !served.has(member));
  if (strangers.length > 0 && absent.length > 0) {
    const ids = listed(
      absent.map(({ id }) => id),
      50,
    );
    warnings.push(
      `These get 0 for handing in nothing: ${ids}. Check that none is a submitter who is not on the roster.`,
    );
  }
  const source = { parts: [], refusal: 'Nothing was handed in.' };
  return [...students, ...absent.map((member) => ({ ...studentOf(member), source }))];
}

function studentOf({ id, name }: Member): { id: string; name?: string } {
  return { id, ...(name && { name }) };
}

/** Finds a submitter by a login, an email address or a name that only one member has. */
function otherFinder(members: readonly Member[]): (entry: ClassEntry) => Member | undefined {
  const aliases = members.flatMap((member) => {
    const forms = new Set(member.aliases.flatMap((alias) => [alias, alias.replace(/@.*/s, '')]));
    return [...forms].filter((alias) => /\D/.test(alias)).map((alias) => ({ alias, member }));
  });
  const byAlias = finder(aliases, ({ alias }) => alias);
  const byName = finder(members, (member) => member.name, looseName);
  return (entry) => byAlias(entry.id)?.member ?? byName(entry.name ?? entry.id);
}

/** A student in two sections is listed twice. */
function distinct(members: readonly Member[], warnings: string[]): Member[] {
  return Array.from(
    groupBy(members, (member) => member.id),
    ([id, alike]) => {
      const names = [...new Set(alike.map((member) => member.name))];
      if (names.length > 1)
        warnings.push(`The roster gives the id "${id}" to ${listed(names)}; only the first has a row.`);
      return alike[0];
    },
  );
}

function first<Value>(ids: readonly string[], find: (id: string) => Value | undefined): Value | undefined {
  return ids.map(find).find((value) => value !== undefined);
}
