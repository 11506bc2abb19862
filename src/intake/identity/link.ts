// The one rule by which anything is matched to a person: an exact match beats a loose one, and a loose one stands
// only if it is unique and nothing contradicts it.
import { groupBy } from '../../base/group-by.js';
import { type Column, type Id, IdIndex, isNumber, type Party, type Sought } from './columns.js';
import { isSameName, mayBeGroupName, nameFinder } from './names.js';

export interface Seeker extends Party {
  /** Text that may be a name, such as a folder's. Unlike `name`, it contradicts nothing. */
  readonly label?: string;
}

export interface Link<Person> {
  /** The one person if it is sure, and otherwise all whom the evidence points to. */
  readonly people: readonly Person[];
  readonly isSure: boolean;
  /** The person's id that was matched; absent if it was the name. */
  readonly by?: Id;
}

interface Hit<Person> extends Partial<Column> {
  readonly person: Person;
  readonly id: Id;
}

/** Matches each seeker to one of `people`. Also gives, by the seekers' column, the columns that hold the same numbers. */
export function link<Person extends Party>(
  seekers: readonly Seeker[],
  people: readonly Person[],
): { links: Link<Person>[]; columns: Map<string, Column[]> } {
  const index = new IdIndex(people);
  const called = nameFinder(people);
  const mailboxes = new IdIndex(people.map((person) => ({ person, ids: person.ids.flatMap(mailboxOf) })));
  const namesakes = seekers.map(({ name, label }) => called(name ?? label ?? ''));

  // Logins and addresses speak for themselves, so they come first and help to place the numbers.
  const columnsOf = (
    isWanted: (id: Id) => boolean,
    pointedAt: (at: number) => readonly Person[],
  ): Map<string, Column[]> => {
    const sought = seekers.flatMap(({ ids }, at) =>
      ids.filter(isWanted).map((id): Sought => ({ id, pointed: pointedAt(at) })),
    );
    return new Map(
      Array.from(
        groupBy(sought, ({ id }) => id.column),
        ([column, own]) => [column, index.columnsFor(own)],
      ),
    );
  };
  const isText = ({ value }: Id): boolean => !isNumber(value);
  const textColumns = columnsOf(isText, () => []);
  const byText = seekers.map(({ ids }) =>
    ids.filter(isText).map((id) => {
      const loose = [
        ...mailboxOf(id).flatMap(({ value }) => index.holding(value)),
        ...mailboxes.holding(id.value).map(({ person: { person }, id: held }) => ({ person, id: held })),
      ];
      return firstFilled(hitsIn(index, id, textColumns), index.holding(id.value), loose);
    }),
  );
  const columns = columnsOf(
    (id) => !isText(id),
    (at) => firstFilled(peopleOf(byText[at]?.flat() ?? []), namesakes[at] ?? []),
  );

  const byNumber = seekers.map(({ ids }) => ids.filter((id) => !isText(id)).map((id) => hitsIn(index, id, columns)));
  // Where two columns give one number to two people, a number that only one of them has proves nothing either.
  const disputed = new Set(
    byNumber
      .flat()
      .filter((own) => own.some((a) => own.some((b) => a.person !== b.person && a.column !== b.column)))
      .flatMap((own) =>
        own.flatMap(({ trust, column }) => (trust === 'issued' || trust === 'confirmed' ? [] : column)),
      ),
  );

  const links = seekers.map((seeker, at) => {
    const numbers = seeker.ids.filter((id) => !isText(id));
    const hits = [...(byNumber[at] ?? []), ...(byText[at] ?? [])].filter((own) => own.length > 0);
    const known = numbers.flatMap((id) => columns.get(id.column) ?? []);
    const [only, second] = hits.flat();
    if (only && !second && seeker.name === undefined && disputed.has(only.id.column))
      return { people: [only.person], isSure: false };
    return hits.length > 0 ? byIds(seeker, hits, namesakes[at] ?? [], known) : byName(namesakes[at] ?? [], known);
  });
  return { links, columns };
}

/** `hits` has a list for each of the seeker's ids that anyone holds. */
function byIds<Person extends Party>(
  { name, ids }: Seeker,
  hits: readonly (readonly Hit<Person>[])[],
  namesakes: readonly Person[],
  known: readonly Column[],
): Link<Person> {
  const issued = hits.flat().filter(({ trust }) => trust === 'issued');
  const agreed = peopleOf(hits.flat()).filter((person) => hits.every((own) => peopleOf(own).includes(person)));
  const holders = firstFilled(peopleOf(issued), agreed);
  const [person, second] = firstFilled(
    holders.filter((holder) => namesakes.includes(holder)),
    holders,
  );
  const hit = [...issued, ...hits.flat()].find((one) => one.person === person);
  if (person === undefined || second !== undefined || hit === undefined)
    return { people: peopleOf(hits.flat()), isSure: false };

  const sure = { people: [person], isSure: true, by: hit.id };
  if (hit.trust !== 'issued' && hasOtherNumber(person, known, ['issued'])) return { people: [], isSure: false };
  if (!name || (person.name && isSameName(name, person.name)) || (hit.trust === 'issued' && hit.id.issuer === 'canvas'))
    return sure;
  if (person.name && namesakes.length > 0) return { people: [...namesakes, person], isSure: false };
  if (!mayBeGroupName(name, person.name) || !isNumber(hit.id.value) || hit.isConfirmed) return sure;
  // A list may have its names in another script. But under another name, a number from Moodle may be a group's.
  const mayBeGroup = mayBeGroupName(name) || ids.some(({ issuer }) => issuer === 'moodle');
  return hit.trust === 'full' && !mayBeGroup ? sure : { people: [], isSure: false };
}

function byName<Person extends Party>(namesakes: readonly Person[], known: readonly Column[]): Link<Person> {
  const [only, second] = namesakes;
  const isSure =
    only !== undefined &&
    second === undefined &&
    !hasOtherNumber(only, known, ['issued', 'confirmed', 'full', 'likely']);
  return { people: namesakes, isSure };
}

/** For one who was not found by number: whether they have a number in a column where the seeker's should have been. */
function hasOtherNumber({ ids }: Party, known: readonly Column[], trusts: readonly Column['trust'][]): boolean {
  return known.some(({ column, trust }) => trusts.includes(trust) && ids.some((id) => id.column === column));
}

function hitsIn<Person extends Party>(
  index: IdIndex<Person>,
  id: Id,
  columns: ReadonlyMap<string, Column[]>,
): readonly Hit<Person>[] {
  const hits = (columns.get(id.column) ?? []).flatMap((found) =>
    index.holding(id.value).flatMap((holder) => (holder.id.column === found.column ? [{ ...holder, ...found }] : [])),
  );
  return firstFilled(
    hits.filter((hit) => hit.id.value === id.value),
    hits,
  );
}

/** The login at the start of an email address. */
export function mailboxOf(id: Id): Id[] {
  const [, value] = /^(.+)@/.exec(id.value) ?? [];
  return value === undefined ? [] : [{ ...id, value }];
}

function peopleOf<Person>(hits: readonly Hit<Person>[]): readonly Person[] {
  return [...new Set(hits.map(({ person }) => person))];
}

export function firstFilled<Item>(...lists: (readonly Item[])[]): readonly Item[] {
  return lists.find((list) => list.length > 0) ?? [];
}
