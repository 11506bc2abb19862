// What the name of each submission says about whose it is.
import type { Handin } from '../layouts/types.js';
import { commonPrefixes, formsAmong } from '../roster/ids.js';
import type { Member } from '../roster/members.js';
import { type Column, type Id, IdIndex, isNumber, isSerial } from './columns.js';
import { type Group, Groups, groupNumber } from './groups.js';
import { firstFilled, type Link, link, type Seeker } from './link.js';
import { mayBeGroupName, nameFinder, namesFit } from './names.js';

export interface Evidence<Person> {
  /** Each is one reading: a person, or the members of a group. */
  readonly owners: readonly (readonly Person[])[];
  /** `sure`: the first reading is right. `among`: one of them is. `open`: it may also be anyone else's. */
  readonly reach: 'sure' | 'among' | 'open';
  readonly by?: Id;
  readonly group?: string;
  /** It names several students, and so may be the work of them all. */
  readonly isJoint?: boolean;
}

const MOST_PIECES = 16;

/** Also gives the columns that hold Canvas's user ids. */
export function evidenceFor<Person extends Member>(
  handins: readonly Handin[],
  people: readonly Person[],
): { evidence: Evidence<Person>[]; canvasColumns: string[] } {
  const index = new IdIndex(people);
  const called = nameFinder(people);
  const all = new Groups(people);
  const prefix = bestPrefix(handins, (id) => index.holding(id).length + called(id).length + all.called(id).length > 0);
  const shortId = ({ layout, id }: Handin): string =>
    layout === 'plain' && id.startsWith(prefix) ? id.slice(prefix.length) : id;
  // Under blind marking, Moodle calls everyone "Participant".
  const isBlind = new Set(people.map(({ unnamed }) => unnamed));
  const seekers = handins.map((handin): Seeker => {
    const { layout, name, email } = handin;
    const own = { column: layout, value: shortId(handin), issuer: layout === 'plain' ? undefined : layout };
    const ids = [own, ...(email ? [{ column: 'email', value: email }] : [])];
    // A group's number is no person's. Canvas, though, files a group's work under one member's id.
    if (
      layout === 'moodle' &&
      name !== undefined &&
      all.called(name).length + all.numbered(name).length > 0 &&
      called(name).length === 0
    )
      return { ids: [] };
    return { ids, name: isBlind.has(name) ? undefined : name, label: layout === 'plain' ? own.value : undefined };
  });
  const { links, columns } = link(seekers, people);

  const formsOf = formsAmong(handins);
  const labelsOf = (handin: Handin): string[] => [
    ...(handin.name === undefined ? [] : [handin.name]),
    ...(isSerial({ issuer: handin.layout }) ? [] : [shortId(handin), handin.id]),
  ];
  const groupsFor = (handin: Handin): readonly Group<Person>[] =>
    firstFilled(...labelsOf(handin).map((text) => all.called(text, handin.layout === 'canvas')));
  const numberedFor = (handin: Handin): readonly Group<Person>[] =>
    firstFilled(...labelsOf(handin).map((text) => all.numbered(text, handin.layout === 'canvas')));
  // A number that is no group's shows that the numbers count something else: students, or who knows what.
  const others = handins.flatMap((handin, at) =>
    labelsOf(handin).some(groupNumber) && groupsFor(handin).length + numberedFor(handin).length === 0
      ? [links[at]?.isSure === true && handin.name === undefined]
      : [],
  );
  const [countsStudents, countsUnknown] = [others.includes(true), others.includes(false)];

  const evidence = handins.map((handin, at): Evidence<Person> => {
    const { layout, name } = handin;
    const found: Link<Person> = links[at] ?? { people: [], isSure: false };
    const [person] = found.people;
    const isOwn =
      found.isSure &&
      (layout === 'gradescope' || (name !== undefined && person?.name !== undefined && namesFit(name, person.name)));
    // An id that a group's members share, such as their repository's name, is the group's.
    const shared = (found.people.length > 1 ? formsOf(handin) : [])
      .flatMap((form) => all.called(form))
      .filter(({ members }) => layout === 'plain' && found.people.every((one) => members.includes(one)));
    const named = isOwn ? [] : firstFilled(groupsFor(handin), shared);
    const groups = firstFilled(named, isOwn || (found.isSure && countsStudents) ? [] : numberedFor(handin));
    // One name that fits both a student and a group.
    if (name === undefined && person !== undefined && groups.length > 0 && shared.length === 0) {
      const teams = groups.map(({ members }) => members).filter((team) => team.length > 1 || team[0] !== person);
      const alone = found.people.map((one) => [one]);
      return teams.length === 0 && found.isSure
        ? { owners: alone, reach: 'sure', by: found.by }
        : { owners: [...teams, ...alone], reach: 'among' };
    }
    const [group, another] = firstFilled(
      groups.filter(({ members }) => found.isSure && members.some((one) => one === person)),
      groups,
    );
    if (another !== undefined) return { owners: groups.map(({ members }) => members), reach: 'among' };
    // The one who handed it in is not listed in that group.
    if (group !== undefined && found.isSure && person !== undefined && !group.members.includes(person))
      return { owners: [[person, ...group.members], group.members, [person]], reach: 'among' };
    const isByNumber = named.length === 0 || (group !== undefined && isNumber(group.name));
    if (group !== undefined && isByNumber && countsUnknown) return { owners: [group.members], reach: 'open' };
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
  const isJoint = mentioned.length > 1 && spans.every((span) => called(span).length < 2);
  return { owners: mentioned.map((person) => [person]), reach: proof ? 'sure' : 'open', by: proof?.id, isJoint };
}
