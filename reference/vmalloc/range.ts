// The linear addresses that areas may have.
import { endOf } from '../core/blocks.js';
import { hex, roundDown } from '../core/numbers.js';
import type { Fault } from '../core/technique.js';
import type { Space } from '../dynamic-partition/fits.js';
import { PAGE, PAGE_OFFSET, pageMultipleFaults } from '../page-frames/layout.js';
import type { Config, Step } from './schema.js';

const SAFETY_GAP = 8 * 2 ** 20;
const USUAL_MEMORY = 64 * 2 ** 20;

export function startOf({ start, memory = USUAL_MEMORY }: Config): number {
  return start ?? roundDown(PAGE_OFFSET + memory + SAFETY_GAP, SAFETY_GAP);
}

export function allFramesOf({ memory, frames = 0 }: Config): number {
  return memory === undefined ? frames : memory / PAGE;
}

/** What `taken`, in address order, leaves of the range. */
export function holesAmong(taken: readonly Space[], config: Config): Space[] {
  const starts = [startOf(config), ...taken.map(endOf)];
  return starts
    .map((start, position) => ({ start, size: (taken[position]?.start ?? config.end) - start }))
    .filter(({ size }) => size > 0);
}

export function checkRange(config: Config): Fault[] {
  const { end, memory = 0 } = config;
  const start = startOf(config);
  const faults = pageMultipleFaults({ start, end });
  if (start < PAGE_OFFSET + memory) {
    const message = `Addresses below ${hex(PAGE_OFFSET + memory)} belong to processes or to the kernel's map of RAM. Raise "start", or leave it out.`;
    faults.push({ path: ['start'], message });
  }
  if (end < start + 2 * PAGE) {
    const message = `The range from ${hex(start)} to ${hex(end)} has no room for a page and its guard gap. Raise "end" or lower "start".`;
    faults.push({ path: ['end'], message });
  }
  return faults;
}

/** What is impossible about `areas`, which are in address order. */
export function areaFacts(areas: Step['areas'], config: Config): string[] {
  return areas.flatMap(({ start, end, id }, position) => {
    const next = areas[position + 1];
    if (end <= start || start % PAGE !== 0 || end % PAGE !== 0) return [`${id} is not made of whole pages.`];
    if (start < startOf(config) || end + PAGE > config.end) return [`${id} or its guard gap lies outside the range.`];
    if (next === undefined || next.start >= end + PAGE) return [];
    return [next.start < end ? `${id} and ${next.id} overlap.` : `There is no guard gap between ${id} and ${next.id}.`];
  });
}
