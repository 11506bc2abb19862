export type SegmentFault = 'no-segment' | 'limit' | 'rights';

export interface SegmentAccess {
  segment: number;
  offset: number;
  write: boolean;
  execute: boolean;
}

/** The first check that an access fails, or null if it may go ahead. */
export function segmentFault(
  table: readonly { limit: number; rights: string }[],
  access: SegmentAccess,
): SegmentFault | null {
  const entry = table[access.segment];
  if (!entry) return 'no-segment';
  if (access.offset >= entry.limit) return 'limit';
  return entry.rights.includes(neededRight(access)) ? null : 'rights';
}

function neededRight({ write, execute }: SegmentAccess): string {
  if (write) return 'w';
  return execute ? 'x' : 'r';
}
