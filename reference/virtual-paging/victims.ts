// The decision behind every replacement: which resident page, or segment, gives up its place.
import type { Decider, Rank } from '../core/technique.js';
import type { Config } from './schema.js';

/** What the policies know about something resident. Times are positions in the operations. */
export interface Usage {
  loadedAt: number;
  usedAt: number;
  uses: number;
  useBit: boolean;
  dirty: boolean;
}

export interface VictimRules {
  lastUse(usage: Usage): number;
  useBitAfterHit(before: boolean): boolean;
  dirtyAfterHit(before: boolean, write: boolean): boolean;
  /** For OPT. `nextUse` is Infinity for what is never used again. */
  distanceRank(nextUse: number): number;
}

export const victimRules: VictimRules = {
  lastUse: ({ usedAt }) => usedAt,
  useBitAfterHit: () => true,
  dirtyAfterHit: (before, write) => before || write,
  distanceRank: (nextUse) => -nextUse,
};

interface Election<Resident> extends Pick<Config, 'policy' | 'tieBreak'> {
  /** For the clocks: the position in the residents where the sweep starts. */
  readonly hand: number;
  nextUse(resident: Resident): number;
  /** For the reason: `Page 3`. */
  label(resident: Resident): string;
}

const TIE_WORDS = { 'lowest-frame': 'lowest placed', 'highest-frame': 'highest placed', 'oldest-page': 'oldest' };

export function loaded(now: number, write: boolean, useBit: boolean): Usage {
  return { loadedAt: now, usedAt: now, uses: 1, useBit, dirty: write };
}

export function touch(usage: Usage, now: number, write: boolean, rules: VictimRules): void {
  usage.usedAt = now;
  usage.uses++;
  usage.useBit = rules.useBitAfterHit(usage.useBit);
  usage.dirty = rules.dirtyAfterHit(usage.dirty, write);
}

/** Picks the victim, and clears the use bits that a clock's hand passes on its way there. */
export function chooseVictim<Resident extends Usage>(
  residents: readonly Resident[],
  election: Election<Resident>,
  rules: VictimRules,
  decider: Decider,
): Resident | undefined {
  const { policy, hand } = election;
  const sweep = [...residents.slice(hand), ...residents.slice(0, hand)];
  const isClock = policy === 'clock' || policy === 'enhanced-clock';

  const victim = decider.choose(isClock ? sweep : inTieOrder(residents, election), (resident, position) =>
    rankOf(resident, position, election, rules),
  );
  if (victim === undefined) return undefined;

  decider.because(`${election.label(victim)} is the victim: ${meritOf(victim, residents, election)}.`);
  const foundWithoutClearing = policy === 'enhanced-clock' && !victim.useBit && !victim.dirty;
  if (isClock && !foundWithoutClearing) {
    for (const passed of victim.useBit ? sweep : sweep.slice(0, sweep.indexOf(victim))) passed.useBit = false;
  }
  return victim;
}

function inTieOrder<Resident extends Usage>(
  residents: readonly Resident[],
  { tieBreak }: Election<Resident>,
): readonly Resident[] {
  if (tieBreak === 'oldest-page') return residents.toSorted((a, b) => a.loadedAt - b.loadedAt);
  return tieBreak === 'highest-frame' ? residents.toReversed() : residents;
}

function rankOf<Resident extends Usage>(
  resident: Resident,
  fromHand: number,
  election: Election<Resident>,
  rules: VictimRules,
): Rank {
  switch (election.policy) {
    case 'fifo':
      return resident.loadedAt;
    case 'lru':
      return rules.lastUse(resident);
    case 'mru':
      return -rules.lastUse(resident);
    case 'lfu':
      return resident.uses;
    case 'opt':
      return rules.distanceRank(election.nextUse(resident));
    case 'clock':
      return [Number(resident.useBit), fromHand];
    case 'enhanced-clock':
      return [Number(resident.useBit), Number(resident.dirty), fromHand];
  }
}

function meritOf<Resident extends Usage>(
  victim: Resident,
  all: readonly Resident[],
  election: Election<Resident>,
): string {
  const tie = (measure: (resident: Resident) => number): string => {
    if (!all.some((other) => other !== victim && measure(other) === measure(victim))) return '';
    return `, and of those that tie it is the ${TIE_WORDS[election.tieBreak]}`;
  };
  const afterFullTurn = victim.useBit ? ', once a full turn has cleared every use bit' : '';
  switch (election.policy) {
    case 'fifo':
      return `it was loaded first, at step ${victim.loadedAt + 1}`;
    case 'lru':
      return `its last use, at step ${victim.usedAt + 1}, is the oldest`;
    case 'mru':
      return `its last use, at step ${victim.usedAt + 1}, is the newest`;
    case 'lfu':
      return `it has the fewest uses, ${victim.uses}${tie(({ uses }) => uses)}`;
    case 'opt': {
      const next = election.nextUse(victim);
      return next === Infinity
        ? `it is never used again${tie(election.nextUse)}`
        : `its next use, at step ${next + 1}, is the furthest`;
    }
    case 'clock':
      return `it is the first from the hand, at frame ${election.hand}, whose use bit is clear${afterFullTurn}`;
    case 'enhanced-clock':
      return `it is the first from the hand, at frame ${election.hand}, that is unused and ${victim.dirty ? 'dirty, as none is unused and clean' : 'clean'}${afterFullTurn}`;
  }
}
