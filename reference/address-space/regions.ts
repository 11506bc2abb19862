// The list of regions of one address space. It is in address order, and is replaced rather than changed.
import { hex } from '../core/numbers.js';
import type { Fault } from '../core/technique.js';
import type { Space } from '../dynamic-partition/fits.js';
import { PAGE, PAGE_OFFSET } from '../page-frames/layout.js';
import type { Region } from './schema.js';

export const MMAP_BASE = 0x40000000;

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface RegionRules {
  /** Whether two regions that touch become one. */
  merges(lower: Region, upper: Region): boolean;
  /** What is left of a region from which a span is cut. */
  survivors(pieces: Region[]): Region[];
}

export const regionRules: RegionRules = {
  merges: (lower, upper) => lower.rights === upper.rights && lower.growsDown === upper.growsDown,
  survivors: (pieces) => pieces,
};

export function showSpan({ start, end }: Span): string {
  return `${hex(start)}-${hex(end)}`;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** Fresh copies, in address order. */
export function copyRegions(regions: readonly Region[]): Region[] {
  return regions
    .map(({ start, end, rights, growsDown }) => ({ start, end, rights, growsDown }))
    .sort((a, b) => a.start - b.start);
}

export function withoutSpan(regions: readonly Region[], span: Span, rules: RegionRules): Region[] {
  return regions.flatMap((region) => {
    if (span.start >= span.end || !overlaps(region, span)) return [region];
    const pieces = [
      { ...region, end: span.start },
      { ...region, start: span.end },
    ];
    return rules.survivors(pieces.filter(({ start, end }) => start < end));
  });
}

/** `added` replaces whatever was there, and merges with its neighbours where it can. */
export function withRegion(regions: readonly Region[], added: Region, rules: RegionRules): Region[] {
  const others = withoutSpan(regions, added, rules);
  const lower = others.find((region) => region.end === added.start && rules.merges(region, added));
  const upper = others.find((region) => region.start === added.end && rules.merges(added, region));
  const merged = { ...added, start: (lower ?? added).start, end: (upper ?? added).end };
  return copyRegions([...others.filter((region) => region !== lower && region !== upper), merged]);
}

/** The unmapped stretches from `MMAP_BASE` up to `PAGE_OFFSET`. */
export function gapsIn(regions: readonly Span[]): Space[] {
  const gaps: Space[] = [];
  let reached = MMAP_BASE;
  for (const { start, end } of [...regions, { start: PAGE_OFFSET, end: PAGE_OFFSET }]) {
    if (start > reached) gaps.push({ start: reached, size: start - reached });
    reached = Math.max(reached, end);
  }
  return gaps;
}

/** What keeps `regions`, in any order, from being those of one address space. Paths start at the list. */
export function regionFaults(regions: readonly Region[]): (Fault & { readonly fix: string })[] {
  const ordered = [...regions.entries()].sort(([, a], [, b]) => a.start - b.start);
  return ordered.flatMap(([position, region], rank) => {
    const fault = (problem: string, fix: string): (Fault & { fix: string })[] => [
      { path: [position], message: `The region ${showSpan(region)} ${problem}.`, fix },
    ];
    const below = ordered[rank - 1]?.[1];
    if (region.start >= region.end) return fault('is empty', 'Put "end" above "start".');
    if (region.start % PAGE !== 0 || region.end % PAGE !== 0)
      return fault('is not page-aligned', 'Make "start" and "end" multiples of 0x1000; "end" is just past the region.');
    if (region.end > PAGE_OFFSET)
      return fault("reaches into the kernel's addresses", `End it at ${hex(PAGE_OFFSET)} or below.`);
    if (below !== undefined && overlaps(below, region))
      return fault(`overlaps ${showSpan(below)}`, 'Move one of them.');
    return [];
  });
}

/** Regions, in address order, that should have become one. */
function unmergedIn(regions: readonly Region[]): Region[] {
  return regions.filter((region, position) => {
    const below = regions[position - 1];
    return below?.end === region.start && regionRules.merges(below, region);
  });
}

/** What is impossible in a student's regions, which are in address order. */
export function regionFacts(regions: readonly Region[]): string[] {
  return [
    ...regionFaults(regions).map(({ message }) => message),
    ...unmergedIn(regions).map(({ start }) => `The regions that touch at ${hex(start)} are alike but are not merged.`),
  ];
}

/** The faults in a config's `regions`. */
export function checkRegions(regions: readonly Region[]): Fault[] {
  return [
    ...regionFaults(regions).map(({ path, message, fix }) => ({
      path: ['regions', ...path],
      message: `${message} ${fix}`,
    })),
    ...unmergedIn(regions.toSorted((a, b) => a.start - b.start)).map((region) => ({
      path: ['regions', regions.indexOf(region)],
      message: `The regions that touch at ${hex(region.start)} are alike, so they would merge. Write them as one.`,
    })),
  ];
}
