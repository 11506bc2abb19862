// Decides, once, who each student is: their ids, their work and their rows in the gradebook.
import { byText, listing } from '../../base/words.js';
import type { ClassList } from '../class.js';
import type { Member } from '../roster/members.js';
import { claimsOn } from './claims.js';
import { Decision } from './decide.js';
import { entriesOf } from './entries.js';
import type { Identities, Rulings, Work } from './types.js';

export function identify(
  { handins, roster }: ClassList,
  sheet: readonly Member[] | undefined,
  rulings: Rulings,
): Identities {
  const keys = uniqueIds(handins.map(({ id }) => id));
  const works = handins.map((handin, at): Work => ({ ...handin, key: keys[at] ?? '' }));
  const found = claimsOn(works, roster, sheet, rulings);
  const { claims, directory, groups, leftOut } = found;
  const decision = new Decision(found);
  const { owned, doubted, held, doubts } = decision;
  const all = entriesOf(found, decision, rulings);
  const ids = uniqueIds(all.map(({ id }) => id));
  const entries = all.map((entry, at) => ({ ...entry, id: ids[at] ?? '' })).sort((a, b) => byText(a.id, b.id));

  const strangers = claims.filter(
    (claim) => !doubted.has(claim) && !claim.owners.flat().some((person) => person.listed),
  );
  const split = claims.filter(
    (claim) => claim.group && claim.owners.flat().some((person) => owned.has(person) && owned.get(person) !== claim),
  );
  const warnings = [
    ...works
      .filter(({ id, key }) => id !== key)
      .map(
        ({ id, key, name }) =>
          `Two submissions have the id "${id}"; ${name === undefined ? 'one' : `that of ${name}`} is listed as "${key}". Check whose each is.`,
      ),
    ...all.flatMap(({ id, name }, at) =>
      id === ids[at] ? [] : [`Two students have the id "${id}"; ${name ?? 'one'} is listed as "${ids[at]}".`],
    ),
    ...listing('Not on the roster, but graded', roster ? strangers.map(({ work }) => work.key) : []),
    ...listing(
      'Submissions that the adjustments leave out',
      leftOut.filter(({ instead }) => !instead).map(({ work }) => work.key),
    ),
    ...leftOut.flatMap(({ work, instead }) =>
      instead
        ? `By the adjustments, the submission "${instead.key}" is graded in place of the submission "${work.key}".`
        : [],
    ),
    ...listing(
      'The worksheet says that these handed in work, but the download has none',
      entries.filter(({ work, timing, isInDoubt }) => !work && !isInDoubt && timing?.isMarked).map(({ id }) => id),
      'Download it again.',
    ),
    ...split.map(({ group }) => `Some members of "${group}" have a submission of their own, and are graded on that.`),
  ];
  return {
    entries,
    doubts,
    heldRows: new Set([...held].flatMap(({ rows }) => rows)),
    warnings,
    isKnown: (id) => directory.find(id).length + groups.called(id).length > 0,
  };
}

/** The second `x` becomes `x (2)`. */
function uniqueIds(ids: readonly string[]): string[] {
  const taken = new Set(ids);
  const uses = new Map<string, number>();
  return ids.map((id) => {
    let use = (uses.get(id) ?? 0) + 1;
    while (use > 1 && taken.has(`${id} (${use})`)) use++;
    uses.set(id, use);
    return use === 1 ? id : `${id} (${use})`;
  });
}
