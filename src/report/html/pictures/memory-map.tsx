import type { VNode } from 'preact';
import { classes } from '../text.js';
import { type Drawing, Mark, tintOf } from './drawing.js';
import { layOut, type MapLayout, type Piece } from './map-layout.js';

const MOST_LISTED = 6;

/** To scale where there is room, but every block keeps its label, and a crowded map wraps. */
export function MemoryMap(drawing: Drawing): VNode {
  const layout = layOut(drawing);
  const { lanes, unplaced } = layout;
  const listed = unplaced.slice(0, MOST_LISTED).map(({ name, size, address }) => `${name}, size ${size} at ${address}`);
  const rest = unplaced.length - listed.length;
  return (
    <div class="map">
      {lanes.map((pieces, lane) => (
        <>
          {lane === 1 && <p class="flaw">Overlapping the blocks above:</p>}
          <Lane pieces={pieces} layout={layout} />
        </>
      ))}
      {unplaced.length > 0 && (
        <p class="flaw">{`Cannot be drawn: ${listed.join('; ')}${rest > 0 ? `; and ${rest} more` : ''}.`}</p>
      )}
    </div>
  );
}

function Lane({ pieces, layout }: { pieces: readonly Piece[]; layout: MapLayout }): VNode {
  const space = (start: number, end: number): VNode | false =>
    end > start && <li aria-hidden="true" style={`flex:${layout.flexOf({ start, end })}`} />;
  return (
    <ol class="lane">
      {pieces.map((piece, position) => (
        <>
          {space(pieces[position - 1]?.end ?? layout.start, piece.start)}
          <li class={classes(piece.kind, piece.marked && 'marked')} style={`flex:${layout.flexOf(piece)}`}>
            <div class={classes('block', piece.kind === 'used' && tintOf(piece.name))}>
              <Mark on={piece.marked} />
              <b>{piece.name}</b> <span>{piece.size}</span>
              {piece.outside && <em> outside</em>}
            </div>
            <small>{piece.address}</small>
          </li>
        </>
      ))}
      {space(pieces.at(-1)?.end ?? layout.start, layout.end)}
    </ol>
  );
}
