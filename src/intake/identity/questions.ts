import type { Claim } from './claims.js';
import { type Directory, knownIds, type Person } from './people.js';
import type { Doubt, Work } from './types.js';

const MOST_CHOICES = 3;
const MOST_NAMED = 6;

type Choice = Doubt['choices'][number];

/** Each kind of doubt in words, with the rulings that would settle it. */
export class Questions {
  constructor(
    private readonly directory: Directory<Person>,
    private readonly hasGroups: boolean,
  ) {}

  whichOf(works: readonly Work[], owners: readonly Person[], group?: string): Doubt {
    const whose = group === undefined ? named(owners) : `the group "${group}"`;
    return {
      text: `${works.map(shown).join(' and ')} may ${works.length > 2 ? 'all' : 'both'} be the work of ${whose}.`,
      choices: works.slice(0, MOST_NAMED).map((kept) => ({
        meaning: `To grade only ${shown(kept)}`,
        owners: works.map((work) => this.ruling(work, work === kept ? owners : [])),
      })),
    };
  }

  whichGroup(person: Person, claims: readonly Claim[]): Doubt {
    return {
      text: `${named([person])} is in more than one group that handed in work.`,
      choices: claims.map(({ work, owners }) => this.choice(`If it is ${shown(work)}`, work, owners.flat())),
    };
  }

  /** `pointed` are the readings that the evidence suggests, and `others` those who merely have no work. */
  whose({ work, owners: all, isJoint }: Claim, pointed: Claim['owners'], others: readonly Person[]): Doubt {
    const likely = new Set(pointed.flat());
    const unlikely = likely.size === 0 ? others : others.filter((person) => !likely.has(person));
    const readings = [...pointed, ...unlikely.slice(0, MOST_CHOICES).map((person) => [person])].slice(0, MOST_CHOICES);
    const joint = isJoint && all.length > 1 ? [all.flat()] : [];
    const choices = [...joint, ...readings].map((owners) =>
      this.choice(`If it is the work of ${named(owners)}`, work, owners),
    );
    const people = likely.size === 0 ? others : [...likely, ...unlikely];
    return {
      text: `It is not certain whose ${shown(work)} is. It may be the work of ${named(people, 'or')}.`,
      choices: [...choices, this.choice("If it is no student's", work, [])],
    };
  }

  whoElse(work: Work, owner: Person, others: readonly Person[]): Doubt {
    const choices = others
      .slice(0, MOST_CHOICES)
      .map((other) => this.choice(`If it is also the work of ${named([other])}`, work, [owner, other]));
    const why = this.hasGroups ? `No group is called "${work.name}".` : 'A roster with a "group" column would say.';
    return {
      text: `${shown(work)} was handed in by ${named([owner])} under another name, which may be a group's. It may also be the work of ${named(others, 'or')}. ${why}`,
      choices: [...choices, this.choice("If it is no one else's", work, [owner])],
    };
  }

  whetherSame(work: Work, owner: Person, twins: readonly Person[]): Doubt {
    const [own, other] = owner.listed ? ['roster', 'gradebook'] : ['gradebook', 'roster'];
    const choices = twins
      .slice(0, MOST_CHOICES)
      .map((twin) => this.choice(`If that is ${named([twin])}`, work, [twin]));
    return {
      text: `${shown(work)} is the work of ${named([owner])} of the ${own}, whom the ${other} may list as ${named(twins, 'or')}.`,
      choices: [...choices, this.choice(`If the ${other} does not list them`, work, [owner])],
    };
  }

  whetherMember(work: Work, members: readonly Person[], twins: readonly Person[]): Doubt {
    const choices = twins
      .slice(0, MOST_CHOICES)
      .map((twin) => this.choice(`If it is also the work of ${named([twin])}`, work, [...members, twin]));
    return {
      text: `${shown(work)} is a group's work. The roster and the gradebook do not agree on a member, who may be ${named(twins, 'or')}.`,
      choices: [...choices, this.choice("If it is no one else's", work, members)],
    };
  }

  private choice(meaning: string, work: Work, owners: readonly Person[]): Choice {
    return { meaning, owners: [this.ruling(work, owners)] };
  }

  /** Calls each person by an id that is no one else's. */
  private ruling({ key }: Work, owners: readonly Person[]): Choice['owners'][number] {
    const handleOf = (person: Person): string | undefined =>
      [person.id, ...knownIds(person)].find((id) => this.directory.find(id).every((found) => found === person));
    return [key, owners.map((person) => handleOf(person) ?? person.id)];
  }
}

function shown({ key, name }: Work): string {
  return name === undefined || name === key ? `"${key}"` : `"${key}" (${name})`;
}

function named(people: readonly Person[], word = 'and'): string {
  const names = people
    .slice(0, MOST_NAMED)
    .map(({ id, name }) => (name === undefined || name === id ? id : `${id} (${name})`));
  const last = people.length > MOST_NAMED ? `${people.length - MOST_NAMED} more` : names.pop();
  return names.length === 0 ? (last ?? '') : `${names.join(', ')} ${word} ${last}`;
}
