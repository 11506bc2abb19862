import { CHECKS_IN_PROSE } from '../segmentation/protection.js';

export const prose: readonly string[] = [
  'There is one process, whose segment table is `segments` and `rights`. Memory starts as one hole, with every segment on disk. The `owner` of segment 0 in `blocks` is `S0`, and so on.',
  `${CHECKS_IN_PROSE} It loads no segment, and no policy counts it as a use, not even \`opt\` when it looks ahead.`,
  'Any other access is a use of its segment: a hit if the segment is in memory, and otherwise a miss, which loads it. A miss is not a trap, so `fault` is `null`. The physical address is the start of the segment, once it is in memory, + `offset`.',
  'On a miss, as long as there is no room (`compaction` says what is room), `policy` picks one victim among all the segments in memory, whatever its size or place. Its block becomes a hole, which merges at once with the holes on both sides.',
  'Compaction slides the segments down as far as they go, keeping their order, so that the free memory is one hole at the top. It does not count as a load or a use.',
  'The segment then gets exactly its size, at the low end of the hole that `placement` picks among all the holes, and the rest stays a hole. Next fit too uses the low end, even if the rover is inside the hole. The rover starts at 0, and every load moves it to the end of the loaded segment; nothing else moves it.',
  'A write, hit or miss, makes its segment dirty until it is evicted. A dirty victim is written back, so that it is clean when it is next loaded.',
];

export const example = `config: { memory: 1000, segments: [400, 300, 200, 500], rights: [rx, rw, rw, r], policy: lru }
operations:
  - access 0 10 execute
  - access 1 20 write
  - access 2 30
  - access 3 40 write
  - access 0 50
  - access 3 60
`;
