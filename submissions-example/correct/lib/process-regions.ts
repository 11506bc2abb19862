export const PAGE = 4096;
/** The first address above those of a process. */
export const USER_END = 0xc0000000;

export interface Region {
  readonly start: number;
  readonly end: number;
  readonly rights: 'r' | 'rw' | 'rx' | 'rwx';
  readonly growsDown: boolean;
}

export const pageDown = (address: number): number => Math.floor(address / PAGE) * PAGE;
export const pageUp = (address: number): number => Math.ceil(address / PAGE) * PAGE;

/** The regions in address order, with those that touch and agree made one. */
export function merged(regions: readonly Region[]): Region[] {
  const result: Region[] = [];
  for (const region of [...regions].sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    const joins = last?.end === region.start && last.rights === region.rights && last.growsDown === region.growsDown;
    if (joins) result[result.length - 1] = { ...last, end: region.end };
    else result.push(region);
  }
  return result;
}

/** What is left of the regions when a range is taken out. */
export function without(regions: readonly Region[], start: number, end: number): Region[] {
  return regions
    .flatMap((region) => [
      { ...region, end: Math.min(region.end, start) },
      { ...region, start: Math.max(region.start, end) },
    ])
    .filter((piece) => piece.start < piece.end);
}
