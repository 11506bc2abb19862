// Finds the groups of a class by what their work is called.
import { groupBy } from '../../base/group-by.js';
import { GROUP_WORDS } from '../roster/headings.js';
import { looseId } from '../roster/ids.js';
import type { Member } from '../roster/members.js';
import { firstFilled } from './link.js';
import { looseName, wordsOf } from './names.js';

export interface Group<Person> {
  readonly name: string;
  readonly members: readonly Person[];
}

export class Groups<Person extends Pick<Member, 'groups'>> {
  private readonly alike: Map<string, Group<Person>[]>;
  private readonly byNumber: Map<string | undefined, Group<Person>[]>;

  constructor(people: readonly Person[]) {
    const memberships = people.flatMap((person) => person.groups.map((name) => ({ name, person })));
    const written = Array.from(
      groupBy(memberships, ({ name }) => name.toLowerCase().replace(/\s+/g, ' ')).values(),
      (own) => ({ name: own[0].name, members: [...new Set(own.map(({ person }) => person))] }),
    );
    // One list may call a group `1`, and the other `Team 1`.
    const numbered = groupBy(written, ({ name }) => groupNumber(name));
    numbered.delete(undefined);
    const groups = written.map(({ name, members }) => {
      const same = numbered.get(groupNumber(name)) ?? [];
      const isOne = same.length === 2 && same.some((group) => isBare(group.name));
      return { name, members: isOne ? [...new Set(same.flatMap((group) => group.members))] : members };
    });
    this.alike = groupBy(groups, ({ name }) => looseName(name));
    this.alike.delete('');
    this.byNumber = groupBy(groups, ({ name }) => groupNumber(name)?.replaceAll('.', ''));
    this.byNumber.delete(undefined);
  }

  /** Exactly, or else by its words. `isRunTogether` where the platform drops what parts them. */
  called(name: string, isRunTogether = false): readonly Group<Person>[] {
    const loose = this.alike.get(looseName(name)) ?? [];
    if (isRunTogether && loose.length > 0) {
      const numbers = loose.map((group) => groupNumber(group.name));
      return [...loose, ...this.numbered(name, true).filter((group) => !numbers.includes(groupNumber(group.name)))];
    }
    const sameWords = loose.filter((group) => wordsOf(group.name).join() === wordsOf(name).join());
    return firstFilled(
      sameWords.filter((group) => group.name === name),
      sameWords,
    );
  }

  /** `team1` finds the group `1`, and `1` finds `Team 1`. But `Team 1` and `Group 1` may be two things. */
  numbered(name: string, isRunTogether = false): readonly Group<Person>[] {
    const number = groupNumber(name);
    return (this.byNumber.get(number?.replaceAll('.', '')) ?? []).filter(
      (group) => (isBare(name) || isBare(group.name)) && (isRunTogether || groupNumber(group.name) === number),
    );
  }
}

/** Of a name that is a number such as `2` or `1.1`, alone or after a word for "group". */
export function groupNumber(name: string): string | undefined {
  const words = wordsOf(name);
  const parts = words.slice(GROUP_WORDS.has(words[0] ?? '') ? 1 : 0);
  return parts.length > 0 && parts.every((part) => /^\d+$/.test(part)) ? parts.map(looseId).join('.') : undefined;
}

function isBare(name: string): boolean {
  return !/\p{L}/u.test(name);
}
