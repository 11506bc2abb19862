// What the cells of a roster show, where its headings do not say.
import { isHeading } from './headings.js';
import { bestColumn, looseId } from './ids.js';
import type { Row } from './table.js';

const TOTAL = /^(totale?|totaal|gesamt|summe|anzahl|итого|всего|合计|总计|合計|總計|총|합계|共(?=\s*\d))(?!\p{L})/iu;

/** Several words, or one in a script that has no capitals. */
export function looksLikeName(cell: string): boolean {
  return !/[\d@]/.test(cell) && /\p{L}[.,]*[\s,]+\p{L}|\p{Lo}/u.test(cell);
}

/** Without the rows that speak of the list, such as `Total: 4 students`. */
export function withoutRemarks(rows: readonly Row[], isSubmitter: (cell: string) => boolean): Row[] {
  const filled = rows.map((row) => row.filter(Boolean));
  const isWide = 2 * filled.filter(({ length }) => length > 1).length > rows.length;
  const isRemark = (cells: Row): boolean => {
    const [first = ''] = cells;
    if (cells.length > 2 || isSubmitter(first)) return false;
    const isPhrase = isWide && cells.length === 1 && /\s/.test(first) && /\d/.test(first);
    return TOTAL.test(first) || /\p{L}\s*[:：](?!\/)/u.test(first) || isPhrase;
  };
  return rows.filter((_, at) => !isRemark(filled[at] ?? []));
}

/** With no heading that we know: the first row from which some column holds only ids. -1 if nothing shows it. */
export function firstStudent(rows: readonly Row[], submitters: readonly string[]): number {
  const columns = [...(rows.at(-1) ?? []).keys()];
  const { column: best } = bestColumn(rows, columns, submitters);
  if (bestColumn(rows.slice(0, 1), [best], submitters).matches > 0) return 0;
  // Ids are numbers or addresses, or else at least have a digit, which a title such as "OS 2026" has too.
  const shapes = [...[best, ...columns].map((at) => ({ at, shape: /^\d+$|@/ })), { at: best, shape: /\d/ }];
  for (const { at, shape } of shapes) {
    const start = rows.findIndex((row) => shape.test(row[at] ?? ''));
    const isHeaded = start === 0 ? shape.source !== '\\d' : Boolean(rows[start - 1]?.[at]) || at === best;
    if (start >= 0 && isHeaded && rows.slice(start).every((row) => !row[at] || shape.test(row[at]))) return start;
  }
  return -1;
}

/** The columns of ids and of names among those whose heading is not known. `known` are the ones that are. */
export function guessColumns(
  header: Row,
  rows: readonly Row[],
  known: { readonly ids: readonly number[]; readonly name: readonly number[] },
  submitters: readonly string[],
): { ids: number[]; name: number[] } {
  const cellsOf = (at: number): string[] => rows.map((row) => row[at] ?? '').filter(Boolean);
  const isDistinct = (at: number, share: number): boolean => new Set(cellsOf(at)).size >= share * cellsOf(at).length;
  const isMostly = (at: number, isSo: (cell: string) => boolean): boolean =>
    2 * cellsOf(at).filter(isSo).length >= rows.length;
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  // No download is named by GitHub's numbers, so they could match only by chance.
  const unknown = [...Array(width).keys()].filter((at) => !isHeading(header[at] ?? '') && header[at] !== 'github_id');
  // Rows may have been sorted or deleted since they were numbered.
  const isCounter = (at: number): boolean =>
    isDistinct(at, 1) && cellsOf(at).every((cell) => /^\d+\.?$/.test(looseId(cell)) && Number(cell) <= 2 * rows.length);
  const counters = unknown.filter(isCounter);
  const open = unknown.filter((at) => !counters.includes(at));

  const isNames = (at: number): boolean => isMostly(at, looksLikeName) && isDistinct(at, 0.75);
  const isWords = (at: number): boolean => header.length === 0 && isMostly(at, (cell) => /^\p{Lu}\D*$/u.test(cell));
  const name = known.name.length > 0 ? [] : [...open.filter(isNames), ...open.filter((at) => at === 1 && isWords(at))];
  const rest = open.filter((at) => at !== name[0]);

  // Folders may be named for the students, and then the best column is the names, which need not be unique.
  const named = [...known.name, ...name.slice(0, 1)];
  const { column: best, matches } = bestColumn(rows, [...known.ids, ...named, ...rest], submitters);
  const ids = matches > 0 && rest.includes(best) ? [best] : [];
  // Others may have used their login where most used their number.
  const held = new Set([...known.ids, ...named, ...ids].flatMap(cellsOf).map(looseId));
  const left = submitters.filter((id) => !held.has(looseId(id)) && /\D/.test(id));
  ids.push(...rest.filter((at) => isDistinct(at, 1) && bestColumn(rows, [at], left).matches > 0));
  if (known.ids.length === 0) {
    const isIds = (at: number): boolean => isDistinct(at, 1) && isMostly(at, (cell) => /^\S+$/.test(cell));
    ids.push(...rest.filter(isIds).slice(0, 1));
    // A row's number is an id only where there is no other.
    if (ids.length === 0) ids.push(...counters.filter((at) => bestColumn(rows, [at], submitters).matches > 0));
    if (ids.length + named.length === 0) ids.push(0);
  }
  return { ids: [...new Set(ids)], name: name.slice(0, 1) };
}
