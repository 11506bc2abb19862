// Where the pieces of a memory map go. A student's map may be any list of numbers, so nothing here assumes a tiling.
import type { Block } from '../../../../reference/core/blocks.js';
import { shorten } from '../../../base/words.js';
import { columnsOf, showValue } from '../../values.js';
import { type Drawing, foldLabel, stretchesOf } from './drawing.js';

const MOST_BLOCKS = 96;
const MOST_LANES = 4;
const LONGEST_NAME = 14;

interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Piece extends Span {
  readonly kind: 'used' | 'free' | 'gap' | 'folded';
  readonly name: string;
  readonly size: string;
  readonly address: string;
  readonly marked: boolean;
  /** True if it reaches outside memory. */
  readonly outside: boolean;
}

export interface MapLayout extends Span {
  /** Pieces that overlap an earlier one go on further lanes. */
  readonly lanes: Piece[][];
  /** Those with no extent, and those for which no lane is left. */
  readonly unplaced: Piece[];
  /** As CSS `flex`: a share of the spare room by size, on top of the room that labels need. */
  flexOf(span: Span): string;
}

export function layOut(drawing: Drawing): MapLayout {
  const { peers = [] } = drawing;
  const pieces = piecesOf(drawing);
  const lanes: Piece[][] = [];
  const unplaced: Piece[] = [];
  for (const piece of pieces) {
    const lane = lanes.find((earlier) => (earlier.at(-1)?.end ?? 0) <= piece.start);
    if (!hasExtent(piece) || (lane === undefined && lanes.length === MOST_LANES)) unplaced.push(piece);
    else if (lane === undefined) lanes.push([piece]);
    else lane.push(piece);
  }
  const areShort = peers.length > 0 && peers.every((peer) => peer.rows.length <= MOST_BLOCKS);
  const onAxis = areShort ? peers.flatMap((peer) => piecesOf({ ...drawing, ...peer })) : pieces;
  const memory = memoryOf((areShort && peers.find(({ rows }) => rows.length > 0)) || drawing);
  return { lanes, unplaced, ...axisOf(onAxis.filter(hasExtent), memory) };
}

function memoryOf({ rows, sound }: Pick<Drawing, 'rows' | 'sound'>): Span {
  return spanOf(extentsOf(sound ?? rows));
}

function hasExtent({ start, end }: Span): boolean {
  return end > start && Number.isFinite(end);
}

function extentsOf(rows: readonly unknown[]): Span[] {
  return (rows as readonly Block[]).map(({ start, size }) => ({ start, end: start + size }));
}

function spanOf(spans: readonly Span[]): Span {
  return {
    start: spans.reduce((lowest, { start }) => Math.min(lowest, start), Infinity),
    end: spans.reduce((highest, { end }) => Math.max(highest, end), -Infinity),
  };
}

/** The blocks in address order, and the parts of memory that none of them covers. */
function piecesOf(drawing: Drawing): Piece[] {
  const memory = memoryOf(drawing);
  const { schema, unit, rows, marked } = drawing;
  const columns = Object.fromEntries(columnsOf(schema));
  const piece = (kind: Piece['kind'], name: string, start: number, size: number, isMarked: boolean): Piece => ({
    kind,
    name,
    start,
    end: start + size,
    size: showValue(columns.size ?? {}, size, unit),
    address: showValue(columns.start ?? {}, start, unit),
    marked: isMarked,
    outside: start < memory.start || start + size > memory.end,
  });
  const pieces = stretchesOf(drawing, MOST_BLOCKS).map((stretch) => {
    if (stretch.folded) {
      const { start, end } = spanOf(extentsOf(rows.slice(stretch.from, stretch.to)));
      return piece('folded', foldLabel(drawing, stretch, 'blocks'), start, end - start, false);
    }
    const { start, size, owner } = rows[stretch.from] as Block;
    const name = owner === null ? 'free' : shorten(owner, LONGEST_NAME);
    return piece(owner === null ? 'free' : 'used', name, start, size, marked.has(stretch.from));
  });
  const byStart = (a: Span, b: Span): number => a.start - b.start;
  let reached = memory.start;
  for (const { start, end } of [...pieces.filter(hasExtent).sort(byStart), { start: memory.end, end: memory.end }]) {
    const missing = Math.min(start, memory.end) - reached;
    if (missing > 0) pieces.push(piece('gap', 'gap', reached, missing, false));
    reached = Math.max(reached, end);
  }
  return pieces.sort(byStart);
}

/** Widths add up along the axis, so that an address is at the same place in all the maps that share it. */
function axisOf(pieces: readonly Piece[], memory: Span): Span & Pick<MapLayout, 'flexOf'> {
  const borders = [...new Set(pieces.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  const places = new Map(borders.map((border, place) => [border, place]));
  const parts = borders.slice(1).map((end, place) => ({
    // A block of absurd size must not squeeze the rest away.
    share: Math.min(1, (end - (borders[place] ?? 0)) / (memory.end - memory.start)) || 0,
    room: 0,
  }));
  const partsOf = ({ start, end }: Span): typeof parts => parts.slice(places.get(start), places.get(end));
  const total = (some: typeof parts, of: 'share' | 'room'): number => some.reduce((sum, part) => sum + part[of], 0);
  for (const piece of pieces.toSorted((a, b) => a.end - a.start - (b.end - b.start))) {
    const own = partsOf(piece);
    const letters = Math.max(3, piece.name.length, piece.size.length, piece.address.length, piece.outside ? 7 : 0);
    const lacking = letters + 1.6 - total(own, 'room');
    if (lacking > 0) for (const part of own) part.room += lacking / own.length;
  }
  return {
    ...spanOf(pieces),
    flexOf: (span) =>
      `${Number((1e6 * total(partsOf(span), 'share')).toFixed(2)) || 1} 1 ${Number(total(partsOf(span), 'room').toFixed(2))}ch`,
  };
}
