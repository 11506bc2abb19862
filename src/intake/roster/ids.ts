import { groupBy } from '../../base/group-by.js';

/** An id whatever its letter case, without the leading zeros that spreadsheets drop or the `.0` that they add. */
export function looseId(id: string): string {
  return id.toLowerCase().replace(/^0*(\d+?)(\.0+)?$/, '$1');
}

/** A name as platforms write it into file names: letters and digits only. */
export function looseName(name: string): string {
  return name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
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

/**
 * Cloned repositories are called `<assignment>-<login>`. Gives an id's forms: itself, and without the longest
 * such start that most of `ids` have.
 */
export function formsAmong(ids: readonly string[]): (id: string) => string[] {
  const counts = new Map<string, number>();
  for (const id of ids) {
    for (const { index } of id.matchAll(/-/g))
      counts.set(id.slice(0, index + 1), (counts.get(id.slice(0, index + 1)) ?? 0) + 1);
  }
  const common = [...counts].filter(([, count]) => count > ids.length / 2).map(([start]) => start);
  const prefix = common.reduce((longest, start) => (start.length > longest.length ? start : longest), '');
  return (id) => (prefix !== '' && id.startsWith(prefix) ? [id, id.slice(prefix.length)] : [id]);
}
