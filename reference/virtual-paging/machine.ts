import type { Machine, Turn } from '../core/technique.js';
import { nextUses } from './future.js';
import type { Config, Operation, Step } from './schema.js';
import { chooseVictim, loaded, touch, type Usage, type VictimRules, victimRules } from './victims.js';

export interface Resident extends Usage {
  readonly page: number;
}

export interface State {
  frames: (Resident | null)[];
  hand: number;
  faults: number;
  /** The entry to drop next comes first. */
  tlb: number[];
}

export interface Rules extends VictimRules {
  emptyFrameRank(frame: number): number;
  firstLoadIsHit(): boolean;
  /** Whether the access at `index` looks for its page in the frames. */
  testsForHit(index: number, config: Config): boolean;
  /** A page that is evicted although a frame is empty. */
  earlyVictim(frames: readonly (Resident | null)[], isUsedAgain: (resident: Resident) => boolean): Resident | undefined;
  /** For OPT: `next` is the page's next access, and `first` finds its first in the whole string. */
  foreseen(next: number, first: () => number): number;
  handAfterLoad(frame: number, wasEmpty: boolean): number;
  reportedVictim(page: number, frame: number): number;
  tlbAfterEviction(tlb: number[], page: number): number[];
  listed(frames: (Resident | null)[], config: Config): (Resident | null)[];
}

type PagingTurn = Turn<Config, Operation, Rules>;

const BY_TIME_ALONE: readonly Config['policy'][] = ['fifo', 'lru', 'mru'];

export function pageOf(operation: Operation, { pageSize = 1 }: Config): number {
  return operation.op === 'access' ? operation.page : Math.floor(operation.address / pageSize);
}

export const machine: Machine<Config, Operation, State, Step, Rules> = {
  rules: {
    ...victimRules,
    emptyFrameRank: (frame) => frame,
    firstLoadIsHit: () => false,
    testsForHit: () => true,
    earlyVictim: () => undefined,
    foreseen: (next) => next,
    handAfterLoad: (frame) => frame + 1,
    reportedVictim: (page) => page,
    tlbAfterEviction: (tlb, page) => tlb.filter((entry) => entry !== page),
    listed: (frames) => frames,
  },

  start: ({ frames }) => ({ frames: Array(frames).fill(null), hand: 0, faults: 0, tlb: [] }),

  apply(state, operation, turn) {
    const { config, because } = turn;
    const { pageSize = 1 } = config;
    const page = pageOf(operation, config);
    const offset = operation.op === 'access' ? 0 : operation.address % pageSize;
    if (operation.op === 'access-address') because(`${operation.address} is page ${page}, offset ${offset}.`);
    const tlbHit = state.tlb.includes(page);
    if (config.tlb > 0) because(`The TLB ${tlbHit ? 'holds' : 'does not hold'} page ${page}.`);
    const resident = state.frames.find((held) => held?.page === page);
    let step: Partial<Step> = { hit: true, evicted: null, writeBack: false };
    if (resident && turn.rules.testsForHit(turn.index, config)) {
      because(`Page ${page} is in frame ${state.frames.indexOf(resident)}.`);
      touch(resident, turn.index, operation.write, turn.rules);
    } else {
      step = fault(state, page, operation.write, turn);
    }

    if (operation.op === 'access-address') {
      const frame = state.frames.findIndex((held) => held?.page === page);
      step.physical = frame * pageSize + offset;
      because(`Frame ${frame} × ${pageSize} + ${offset} is ${step.physical}.`);
    }
    if (config.tlb > 0) {
      const dropped = state.tlb.length === config.tlb ? `, in place of page ${state.tlb[0]}` : '';
      if (!tlbHit) because(`Page ${page} enters the TLB${dropped}.`);
      if (!tlbHit || config.tlbPolicy === 'tlb-lru') {
        state.tlb = [...state.tlb.filter((entry) => entry !== page), page].slice(-config.tlb);
      }
      step.tlbHit = tlbHit;
    }
    return step;
  },

  show: ({ frames, faults, tlb }, config, rules) => ({
    frames: rules.listed(frames, config).map((resident) => resident?.page ?? null),
    faults,
    ...(config.tlb > 0 && { tlb: tlb.toSorted((a, b) => a - b) }),
  }),

  resume(state, { frames }, { policy }, before) {
    const pages = frames?.filter((page) => page !== null) ?? [];
    if (frames?.length !== state.frames.length || new Set(pages).size < pages.length) return false;
    const known = [...state.frames, ...before.frames];
    const resumed = frames.map((page) => (page === null ? null : known.find((resident) => resident?.page === page)));
    const wasIn = frames.map((page) => before.frames.findIndex((resident) => resident?.page === page));
    // Where a policy goes by the frames, pages that have moved leave its next victim in doubt.
    const isInDoubt = !BY_TIME_ALONE.includes(policy) && wasIn.some((old, frame) => old >= 0 && old !== frame);
    if (isInDoubt || resumed.includes(undefined)) return false;
    const filled = frames.findIndex((page, frame) => page !== null && wasIn[frame] === -1);
    if (filled >= 0) state.hand = (filled + 1) % frames.length;
    state.frames = resumed.map((resident) => (resident ? { ...resident } : null));
    state.tlb = state.tlb.filter((page) => pages.includes(page));
    return true;
  },
};

