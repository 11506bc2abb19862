import type { Problem, Step } from 'memjudge';
import { segmentFault } from './lib/segment-checks.js';
import { type Block, SegmentMemory } from './lib/segment-memory.js';
import { chooseVictim, nextUseOf, type Usage } from './lib/victim-ranking.js';

type Answer = Step<'virtual-segmentation'>;

interface Resident extends Usage {
  segment: number;
  block: Block;
  dirty: boolean;
}

export function* solve({ config, operations }: Problem<'virtual-segmentation'>): Generator<Answer> {
  const table = config.segments.map((limit, segment) => ({ limit, rights: config.rights?.[segment] ?? 'rwx' }));
  const uses = operations.map((access) => (segmentFault(table, access) ? null : access.segment));
  const memory = new SegmentMemory(config.memory, config.placement, config.nextFitStart);
  const residents = new Map<number, Resident>();

  function makeRoom(size: number, now: number): Pick<Answer, 'victims' | 'writtenBack' | 'moved'> {
    const room = (): number => (config.compaction === 'when-needed' ? memory.totalFree() : memory.largestHole());
    const victims: Resident[] = [];
    while (room() < size) {
      const byAddress = [...residents.values()].sort((a, b) => a.block.start - b.block.start);
      const victim = chooseVictim(byAddress, config.policy, ({ segment }) => nextUseOf(segment, uses, now));
      memory.release(victim.block);
      residents.delete(victim.segment);
      victims.push(victim);
    }
    return {
      victims: victims.map(({ segment }) => segment),
      writtenBack: victims.filter(({ dirty }) => dirty).map(({ segment }) => segment),
      ...(memory.largestHole() < size && { moved: memory.compact() }),
    };
  }

  function load(segment: number, size: number, now: number): Resident {
    const block = memory.place(size, `S${segment}`);
    if (!block) throw new Error(`There is no room for segment ${segment}.`);
    const resident = { segment, block, dirty: false, loadedAt: now, usedAt: now, uses: 0 };
    residents.set(segment, resident);
    return resident;
  }

  for (const [now, access] of operations.entries()) {
    const fault = segmentFault(table, access);
    const size = config.segments[access.segment];
    if (fault || size === undefined) {
      yield { physical: null, fault, blocks: memory.blocks() };
      continue;
    }
    const hit = residents.has(access.segment);
    const evictions = hit ? {} : makeRoom(size, now);
    const resident = residents.get(access.segment) ?? load(access.segment, size, now);
    resident.usedAt = now;
    resident.uses += 1;
    resident.dirty ||= access.write;
    yield { hit, ...evictions, physical: resident.block.start + access.offset, fault: null, blocks: memory.blocks() };
  }
}
