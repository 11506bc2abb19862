import { inspect } from './inspect.js';

const MOST_ROWS = 200;

/** What `console.table` draws. */
export function table(data: object, only?: readonly string[]): string {
  const all = data instanceof Map ? [...data] : Object.entries(data instanceof Set ? [...data] : data);
  const rows = all.slice(0, MOST_ROWS).map(([index, row]) => {
    const cells = typeof row === 'object' && row !== null ? Object.entries(row) : [['Values', row] as const];
    return { index: String(index), cells: new Map(cells.map(([key, cell]) => [key, inspect(cell, 0)])) };
  });
  const columns = only ?? [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))];
  const head = ['(index)', ...columns];
  const body = rows.map(({ index, cells }) => [
    index,
    ...columns.map((key) => cells.get(key)?.replace(/\n */g, ' ') ?? ''),
  ]);
  const widths = head.map((title, column) => Math.max(title.length, ...body.map((row) => row[column]?.length ?? 0)));
  const rule = (left: string, joint: string, right: string): string =>
    left + widths.map((width) => '─'.repeat(width + 2)).join(joint) + right;
  const line = (cells: string[]): string => `│ ${cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(' │ ')} │`;
  const more = all.length > rows.length ? [`... ${all.length - rows.length} more`] : [];
  return [rule('┌', '┬', '┐'), line(head), rule('├', '┼', '┤'), ...body.map(line), rule('└', '┴', '┘'), ...more].join(
    '\n',
  );
}
