import type { Problem, Step } from 'memjudge';
import { LookasideBuffer } from './lib/lookaside-buffer.js';
import { chooseVictim, nextUseOf, type Usage } from './lib/victim-ranking.js';

type Config = Problem<'virtual-paging'>['config'];

interface Resident extends Usage {
  page: number;
  frame: number;
  used: boolean;
  dirty: boolean;
}

export function* solve({ config, operations }: Problem<'virtual-paging'>): Generator<Step<'virtual-paging'>> {
  const pageSize = config.pageSize ?? 1;
  const pageOf = (operation: (typeof operations)[number]): number =>
    operation.op === 'access' ? operation.page : Math.floor(operation.address / pageSize);
  const pages = operations.map(pageOf);
  const tlb = new LookasideBuffer(config.tlb, config.tlbPolicy);
  // Frames fill from 0 and never empty again, so this list has no gaps.
  const residents: Resident[] = [];
  let hand = 0;
  let faults = 0;

  for (const [now, operation] of operations.entries()) {
    const page = pageOf(operation);
    const tlbHit = tlb.has(page);
    let resident = residents.find((candidate) => candidate.page === page);
    const hit = resident !== undefined;
    let victim: Resident | undefined;

    if (resident) {
      resident.used = true;
    } else {
      if (residents.length === config.frames) {
        victim = pickVictim(residents, hand, config, (candidate) => nextUseOf(candidate.page, pages, now));
        tlb.remove(victim.page);
      }
      const frame = victim?.frame ?? residents.length;
      const used = config.useBit === 'set-on-load';
      resident = { page, frame, used, dirty: false, loadedAt: now, usedAt: now, uses: 0 };
      residents[frame] = resident;
      hand = (frame + 1) % config.frames;
      faults += 1;
    }
    resident.usedAt = now;
    resident.uses += 1;
    resident.dirty ||= operation.write;
    tlb.use(page);

    yield {
      hit,
      evicted: victim?.page ?? null,
      writeBack: victim?.dirty ?? false,
      frames: Array.from({ length: config.frames }, (_, frame) => residents[frame]?.page ?? null),
      faults,
      ...(operation.op === 'access-address' && {
        physical: resident.frame * pageSize + (operation.address % pageSize),
      }),
      ...(config.tlb > 0 && { tlbHit, tlb: tlb.pages() }),
    };
  }
}

function pickVictim(
  residents: Resident[],
  hand: number,
  { policy, tieBreak }: Config,
  nextUse: (resident: Resident) => number,
): Resident {
  const circle = [...residents.slice(hand), ...residents.slice(0, hand)];
  if (policy === 'clock') return clock(circle);
  if (policy === 'enhanced-clock') return enhancedClock(circle);
  const byFrame = tieBreak === 'highest-frame' ? [...residents].reverse() : residents;
  const candidates = tieBreak === 'oldest-page' ? circle.sort((a, b) => a.loadedAt - b.loadedAt) : byFrame;
  return chooseVictim(candidates, policy, nextUse);
}

function clock(circle: Resident[]): Resident {
  return sweep(circle) ?? clock(circle);
}

function enhancedClock(circle: Resident[]): Resident {
  // When no page is unused and clean, any unused page that the sweep finds is dirty.
  return circle.find(({ used, dirty }) => !used && !dirty) ?? sweep(circle) ?? enhancedClock(circle);
}

/** Goes round once for an unused page, clearing the use bits on the way. */
function sweep(circle: Resident[]): Resident | undefined {
  for (const resident of circle) {
    if (!resident.used) return resident;
    resident.used = false;
  }
  return undefined;
}
