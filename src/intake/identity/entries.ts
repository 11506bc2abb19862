// From the decision to the rows of the results.
import { groupBy } from '../../base/group-by.js';
import { formsAmong, looseId } from '../roster/ids.js';
import type { Claim, Claims } from './claims.js';
import { isCanvasUser } from './claims.js';
import type { Decision } from './decide.js';
import { firstFilled } from './link.js';
import { knownIds, type Person, submitterOf } from './people.js';
import { spellingsOf } from './spellings.js';
import type { Entry, Rulings } from './types.js';

/** Their ids may not be unique yet. Those named for a submission come first, and so keep theirs. */
export function entriesOf(found: Claims, { owned, doubted, held, contested }: Decision, rulings: Rulings): Entry[] {
  const { people, claims, directory, groups, canvasIdOf } = found;
  const singled = groupBy(
    rulings.singled.flatMap(({ id, given }) =>
      firstFilled(
        directory.find(id),
        groups.called(id).flatMap(({ members }) => members),
      ).map((person) => ({ person, given })),
    ),
    ({ person }) => person,
  );
  const isGiven = (person: Person, what: 'score' | 'comment'): boolean =>
    singled.get(person)?.some(({ given }) => given === what) ?? false;
  const formsOf = formsAmong(claims.map(({ work }) => work));
  const worksCalled = groupBy(
    claims.flatMap(({ work }) => formsOf(work).map((id) => ({ id, work }))),
    ({ id }) => looseId(id),
  );
  const owners = groupBy(owned, ([, claim]) => claim);
  const entryOf = (person: Person): Entry => ({
    id: person.id,
    name: (person.listed ?? person).name,
    ids: knownIds(person),
    variants: [],
    spellings: [],
    groups: person.groups,
    rows: person.rows,
    canvasId: canvasIdOf(person),
    timing: person.timing,
    isInDoubt: held.has(person),
    matched: held.has(person) ? 'in doubt' : 'no submission',
  });

  const [byWork, byPerson]: [Entry[], Entry[]] = [[], []];
  for (const claim of claims) {
    const { work, group, ruling } = claim;
    const own = (owners.get(claim) ?? []).map(([person]) => person);
    const isInDoubt = doubted.has(claim);
    const common = {
      late: work.late,
      work,
      isInDoubt,
      matched: isInDoubt ? 'in doubt' : matchOf(claim, found.hasList),
    };
    const ids = [...formsOf(work), ...knownIds(submitterOf(work))];
    const variants = [
      ...ids,
      ...(work.partners ?? []),
      ...[...own, contested.get(claim) ?? []].flat().flatMap(knownIds),
      ...(group ? [group] : []),
    ];
    const isOnlyTheirs = (id: string): boolean =>
      directory.holding(id).every((person) => own.includes(person) || person === contested.get(claim)) &&
      (worksCalled.get(looseId(id)) ?? []).every((other) => other.work === work);
    const spellings = [...new Set(variants.filter(isOnlyTheirs).flatMap(spellingsOf))].filter(
      (id) => !variants.includes(id),
    );

    // A row is named for the submission, unless that is a group's or the instructor gave it to someone else.
    const evident = own.find((person) => ruling?.evident.includes(person));
    const isApart = (person: Person): boolean =>
      group === undefined
        ? ruling !== undefined && person !== evident
        : person.listed !== undefined || singled.has(person);
    for (const person of own.filter(isApart))
      byPerson.push({
        ...entryOf(person),
        ...common,
        group,
        spellings,
        variants: [...new Set([...(group && person.listed ? [person.id] : []), ...variants])],
      });
    const rest = own.filter((person) => !isApart(person));
    if (own.length > 0 && rest.length === 0) continue;
    const person = group === undefined ? rest[0] : undefined;
    byWork.push({
      ...common,
      id: work.key,
      name: person?.listed?.name ?? work.name,
      ids: [...new Set([...ids, ...(person ? knownIds(person) : [])])],
      variants: [...new Set(variants)],
      spellings,
      groups: person?.groups ?? [],
      rows: rest.flatMap(({ rows }) => rows),
      canvasId: isCanvasUser(work) && work.key === work.id ? work.id : person && canvasIdOf(person),
      timing: rest[0]?.timing,
    });
  }
  const represented = new Set(contested.values());
  const absent = people.filter(
    (person) =>
      !owned.has(person) &&
      (isGiven(person, 'score') || isGiven(person, 'comment') || (person.listed && !represented.has(person))),
  );
  return [
    ...byWork,
    ...byPerson,
    ...absent.map((person) => ({ ...entryOf(person), keepsCell: !person.listed && !isGiven(person, 'score') })),
  ];
}

function matchOf({ work, ruling, group, by, reach }: Claim, hasList: boolean): string {
  if (ruling !== undefined) return `"${work.key}", by the adjustments`;
  if (group !== undefined) return `"${work.key}", by the group "${group}"`;
  if (reach !== 'sure') return 'on no list';
  if (!hasList)
    return work.layout === 'plain' ? 'by the name of the file or folder' : `by the id in the ${work.layout} download`;
  return by === undefined ? `by the name "${work.name ?? work.id}"` : `by ${by.value}, under ${by.column}`;
}
