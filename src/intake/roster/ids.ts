import { groupBy } from '../../base/group-by.js';
import type { Handin } from '../layouts/types.js';

/** An id whatever its letter case, without the leading zeros that spreadsheets drop or the `.0` that they add. */
export function looseId(id: string): string {
  return id.toLowerCase().replace(/^0*(\d+?)(\.0+)?$/, '$1');
}

/** Finds the one value with a given id: exactly, or else loosely. Where several fit, it finds none. */
export function finder<Value>(
  values: readonly Value[],
  idOf: (value: Value) => string,
  loosen = looseId,
): (id: string) => Value | undefined {
  const groups = groupBy(values, (value) => loosen(idOf(value)));
  return (id) => {
    const alike = (loosen(id) !== '' && groups.get(loosen(id))) || [];
    const fits = alike.length > 1 ? alike.filter((value) => idOf(value) === id) : alike;
    return fits.length === 1 ? fits[0] : undefined;
  };
}

/** Of `columns`, the one that holds the most of `ids`; the earlier one in a tie. */
export function bestColumn(
  rows: readonly (readonly string[])[],
  columns: readonly number[],
  ids: readonly string[],
): { column: number; matches: number } {
  const wanted = new Set(ids.map(looseId));
  const counts = columns.map((column) => {
    const held = new Set(rows.map((row) => looseId(row[column] ?? '')));
    return { column, matches: [...held].filter((id) => wanted.has(id)).length };
  });
  return counts.reduce((a, b) => (b.matches > a.matches ? b : a), counts[0] ?? { column: 0, matches: 0 });
}

/** The number in the first cell of a row of Moodle's worksheet: a translated word, then the participant id. */
export function participantId(cell: string | undefined): string | undefined {
  return /^\p{L}\D*(\d+)$/u.exec(cell ?? '')?.[1];
}

/** Cloned repositories are called `<assignment>-<login>`. The starts of that kind that most ids have. */
export function commonPrefixes(ids: readonly string[]): string[] {
  const starts = ids.flatMap((id) => Array.from(id.matchAll(/-(?=.)/g), ({ index }) => id.slice(0, index + 1)));
  return [...groupBy(starts, (start) => start)]
    .filter(([, uses]) => uses.length > ids.length / 2)
    .map(([start]) => start);
}

/** Gives a submission's id as it is, and then without each start that most of `handins` have. */
export function formsAmong(handins: readonly Handin[]): (handin: Handin) => string[] {
  const prefixes = commonPrefixes(handins.filter(({ layout }) => layout === 'plain').map(({ id }) => id));
  return ({ id, layout }) => [
    id,
    ...prefixes.flatMap((prefix) => (layout === 'plain' && id.startsWith(prefix) ? id.slice(prefix.length) : [])),
  ];
}
