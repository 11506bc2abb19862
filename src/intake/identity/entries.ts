// From the decision to the rows of the results.
import { groupBy } from '../../base/group-by.js';
import { formsAmong } from '../roster/ids.js';
import type { Claim, Claims } from './claims.js';
import { isCanvasUser } from './claims.js';
import type { Decision } from './decide.js';
import { knownIds, type Person, submitterOf } from './people.js';
import type { Entry, Rulings } from './types.js';

/** Their ids may not be unique yet. Those named for a submission come first, and so keep theirs. */
export function entriesOf(found: Claims, { owned, doubted, held, contested }: Decision, rulings: Rulings): Entry[] {
  const { people, claims, directory, canvasIdOf } = found;
  const singled = new Map(
    rulings.singled.flatMap(({ id, always }) => directory.find(id).map((person) => [person, always])),
  );
  const formsOf = formsAmong(claims.map(({ work }) => work));
  const owners = groupBy(owned, ([, claim]) => claim);
  const entryOf = (person: Person): Entry => ({
    id: person.id,
    name: (person.listed ?? person).name,
    ids: knownIds(person),
    variants: [],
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
      rows: rest.flatMap(({ rows }) => rows),
      canvasId: isCanvasUser(work) && work.key === work.id ? work.id : person && canvasIdOf(person),
      timing: rest[0]?.timing,
    });
  }
  const represented = new Set(contested.values());
  const absent = people.filter(
    (person) => !owned.has(person) && (singled.get(person) || (person.listed && !represented.has(person))),
  );
  return [...byWork, ...byPerson, ...absent.map(entryOf)];
}

function matchOf({ work, ruling, group, by, reach }: Claim, hasList: boolean): string {
  if (ruling !== undefined) return `"${work.key}", by the adjustments`;
  if (group !== undefined) return `"${work.key}", by the group "${group}"`;
  if (reach !== 'sure') return 'on no list';
  if (!hasList)
    return work.layout === 'plain' ? 'by the name of the file or folder' : `by the id in the ${work.layout} download`;
  return by === undefined ? `by the name "${work.name ?? work.id}"` : `by ${by.value}, under ${by.column}`;
}
