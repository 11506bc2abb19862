// What the name of each submission says about whose it is.
import { groupBy } from '../../base/group-by.js';
import type { Handin } from '../layouts/types.js';
import { commonPrefixes } from '../roster/ids.js';
import type { Member } from '../roster/members.js';
import { type Column, type Id, IdIndex, isNumber, isSerial } from './columns.js';
import { firstFilled, type Link, link, type Seeker } from './link.js';
import { looseName, mayBeGroupName, nameFinder, namesFit, wordsOf } from './names.js';

export interface Evidence<Person> {
  /** Each is one reading: a person, or the members of a group. */
  readonly owners: readonly (readonly Person[])[];
  /** `sure`: the first reading is right. `among`: one of them is. `open`: it may also be anyone else's. */
  readonly reach: 'sure' | 'among' | 'open';
  readonly by?: Id;
  readonly group?: string;
}

const MOST_PIECES = 16;

/** Also gives the columns that hold Canvas's user ids. */
export function evidenceFor<Person extends Member>(
  handins: readonly Handin[],
  people: readonly Person[],
): { evidence: Evidence<Person>[]; canvasColumns: string[] } {
  const index = new IdIndex(people);
  const called = nameFinder(people);
  const groupsOf = groupFinder(people);
  const prefix = bestPrefix(handins, (id) => index.holding(id).length + called(id).length + groupsOf(id).length > 0);
  const shortId = ({ layout, id }: Handin): string =>
    layout === 'plain' && id.startsWith(prefix) ? id.slice(prefix.length) : id;
  // Under blind marking, Moodle calls everyone "Participant".
  const isBlind = new Set(people.map(({ unnamed }) => unnamed));
  const seekers = handins.map((handin): Seeker => {
    const { layout, name, email } = handin;
    const own = { column: layout, value: shortId(handin), issuer: layout === 'plain' ? undefined : layout };
    const ids = [own, ...(email ? [{ column: 'email', value: email }] : [])];
    // A group's number is no person's. Canvas, though, files a group's work under one member's id.
    if (layout === 'moodle' && name !== undefined && groupsOf(name).length > 0 && called(name).length === 0)
      return { ids: [] };
    return { ids, name: isBlind.has(name) ? undefined : name, label: layout === 'plain' ? own.value : undefined };
  });
  const { links, columns } = link(seekers, people);

  const evidence = handins.map((handin, at): Evidence<Person> => {
    const { layout, name } = handin;
    const found: Link<Person> = links[at] ?? { people: [], isSure: false };
    const [person] = found.people;
    const isOwn =
      found.isSure &&
      (name === undefined || (person?.name !== undefined && namesFit(name, person.name)) || layout === 'gradescope');
    const groups = isOwn
      ? []
      : firstFilled(
          ...[name ?? '', ...(isSerial({ issuer: layout }) ? [] : [shortId(handin), handin.id])].map((text) =>
            groupsOf(text, layout === 'canvas'),
          ),
        );
    const [group, another] = firstFilled(
      groups.filter(({ members }) => found.isSure && members.some((one) => one === person)),
      groups,
    );
    if (another !== undefined) return { owners: groups.map(({ members }) => members), reach: 'among' };
    // The one who handed it in is not listed in that group.
    if (group !== undefined && found.isSure && person !== undefined && !group.members.includes(person))
      return { owners: [[person, ...group.members], group.members, [person]], reach: 'among' };
    if (group !== undefined) return { owners: [group.members], reach: 'sure', group: group.name };
    if (person === undefined && layout === 'plain') return mentionsIn(shortId(handin), index, called);
    const isExplained = found.people.some((one) => !mayBeGroupName(name, one.name));
    const reach = found.isSure ? 'sure' : isExplained ? 'among' : 'open';
    return { owners: found.people.map((one) => [one]), reach, by: found.by };
  });
  // With no names to confirm it, a column is taken for Canvas's only if its title allows that and every owner agrees.
  const agrees = (column: string): boolean =>
    handins.every(
      ({ layout, id }, at) =>
        layout !== 'canvas' ||
        index
          .holding(id)
          .some(
            (hit) =>
              hit.id.column === column &&
              evidence[at]?.reach === 'sure' &&
              evidence[at].owners[0]?.includes(hit.person),
          ),
    );
  const isCanvas = ({ column, trust }: Column): boolean =>
    trust === 'confirmed' || (/^("(canvas)?\W?(user)?\W?id"|column )/i.test(column) && agrees(column));
  return { evidence, canvasColumns: (columns.get('canvas') ?? []).filter(isCanvas).map(({ column }) => column) };
}

/** Cloned repositories are called `<assignment>-<login>`. The start without which the most of them are found. */
function bestPrefix(handins: readonly Handin[], isFound: (id: string) => boolean): string {
  const ids = handins.filter(({ layout }) => layout === 'plain').map(({ id }) => id);
  const found = (prefix: string): number =>
    ids.filter((id) => isFound(id.startsWith(prefix) ? id.slice(prefix.length) : id)).length;
  return commonPrefixes(ids).reduce((best, prefix) => (found(prefix) > found(best) ? prefix : best), '');
}

/** Finds groups by name: exactly, or else by its words. `isRunTogether` where the platform drops what parts them. */
function groupFinder<Person extends Member>(
  people: readonly Person[],
): (name: string, isRunTogether?: boolean) => readonly { name: string; members: Person[] }[] {
  const memberships = people.flatMap((person) => person.groups.map((name) => ({ name, person })));
  const groups = Array.from(
    groupBy(memberships, ({ name }) => name.toLowerCase().replace(/\s+/g, ' ')).values(),
    (own) => ({
      name: own[0].name,
      members: [...new Set(own.map(({ person }) => person))],
    }),
  );
  const alike = groupBy(groups, ({ name }) => looseName(name));
  alike.delete('');
  return (name, isRunTogether) => {
    const loose = alike.get(looseName(name)) ?? [];
    if (isRunTogether) return loose;
    const sameWords = loose.filter((group) => wordsOf(group.name).join() === wordsOf(name).join());
    return firstFilled(
      sameWords.filter((group) => group.name === name),
      sameWords,
    );
  };
}

/** Ids and names that stand within a longer name, as in `20240001_lab3`. Only a long id with digits is proof. */
function mentionsIn<Person extends Member>(
  text: string,
  index: IdIndex<Person>,
  called: (name: string) => Person[],
): Evidence<Person> {
  const pieces = [...text.matchAll(/[\p{L}\p{M}\p{N}]+/gu)].slice(0, MOST_PIECES);
  const spans = pieces.flatMap((from, at) =>
    pieces.slice(at).map((to) => text.slice(from.index, to.index + to[0].length)),
  );
  const isLong = (span: string): boolean => span.length >= 5 && /\d/.test(span);
  const hits = spans.flatMap((span) =>
    isNumber(span) && !isLong(span)
      ? []
      : index
          .holding(span)
          .filter(({ id }) => !isSerial(id))
          .map((hit) => ({ ...hit, isProof: isLong(span) && span !== text })),
  );
  const mentioned = [...new Set([...hits.map(({ person }) => person), ...spans.flatMap(called)])];
  const proof = mentioned.length === 1 ? hits.find(({ isProof }) => isProof) : undefined;
  return { owners: mentioned.map((person) => [person]), reach: proof ? 'sure' : 'open', by: proof?.id };
}
