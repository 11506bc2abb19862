// Every system numbers people in its own way, so a number means nothing until we know which column it is from.
import { groupBy } from '../../base/group-by.js';
import type { Layout } from '../layout-names.js';
import { looseId } from '../roster/ids.js';

export interface Id {
  /** Where it stands, in words. */
  readonly column: string;
  readonly value: string;
  /** Given where it is known whose id this is: then it is compared with no other platform's. */
  readonly issuer?: Layout;
}

export interface Party {
  readonly name?: string;
  readonly ids: readonly Id[];
}

/** One party's id, and those whom its name or other ids point to. */
export interface Sought {
  readonly id: Id;
  readonly pointed: readonly Party[];
}

export interface Column {
  readonly column: string;
  /** `issued`: by the same platform. `confirmed`: by names or other ids. `full`: it has every id. `likely`: most of them. */
  readonly trust: 'issued' | 'confirmed' | 'full' | 'likely';
  /** Someone's name or other id bears it out, whatever the trust. */
  readonly isConfirmed: boolean;
}

export function isNumber(value: string): boolean {
  return /^\d+$/.test(looseId(value));
}

/** Canvas and Moodle count from 1, so their numbers often equal someone's student number by chance. */
export function isSerial({ issuer }: Pick<Id, 'issuer'>): boolean {
  return issuer === 'canvas' || issuer === 'moodle';
}

export class IdIndex<Person extends Party> {
  private readonly holders: Map<string, { person: Person; id: Id }[]>;
  private readonly columns: Map<string, [Id, ...Id[]]>;

  constructor(people: readonly Person[]) {
    const all = people.flatMap((person) => person.ids.map((id) => ({ person, id })));
    this.holders = groupBy(all, ({ id }) => looseId(id.value));
    this.columns = groupBy(
      all.map(({ id }) => id),
      ({ column }) => column,
    );
  }

  /** Whatever the letter case and the leading zeros. */
  holding(value: string): readonly { person: Person; id: Id }[] {
    return this.holders.get(looseId(value)) ?? [];
  }

  /** The columns that hold ids of the same system as `sought`, which are all from one column. Several if it is unclear. */
  columnsFor(sought: readonly Sought[]): Column[] {
    const tallies = [...this.columns.values()].flatMap((ids) => this.tally(ids, sought));
    const issued = tallies.filter(({ trust }) => trust === 'issued');
    const rest = tallies.filter(({ trust }) => trust !== 'issued');
    const confirmed = rest.filter(({ trust }) => trust === 'confirmed');
    const most = Math.max(...rest.map(({ hits }) => hits));
    const rivals = rest.filter(({ hits }) => hits === most || (most < sought.length && 2 * hits > most));
    return [...issued, ...(confirmed.length > 0 || issued.length > 0 ? confirmed : rivals)];
  }

  private tally(ids: readonly [Id, ...Id[]], sought: readonly Sought[]): (Column & { hits: number })[] {
    const [[theirs], ours] = [ids, sought[0]?.id];
    const { column } = theirs;
    if (ours === undefined) return [];
    if (ours.issuer && theirs.issuer && ours.issuer !== theirs.issuer) return [];

    let [hits, agree, disagree] = [0, 0, 0];
    for (const { id, pointed } of sought) {
      if (this.holding(id.value).some((holder) => holder.id.column === column)) hits++;
      const values = pointed.flatMap((party) => party.ids.filter((other) => other.column === column));
      if (values.some(({ value }) => looseId(value) === looseId(id.value))) agree += Number(pointed.length === 1);
      else if (values.length > 0) disagree++;
    }
    const isConfirmed = agree > 0;
    if (ours.issuer && theirs.issuer) return [{ column, trust: 'issued', isConfirmed, hits }];
    const mayBeChance = isNumber(ours.value) && (isSerial(ours) || isSerial(theirs));
    if (hits === 0 || (disagree > 0 && disagree * (mayBeChance ? 4 : 1) >= agree)) return [];
    if (isConfirmed) return [{ column, trust: 'confirmed', isConfirmed, hits }];
    const possible = Math.min(sought.length, ids.length);
    if (mayBeChance && 2 * hits <= possible) return [];
    return [{ column, trust: !mayBeChance || hits >= possible ? 'full' : 'likely', isConfirmed, hits }];
  }
}
