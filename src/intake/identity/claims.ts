// From the evidence and the instructor's rulings to whose each submission is.
import { groupBy } from '../../base/group-by.js';
import { listed } from '../../base/words.js';
import type { Member } from '../roster/members.js';
import { type Evidence, evidenceFor } from './evidence.js';
import { Directory, knownIds, type Person, peopleOf, submitterOf } from './people.js';
import type { Rulings, Work } from './types.js';

export interface Claim extends Evidence<Person> {
  readonly work: Work;
  /** The instructor named the owners. `evident` are those whom its name points to. */
  readonly ruling?: { readonly evident: readonly Person[] };
}

type CanvasIdOf = (person: Person) => string | undefined;

export interface Claims {
  readonly people: readonly Person[];
  readonly directory: Directory<Person>;
  readonly claims: readonly Claim[];
  /** Submissions that the instructor's rulings leave out. */
  readonly leftOut: readonly Work[];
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

  const given = new Map<Person, Work>();
  const claims = natural.map((claim): Claim => {
    const { work } = claim;
    const ruling = ruled.get(work);
    if (ruling === undefined || (rulings.isPartial && ruling.ids.some((id) => directory.find(id).length === 0)))
      return claim;
    const owners = ruling.ids.flatMap((id) => {
      const [person, second] = directory.find(id);
      const other = person && given.get(person);
      if (person === undefined) rulings.fault(ruling.key, `No student has the id "${id}". ${directory.advice(id)}`);
      else if (second !== undefined)
        rulings.fault(ruling.key, `More than one student is called "${id}". Use another of their ids.`);
      else if (other !== undefined) rulings.fault(ruling.key, `"${id}" is already given "${other.key}". Keep one.`);
      else return given.set(person, work) && [person];
      return [];
    });
    return { work, owners: [owners], reach: 'sure', ruling: { evident: claim.group ? [] : claim.owners.flat() } };
  });

  // Whoever the instructor has given a submission has no other.
  const rest = claims.map((claim) => {
    if (claim.ruling !== undefined) return claim;
    const owners = claim.owners.map((reading) => reading.filter((person) => !given.has(person)));
    return claim.reach === 'sure' ? { ...claim, owners } : withOwners(claim, owners);
  });
  const isLeftOut = ({ reach, owners }: Claim): boolean => reach === 'sure' && owners[0]?.length === 0;
  const leftOut = rest.filter(isLeftOut).map(({ work }) => work);
  const canvasIdOf: CanvasIdOf = ({ ids }) =>
    ids.find(
      ({ issuer, column, value }) => (issuer === 'canvas' || canvasColumns.includes(column)) && /^\d+$/.test(value),
    )?.value;
  return {
    people,
    directory,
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

function ruledWorks(
  works: readonly Work[],
  { owners, fault }: Rulings,
): Map<Work, { key: string; ids: readonly string[] }> {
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

/** A roster and a gradebook may share no id, and each still share one with the download. */
function bridges(
  works: readonly Work[],
  roster: readonly Member[] | undefined,
  sheet: readonly Member[] | undefined,
  ruled: ReadonlyMap<Work, { readonly ids: readonly string[] }>,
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

export function isOtherCanvasUser(work: Work, canvasId: string | undefined): boolean {
  return isCanvasUser(work) && canvasId !== undefined && canvasId !== work.id;
}
