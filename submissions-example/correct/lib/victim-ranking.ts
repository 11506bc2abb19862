export type RankingPolicy = 'fifo' | 'lru' | 'opt' | 'lfu' | 'mru';

/** What is known of a page or segment since it was last loaded. Times are positions in the list of operations. */
export interface Usage {
  loadedAt: number;
  usedAt: number;
  uses: number;
}

/** The candidate that the policy gives up. Of those that tie, the first in the list goes. */
export function chooseVictim<T extends Usage>(
  candidates: readonly T[],
  policy: RankingPolicy,
  nextUse: (candidate: T) => number,
): T {
  const worth = (candidate: T): number => {
    switch (policy) {
      case 'fifo':
        return candidate.loadedAt;
      case 'lru':
        return candidate.usedAt;
      case 'mru':
        return -candidate.usedAt;
      case 'lfu':
        return candidate.uses;
      case 'opt':
        return -nextUse(candidate);
    }
  };
  return candidates.reduce((victim, candidate) => (worth(candidate) < worth(victim) ? candidate : victim));
}

/** When an item is next used after `now`; Infinity if never. */
export function nextUseOf(item: number, uses: readonly (number | null)[], now: number): number {
  const time = uses.indexOf(item, now + 1);
  return time === -1 ? Number.POSITIVE_INFINITY : time;
}
