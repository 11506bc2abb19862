import { CHECKS_IN_PROSE } from './protection.js';

export const prose: readonly string[] = [
  'A segment table has a base, a limit and rights for each segment, numbered from 0. The limit is the size of the segment.',
  `${CHECKS_IN_PROSE} Otherwise the physical address is base + \`offset\`.`,
  'A problem that has `table` is in the exam form: every operation is `translate`, and no other is. The rules below are for the other problems.',
  'Memory starts with a block of `reserved` at address 0, owned by `OS` (none if that is 0), and a block for each segment in `tables`. Each gap is one hole. The rover starts at 0.',
  'The `owner` of a segment is its process, a dot and its number: `A.0`. A shared segment is one block, and keeps the name that it had first, even after that process ends. One that is shared from the start is named for its first row in `config.tables`.',
  '`alloc` places the segments one by one, from segment 0. Each gets exactly its size, at the low end of the hole that `policy` picks, and the rest stays a hole. Next fit too uses the low end, even if the rover is inside the hole. Every placement moves the rover to the end of the placed block; compaction and `free` do not move it.',
  'If a segment finds no hole, the attempt is undone: the blocks and the rover are as they were before the `alloc`. Unless `compaction` then makes room, the process is refused and has no table: every `access` by it traps with `no-segment`, and its `free` changes nothing.',
  '`share` gives the table of `id` one more entry, with the base and limit of that segment of `from`. Memory does not change, and each entry has its own rights. If either process was refused, or `from` has no such segment, nothing changes.',
  '`free` removes the table of a process. Each of its segments that is in no other table becomes a hole, which merges at once with the holes on both sides.',
  'Compaction slides the segments down as far as they go, keeping their order, so that the free memory is one hole at the top. `OS` does not move. Every entry for a segment that moved gets its new base.',
];

export const example = `config: { memory: 1000, reserved: 100 }
operations:
  - alloc A 200,100 rx,rw
  - alloc B 150 rw
  - share B A 0
  - access B 1 53
  - access B 1 53 write
  - free A
  - alloc C 300,80
  - access C 1 80
`;
