// Drawn once into the page, and again by its script whenever the view changes.
import type { VNode } from 'preact';
import { Meter, Wide } from '../text.js';

/** A browser is slow to lay out thousands of rows, so they come this many at a time. */
const ROWS_AT_ONCE = 200;

export interface TableRow {
  readonly id: string;
  readonly name: string;
  readonly score: string;
  readonly percent: number | null;
  readonly remarks: string;
  /** The ids of the student's mistakes and broken rules. */
  readonly causes: readonly string[];
  readonly matched: string;
  /** The file name of the student's pages, encoded for a link. */
  readonly page: string;
}

type Column = 'id' | 'name' | 'percent' | 'remarks' | 'matched';

export interface View {
  readonly search: string;
  readonly sort?: Column;
  readonly descending: boolean;
  readonly most: number;
  readonly showsMatches?: boolean;
}

export const FIRST_VIEW: View = { search: '', descending: false, most: ROWS_AT_ONCE };

interface Props {
  readonly all: readonly TableRow[];
  /** Those that the search finds, in order. */
  readonly rows: readonly TableRow[];
  readonly view: View;
  readonly change?: (change: Partial<View>) => void;
}

export function StudentTable({ all, rows, view, change }: Props): VNode {
  const { search, sort, descending, most, showsMatches } = view;
  const hasNames = all.some(({ name }) => name !== '');
  const heading = (column: Column, label: string): VNode => (
    <th scope="col" aria-sort={sort === column ? (descending ? 'descending' : 'ascending') : undefined}>
      <button type="button" onClick={() => change?.({ sort: column, descending: sort === column && !descending })}>
        {label}
      </button>
    </th>
  );
  return (
    <>
      <div class="search">
        <input
          type="search"
          aria-label="Search the students"
          placeholder="Search by id, name or mistake"
          value={search}
          onInput={(event) => change?.({ search: event.currentTarget.value, most: ROWS_AT_ONCE })}
        />
        <output class="muted">{`Showing ${Math.min(most, rows.length)} of ${rows.length}${search && ` that match “${search}”`}`}</output>
        <button type="button" class="no-print" onClick={() => change?.({ showsMatches: !showsMatches })}>
          {`${showsMatches ? 'Hide' : 'Show'} how each was matched`}
        </button>
      </div>
      <Wide>
        <table>
          <thead>
            <tr>
              {heading('id', 'Student')}
              {hasNames && heading('name', 'Name')}
              {heading('percent', 'Score')}
              {heading('remarks', 'Remarks')}
              {showsMatches && heading('matched', 'Matched')}
              <th scope="col" class="no-print">
                To send
              </th>
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, most).map(({ id, name, score, percent, remarks, matched, page }) => (
              <tr>
                <th scope="row">
                  <a href={`instructor/${page}`}>{id}</a>
                </th>
                {hasNames && <td>{name}</td>}
                <td class="grade">
                  <b>{percent === null ? 'no grade' : `${percent}%`}</b> <small>{score}</small>
                  <Meter percent={percent ?? 0} />
                </td>
                <td>{remarks}</td>
                {showsMatches && <td>{matched}</td>}
                <td class="no-print">
                  <a href={`students/${page}`}>student's copy</a>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Wide>
      {rows.length > most && (
        <button type="button" class="more no-print" onClick={() => change?.({ most: most * 2 })}>
          {`Show ${Math.min(most, rows.length - most)} more`}
        </button>
      )}
    </>
  );
}
