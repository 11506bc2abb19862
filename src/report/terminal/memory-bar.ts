import { type Block, endOf } from '../../../reference/core/blocks.js';
import { sum } from '../../../reference/core/numbers.js';
import { shorten } from '../../base/words.js';
import { plainLine, widthOf } from './text.js';

/**
 * Memory as `| A:128 |..128..|....256....|`: to scale where there is room, but every block keeps its label.
 * Blocks for which `isMarked` holds get a line of `^` beneath.
 */
export function memoryBar(
  blocks: readonly Block[],
  width: number,
  isMarked: (block: Block) => boolean = () => false,
): string[] {
  const labels = blocks.map(({ size, owner }) =>
    owner === null ? `.${size}.` : `${shorten(plainLine(owner), 12)}:${size}`,
  );
  const widths = widthsFor(blocks, labels.map(widthOf), width);
  let row = { bar: '|', marks: ' ' };
  const rows = [row];
  blocks.forEach((block, position) => {
    const [label = '', cellWidth = 0] = [labels[position], widths[position]];
    const fill = block.owner === null ? '.' : ' ';
    const spare = cellWidth - widthOf(label);
    if (row.marks.length + cellWidth >= width) {
      row = { bar: '|', marks: ' ' };
      rows.push(row);
    }
    row.bar += `${fill.repeat(Math.floor(spare / 2))}${label}${fill.repeat(Math.ceil(spare / 2))}|`;
    row.marks += `${(isMarked(block) ? '^' : ' ').repeat(cellWidth)} `;
  });
  return rows.flatMap(({ bar, marks }) => (marks.includes('^') ? [bar, marks.trimEnd()] : [bar]));
}

/** Puts each border as near its true place as the labels on both sides allow. */
function widthsFor(blocks: readonly Block[], least: number[], width: number): number[] {
  const room = width - 1;
  let needed = sum(least) + blocks.length;
  const from = blocks[0]?.start ?? 0;
  const span = blocks.reduce((end, block) => Math.max(end, endOf(block)), from) - from;
  if (needed > room || !(span > 0)) return least;

  let border = 0;
  return blocks.map((block, position) => {
    const own = (least[position] ?? 0) + 1;
    needed -= own;
    const previous = border;
    border = Math.min(room - needed, Math.max(border + own, Math.round(((endOf(block) - from) / span) * room)));
    return border - previous - 1;
  });
}
