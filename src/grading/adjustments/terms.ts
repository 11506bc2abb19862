// Holds an adjustments file against the problems and the class.

import { groupBy } from '../../base/group-by.js';
import { rounded } from '../../base/rounding.js';
import { listed, suggest } from '../../base/words.js';
import { Groups } from '../../intake/identity/groups.js';
import { firstFilled } from '../../intake/identity/link.js';
import { Directory } from '../../intake/identity/people.js';
import type { Entry, Rulings } from '../../intake/identity/types.js';
import { totalPoints } from '../../problems/problem.js';
import type { Outline } from '../results.js';
import type { Adjustments } from './file.js';
import { listOf, NOBODY, type StudentTerms } from './schema.js';
import { timeIn } from './times.js';

/** What one student is given, and the key of the file under which it stands. */
type OwnTerms = StudentTerms & { readonly key?: string };

export function rulingsIn(adjustments: Adjustments): Rulings {
  const { submissions = {}, students = {} } = adjustments.value;
  return {
    owners: new Map(Object.entries(submissions).map(([key, ids]) => [key, ids === NOBODY ? [] : listOf(ids)])),
    singled: Object.entries(students).map(([id, { score, problems, comment }]) => ({
      id,
      given: (score ?? problems) !== undefined ? 'score' : comment === undefined ? undefined : 'comment',
    })),
    fault: (key, message) => adjustments.fault(['submissions', key], message),
  };
}

/** The ids of the dropped problems, in the order of the set. */
export function droppedBy(adjustments: Adjustments, problems: readonly Outline[]): string[] {
  const ids = problems.map(({ id }) => id);
  const dropped = listOf(adjustments.value.drop).flatMap((typed, position) => {
    const isIt = (id: string): boolean => id.toLowerCase() === typed.toLowerCase();
    const found = ids.some(isIt) ? ids.filter(isIt) : ids.filter((id) => isIt(id.replace(/-\d+$/, '')));
    if (found.length === 0)
      adjustments.fault(['drop', position], `There is no problem "${typed}". ${suggest(typed, ids)}`);
    return found;
  });
  if (ids.every((id) => dropped.includes(id)))
    adjustments.fault(['drop'], 'Every problem is dropped. Keep at least one.');
  return ids.filter((id) => dropped.includes(id));
}

/** `isKnown` says whether an id that has no row is still someone's. */
export function termsByStudent(
  adjustments: Adjustments,
  entries: readonly Entry[],
  counted: readonly Outline[],
  { isKnown, warnings }: { readonly isKnown: (id: string) => boolean; readonly warnings: string[] },
): Map<Entry, OwnTerms> {
  const directory = new Directory(entries, ({ ids }) => ids);
  const shared = entries.filter(({ group }) => group !== undefined);
  const groups = groupBy(
    shared.flatMap((entry) => [entry.group, entry.work?.key].map((key) => ({ key, entry }))),
    ({ key }) => key,
  );
  const listedGroups = new Groups(entries);
  const [ofGroups, ofStudents] = [new Map<Entry, OwnTerms>(), new Map<Entry, OwnTerms>()];
  for (const [key, typed] of Object.entries(adjustments.value.students ?? {})) {
    const fault = (message: string, ...path: string[]): void => adjustments.fault(['students', key, ...path], message);
    const terms = { ...checked(typed, counted, fault), key };
    const found = directory.find(key);
    const [entry, second] = found;
    const sharers = entry === undefined || entry.work?.key === key ? (groups.get(key) ?? []) : [];
    const members = firstFilled(
      sharers.map((sharer) => sharer.entry),
      entry === undefined ? listedGroups.called(key).flatMap((group) => group.members) : [],
    );
    for (const member of members) ofGroups.set(member, terms);
    if (entry === undefined) {
      if (members.length === 0 && !isKnown(key)) fault(`No student has the id "${key}". ${directory.advice(key)}`);
    } else if (second !== undefined)
      fault(`"${key}" could be ${listed(found.map(({ id }) => id))}. Use one of these ids.`);
    else if (ofStudents.has(entry))
      fault(`"${key}" and "${ofStudents.get(entry)?.key}" are the same student. Put their adjustments together.`);
    else {
      ofStudents.set(entry, terms);
      const others = directory.holding(key).filter((other) => other !== entry);
      if (others.length > 0)
        warnings.push(
          `The adjustments for "${key}" go to ${shown(entry)}, who has that id in the results. It is also another id of ${others.map(shown).join(' and ')}.`,
        );
    }
  }
  return new Map(entries.map((entry) => [entry, { ...ofGroups.get(entry), ...ofStudents.get(entry) }]));
}

function shown({ id, name }: Entry): string {
  return name === undefined ? id : `${id} (${name})`;
}

/** With each problem under its own id. */
function checked(
  terms: StudentTerms,
  counted: readonly Outline[],
  fault: (message: string, ...path: string[]) => void,
): StudentTerms {
  const { score = 0, problems, extension } = terms;
  const most = totalPoints(counted);
  if (rounded(score) > most) fault(`The score can be at most ${most}, but it is ${score}.`, 'score');
  if (typeof extension === 'string' && extension.includes('-') && !timeIn(extension))
    fault(`There is no such time as "${extension}".`, 'extension');
  if (problems === undefined) return terms;
  const scores = Object.entries(problems).map(([typed, points]) => {
    const problem = counted.find(({ id }) => id.toLowerCase() === typed.toLowerCase());
    if (problem === undefined)
      fault(
        `No problem "${typed}" counts. ${suggest(
          typed,
          counted.map(({ id }) => id),
        )}`,
        'problems',
        typed,
      );
    else if (points > problem.points)
      fault(`"${typed}" is worth ${problem.points}, but this gives ${points}.`, 'problems', typed);
    return [problem?.id ?? typed, points];
  });
  return { ...terms, problems: Object.fromEntries(scores) };
}
