// From the evidence and the instructor's rulings to whose each submission is.
import { groupBy } from '../../base/group-by.js';
import type { Member } from '../roster/members.js';
import { type Evidence, evidenceFor } from './evidence.js';
import { Groups } from './groups.js';
import { Directory, knownIds, type Person, peopleOf, submitterOf } from './people.js';
import { type RuledWorks, ruledOwners, ruledWorks } from './rulings.js';
import type { Rulings, Work } from './types.js';

export interface Claim extends Evidence<Person> {
  readonly work: Work;
  /** The instructor named the owners. `evident` are those whom its name or id may stand for. */
  readonly ruling?: { readonly evident: readonly Person[] };
}

type CanvasIdOf = (person: Person) => string | undefined;

export interface Claims {
  readonly people: readonly Person[];
  readonly directory: Directory<Person>;
  readonly groups: Groups<Person>;
  readonly claims: readonly Claim[];
  /** Submissions that the instructor's rulings leave out, each with the one that its student is given instead. */
  readonly leftOut: readonly { readonly work: Work; readonly instead?: Work }[];
  readonly canvasIdOf: CanvasIdOf;
  /** Whether a roster or a gradebook was given, and whether both were. */
  readonly hasList: boolean;
  readonly hasBothLists: boolean;
}

export function claimsOn(
  works: readonly Work[],
  roster: readonly Member[] | undefined,
  sheet: readonly Member[] | undefined,
  rulings: Rulings,
): Claims {
  const ruled = ruledWorks(works, rulings);
  const isUnlisted = roster === undefined && sheet === undefined;
  const people = isUnlisted
    ? works.map(submitterOf)
    : peopleOf(roster ?? [], sheet ?? [], bridges(works, roster, sheet, ruled));
  const { evidence, canvasColumns } = isUnlisted
    ? {
        evidence: people.map((person): Evidence<Person> => ({ owners: [[person]], reach: 'sure' })),
        canvasColumns: ['canvas'],
      }
    : evidenceFor(works, people);
  const natural = works.map((work, at): Claim => ({ work, owners: [], reach: 'open', ...evidence[at] }));
  const submitted = groupBy(
    natural.filter(({ reach, group }) => reach === 'sure' && !group),
    ({ owners }) => owners[0]?.[0],
  );
  const directory = new Directory(people, (person) => [
    ...knownIds(person),
    ...(submitted.get(person) ?? []).map(({ work }) => work.key),
  ]);

  const canvasIdOf: CanvasIdOf = ({ ids }) =>
    ids.find(
      ({ issuer, column, value }) => (issuer === 'canvas' || canvasColumns.includes(column)) && /^\d+$/.test(value),
    )?.value;

  const ownersOf = ruledOwners(ruled, directory, rulings);
  const given = new Map([...ownersOf].flatMap(([work, owners]) => owners.map((person) => [person, work])));
  const rest = natural.map((claim): Claim => {
    const { work, group, reach } = claim;
    const owners = ownersOf.get(work);
    if (owners === undefined) {
      // Whoever the instructor has given a submission has no other.
      const readings = claim.owners.map((reading) => reading.filter((person) => !given.has(person)));
      return reach === 'sure' ? { ...claim, owners: readings } : withOwners(claim, readings);
    }
    const isUsersOwn = isCanvasUser(work) && reach !== 'sure' && owners.length === 1 && !owners.some(canvasIdOf);
    const evident = isUsersOwn ? owners : group ? [] : claim.owners.flat();
    return { work, owners: [owners], reach: 'sure', ruling: { evident } };
  });
  const isLeftOut = ({ reach, owners }: Claim): boolean => reach === 'sure' && owners[0]?.length === 0;
  const leftOut = rest.flatMap((claim, at) => {
    const owner = ownersOf.has(claim.work) ? undefined : natural[at]?.owners[0]?.[0];
    return isLeftOut(claim) ? [{ work: claim.work, instead: owner && given.get(owner) }] : [];
  });
  return {
    people,
    directory,
    groups: new Groups(people),
    claims: withoutImpossible(
      rest.filter((claim) => !isLeftOut(claim)),
      canvasIdOf,
    ),
    leftOut,
    canvasIdOf,
    hasList: !isUnlisted,
    hasBothLists: roster !== undefined && sheet !== undefined,
  };
}

/** A roster and a gradebook may share no id, and each still share one with the download. */
function bridges(
  works: readonly Work[],
  roster: readonly Member[] | undefined,
  sheet: readonly Member[] | undefined,
  ruled: RuledWorks,
): [Member, Member][] {
  if (roster === undefined || sheet === undefined) return [];
  const [listedOwners = [], sheetOwners = []] = [roster, sheet].map((members) => {
    const directory = new Directory(members, knownIds);
    const { evidence } = evidenceFor(works, members);
    return works.map((work, at) => {
      const ids = ruled.get(work)?.ids;
      const named = ids?.flatMap((id) => directory.find(id)) ?? [];
      const { reach, group, owners = [] } = evidence[at] ?? {};
      if (ids !== undefined && ids.length !== 1) return undefined;
      return named.length === 1 ? named[0] : reach === 'sure' && !group ? owners[0]?.[0] : undefined;
    });
  });
  return listedOwners.flatMap((member, at): [Member, Member][] =>
    member && sheetOwners[at] ? [[member, sheetOwners[at]]] : [],
  );
}

/** A platform gives each person one id. So whoever it names by id has no second submission there, under another. */
function withoutImpossible(claims: readonly Claim[], canvasIdOf: CanvasIdOf): Claim[] {
  const byId = claims.filter(({ reach, by, work }) => reach === 'sure' && by !== undefined && work.layout !== 'plain');
  const holders = new Map(byId.map(({ owners, work }) => [owners[0]?.[0], work]));
  return claims.map((claim) => {
    const { work, reach, by, group, ruling } = claim;
    if (ruling || group || (reach === 'sure' && by !== undefined)) return claim;
    const owners = claim.owners.filter(
      (reading) =>
        reading.length > 1 ||
        !reading.some(
          (person) => holders.get(person)?.layout === work.layout || isOtherCanvasUser(work, canvasIdOf(person)),
        ),
    );
    return withOwners(claim, owners);
  });
}

function withOwners(claim: Claim, readings: Claim['owners']): Claim {
  const owners = readings.filter((reading) => reading.length > 0);
  return { ...claim, owners, reach: owners.length === 0 ? 'open' : claim.reach };
}

/** False for an anonymous submission. */
export function isCanvasUser({ layout, id }: Work): boolean {
  return layout === 'canvas' && /^\d/.test(id);
}

function isOtherCanvasUser(work: Work, canvasId: string | undefined): boolean {
  return isCanvasUser(work) && canvasId !== undefined && canvasId !== work.id;
}
