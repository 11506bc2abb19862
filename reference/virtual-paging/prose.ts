export const prose: readonly string[] = [
  'All frames start empty, and are numbered from 0. An access to a page that is in a frame is a hit. Any other access is a fault, the first load of a page too.',
  "On a fault the page takes the lowest empty frame. If there is none, `policy` picks a victim and the page takes the victim's frame. Pages never move between frames.",
  'A write, hit or fault, makes its page dirty until it is evicted. Evicting a dirty page writes it back.',
  'For both clocks, the frames form a circle and the hand starts at frame 0. After every load, into an empty frame too, the hand rests on the frame after the one just filled. A hit sets the use bit of its page and does not move the hand. A page is unused if its use bit is clear.',
  '`access-address` accesses page `address` ÷ `pageSize`, rounded down; the remainder is the offset.',
  'The TLB starts empty and is looked at first. It has no effect on the frames: a TLB hit counts as an access like any other. When a page is evicted its TLB entry is removed. After that, a page that missed the TLB is added to it, and if the TLB is full `tlbPolicy` picks the entry that makes way.',
];

export const example = `config: { frames: 3, policy: lru }
references: 2 3 2 1 5 2 4 5
`;
