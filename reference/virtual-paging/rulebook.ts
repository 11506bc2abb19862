import { agree, agreeIn, allOf, type Rule, type Ruling, type Scene, UNSURE, unlessKept } from '../core/rulebook.js';
import { pageOf } from './machine.js';
import type { Config, Operation, Step } from './schema.js';

type Seen = Scene<Config, Operation, Step>;

type Frames = Step['frames'];

/** The page that left: from the field that states it, or else from the frames. */
function victimOf({ before, actual }: Seen): number | null | undefined {
  if (actual.evicted !== undefined || actual.frames === undefined) return actual.evicted;
  return before.frames?.find((page) => page !== null && !actual.frames?.includes(page)) ?? null;
}

function pagesIn(frames: Frames): number[] {
  return frames.filter((page) => page !== null).sort((a, b) => a - b);
}

function checkHit({ operation, config, before, actual, expected, same }: Seen): Ruling {
  const page = pageOf(operation, config);
  if (before.frames === undefined || (expected === undefined && actual.frames === undefined)) return undefined;
  const wasIn = before.frames.includes(page);
  if (actual.hit === !wasIn)
    return wasIn
      ? `you counted a fault, but page ${page} is in a frame`
      : `you counted a hit, but page ${page} is in no frame`;
  if (actual.frames === undefined) return actual.hit === undefined ? undefined : true;
  const copies = (frames: Frames): number => frames.filter((other) => other === page).length;
  if (wasIn && copies(actual.frames) > copies(before.frames))
    return `you loaded page ${page} again, although it is in a frame`;
  return wasIn && !same(pagesIn(before.frames), pagesIn(actual.frames)) ? UNSURE : true;
}

function checkLoad(scene: Seen): Ruling {
  const { operation, config, before, actual, expected } = scene;
  const [page, victim] = [pageOf(operation, config), victimOf(scene)];
  if (expected?.hit !== false || victim === undefined) return undefined;
  const empty = before.frames?.indexOf(null) ?? -1;
  if (actual.frames?.includes(page) === false) return `you left page ${page} in no frame`;
  if (empty < 0) return true;
  if (victim !== null && before.frames?.includes(victim) && !actual.frames?.includes(victim))
    return `you evicted page ${victim}, although frame ${empty} is empty`;
  const frame = actual.frames?.indexOf(page) ?? empty;
  const isOnlyChange =
    actual.frames?.length === config.frames &&
    actual.frames.every((other, at) => at === frame || other === before.frames?.[at]);
  return (
    frame === empty || !isOnlyChange || `you put page ${page} in frame ${frame}, but the lowest empty frame is ${empty}`
  );
}

function checkVictim(scene: Seen): Ruling {
  const { operations, index, config, before, actual, expected } = scene;
  const wanted = expected?.evicted;
  if (typeof wanted !== 'number') return undefined;
  // Where `evicted` does not match the frames, the frames show what was done and the field is misreported.
  const stated = victimOf(scene);
  const isMisreported =
    actual.frames !== undefined &&
    (stated === null || actual.frames.includes(stated ?? -1) || !before.frames?.includes(stated ?? -1));
  const victim = isMisreported ? victimOf({ ...scene, actual: { frames: actual.frames } }) : stated;
  if (victim === undefined) return agree(scene, 'writeBack');
  if (victim === null || !before.frames?.includes(victim)) return UNSURE;
  // OPT breaks a tie by the frames, so without them a wrong pick may be a page that was loaded into the wrong one.
  const isUsedAgain = (): boolean => operations.some((later, at) => at > index && pageOf(later, config) === victim);
  if (victim !== wanted && actual.frames === undefined && config.policy === 'opt' && !isUsedAgain()) return UNSURE;
  return allOf(
    victim === wanted || `you evicted page ${victim}, but the policy evicts page ${wanted}`,
    agree(scene, 'writeBack'),
  );
}

export const rulebook: readonly Rule<Config, Operation, Step>[] = [
  {
    id: 'hit',
    topic: 'the hit test',
    occasions: 'accesses',
    steers: true,
    rule: 'An access is a hit if its page is in a frame, and then nothing is loaded. Any other access is a fault, the first loads too.',
    hint: 'Look for the page in the frames on every access, before you do anything else.',
    check: checkHit,
  },
  {
    id: 'load',
    topic: 'loading',
    occasions: 'faults',
    steers: true,
    rule: 'On a fault the page ends up in a frame: the lowest empty one if there is any. Nothing is evicted until all are full.',
    hint: 'How do you tell that a frame is empty, and do you ask that before you look for a victim?',
    check: checkLoad,
  },
  {
    id: 'victim',
    topic: 'choosing the victim',
    occasions: 'evictions',
    steers: true,
    rule: 'When no frame is empty, `policy` picks the victim, which is written back if it is dirty.',
    hint: 'Write down what your policy must know about each page, and update it by hand on every hit and every load up to that step.',
    check: checkVictim,
  },
  {
    id: 'frames',
    topic: 'the order of the frames',
    occasions: 'accesses',
    rule: "`frames` lists every frame from 0. A page stays in its frame, and a new page takes its victim's.",
    hint: 'Keep the order in which pages will leave apart from where they are.',
    check: (scene) => allOf(unlessKept(agreeIn(scene, 'frames', pagesIn)), agree(scene, 'frames')),
  },
  {
    id: 'tlb',
    topic: 'the TLB',
    occasions: 'accesses',
    rule: 'A page that misses the TLB enters it, in place of the entry that `tlbPolicy` picks. An evicted page loses its entry.',
    hint: 'Follow the entries of the TLB by hand up to that step.',
    check: (scene) => agree(scene, 'tlbHit', 'tlb'),
  },
  {
    id: 'report',
    topic: 'reporting',
    occasions: 'accesses',
    rule: '`evicted` is the page that left, and the other fields follow from the frames.',
    hint: 'Your frames are right there. Work the other fields out from them.',
    check: (scene) => agree(scene, 'evicted', 'writeBack', 'faults', 'physical'),
  },
];

export const optionRules = { policy: ['victim'], tieBreak: ['victim'], useBit: ['victim'], tlbPolicy: ['tlb'] };
