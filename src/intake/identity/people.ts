import { groupBy } from '../../base/group-by.js';
import { nearest } from '../../base/words.js';
import { looseId } from '../roster/ids.js';
import type { Member } from '../roster/members.js';
import { firstFilled, link, mailboxOf } from './link.js';
import { nameFinder } from './names.js';
import type { Work } from './types.js';

/** One human being, with what the roster and the gradebook know. `rows` are those in the gradebook. */
export interface Person extends Member {
  /** The roster's line for them. */
  readonly listed?: Member;
}

/** `bridges` pair a roster's member with a gradebook's, where one submission is known to be both's. */
export function peopleOf(
  roster: readonly Member[],
  sheet: readonly Member[],
  bridges: readonly [Member, Member][],
): Person[] {
  const { links } = link(roster, sheet);
  const sure = roster.flatMap((member, at) =>
    links[at]?.isSure ? links[at].people.map((row): [Member, Member] => [member, row]) : [],
  );
  const pairs = new Map(oneToOne(sure));
  const taken = new Set(pairs.values());
  for (const [member, row] of oneToOne(bridges.filter(([member, row]) => !pairs.has(member) && !taken.has(row)))) {
    pairs.set(member, row);
    taken.add(row);
  }
  const listed = roster.map((member): Person => {
    const row = pairs.get(member);
    return {
      ...member,
      name: member.name ?? row?.name,
      ids: [...member.ids, ...(row?.ids ?? [])],
      groups: firstFilled(member.groups, row?.groups ?? []),
      rows: row?.rows ?? [],
      timing: member.timing ?? row?.timing,
      unnamed: member.unnamed ?? row?.unnamed,
      listed: member,
    };
  });
  return [...listed, ...sheet.filter((row) => !taken.has(row))];
}

function oneToOne(pairs: readonly [Member, Member][]): [Member, Member][] {
  const uses = groupBy(pairs.flat(), (member) => member);
  return pairs.filter((pair) => pair.every((member) => uses.get(member)?.length === 1));
}

/** With no list of the class, a submission is all that is known of a person. */
export function submitterOf({ key, id, name, layout, email }: Work): Person {
  const ids = [{ column: layout, value: id }, ...(email ? [{ column: 'email', value: email }] : [])];
  return { id: key, name, ids, groups: [], rows: [] };
}

export function knownIds({ ids }: Member): string[] {
  return [...new Set([...ids, ...ids.flatMap(mailboxOf)].map(({ value }) => value))];
}

/** Finds who an instructor means: by the id that we show, else by any other id, else by name. */
export class Directory<Entry extends { readonly id: string; readonly name?: string }> {
  private readonly byOwn: Map<string, Entry[]>;
  private readonly byAny: Map<string, { entry: Entry; id: string }[]>;
  private readonly called: (name: string) => Entry[];

  constructor(entries: readonly Entry[], idsOf: (entry: Entry) => readonly string[]) {
    this.byOwn = groupBy(entries, ({ id }) => id);
    this.byAny = groupBy(
      entries.flatMap((entry) => [entry.id, ...idsOf(entry)].map((id) => ({ entry, id }))),
      ({ id }) => looseId(id),
    );
    this.called = nameFinder(entries);
  }

  find(text: string): readonly Entry[] {
    const key = text.normalize('NFC');
    return firstFilled(this.byOwn.get(key) ?? [], this.holding(key), this.called(key));
  }

  holding(key: string): readonly Entry[] {
    return [...new Set(this.byAny.get(looseId(key))?.map(({ entry }) => entry))];
  }

  /** The sentence that follows "no one has this id". */
  advice(text: string): string {
    const near = nearest(
      text,
      [...this.byAny.values()].flat().map(({ id }) => id),
    );
    return near === undefined ? 'Use an id from grades.csv, the roster or the gradebook.' : `Did you mean "${near}"?`;
  }
}