function fault(state: State, page: number, write: boolean, turn: PagingTurn): Partial<Step> {
  const { config, rules } = turn;
  const empty = state.frames.flatMap((resident, frame) => (resident === null ? [frame] : []));
  const isUsedAgain = ({ usedAt }: Resident): boolean => nextUseAfter(usedAt, turn) < Infinity;
  const early = config.policy === 'opt' ? rules.earlyVictim(state.frames, isUsedAgain) : undefined;
  const victim = empty.length > 0 ? early : elect(state, page, turn);
  const frame = victim ? state.frames.indexOf(victim) : (turn.choose(empty, rules.emptyFrameRank) ?? 0);
  if (victim === undefined) turn.because(`Page ${page} faults and takes frame ${frame}, the lowest that is empty.`);
  if (victim?.dirty) turn.because('It is dirty, so it is written back.');
  if (victim && state.tlb.includes(victim.page)) turn.because('Its TLB entry is removed.');
  if (victim) state.tlb = rules.tlbAfterEviction(state.tlb, victim.page);

  const hit = victim === undefined && rules.firstLoadIsHit();
  state.frames[frame] = { page, ...loaded(turn.index, write, config.useBit === 'set-on-load') };
  state.hand = rules.handAfterLoad(frame, victim === undefined) % config.frames;
  if (!hit) state.faults++;
  return { hit, evicted: victim ? rules.reportedVictim(victim.page, frame) : null, writeBack: victim?.dirty ?? false };
}

function elect(state: State, page: number, turn: PagingTurn): Resident | undefined {
  const { config, operations } = turn;
  turn.because(`Page ${page} faults and no frame is empty.`);
  const pageIn = (operation: Operation): number => pageOf(operation, config);
  const election = {
    policy: config.policy,
    tieBreak: config.tieBreak,
    hand: state.hand,
    nextUse: (resident: Resident) =>
      turn.rules.foreseen(nextUseAfter(resident.usedAt, turn), () =>
        operations.findIndex((operation) => pageIn(operation) === resident.page),
      ),
    label: (resident: Resident) => `Page ${resident.page}`,
  };
  return chooseVictim(
    state.frames.filter((resident) => resident !== null),
    election,
    turn.rules,
    turn,
  );
}

function nextUseAfter(usedAt: number, { operations, config }: PagingTurn): number {
  return nextUses(operations, (operation) => pageOf(operation, config))[usedAt] ?? Infinity;
}
