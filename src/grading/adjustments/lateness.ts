// How late an attempt is, and what that costs.
import { rounded } from '../../base/rounding.js';
import { counted } from '../../base/words.js';
import type { Entry } from '../../intake/identity/types.js';
import type { Attempt } from '../../intake/layouts/types.js';
import type { LatePolicy, StudentTerms } from './schema.js';
import { DAY, durationIn, secondsBetween, timeIn } from './times.js';

export type Lateness =
  /** `unknown` where the download has neither a mark nor a time. */
  | { readonly kind: 'on-time' | 'unknown' | 'extended' }
  /** `days` is absent where the platform only marks the work as late. */
  | { readonly kind: 'late'; readonly days?: number };

export function timeOf({ timing }: Entry, { time }: Attempt): string | undefined {
  return time ?? timing?.time;
}

/** The instructor's word comes first, then the times, then the platform's mark. */
export function latenessOf(
  entry: Entry,
  attempt: Attempt,
  policy: LatePolicy,
  { extension, daysLate }: StudentTerms,
): Lateness {
  const time = timeIn(timeOf(entry, attempt) ?? '');
  const due = timeIn(policy.due ?? '', true);
  const { lateBy } = entry.timing ?? {};
  const byTime = time && due && lateBy !== 0 ? secondsBetween(due, time) : lateBy;
  const seconds = daysLate === undefined ? byTime : daysLate * DAY;
  if (seconds === undefined && !entry.late)
    return { kind: entry.work?.layout === 'canvas' || entry.timing?.isMarked ? 'on-time' : 'unknown' };
  const grace = daysLate === undefined ? durationIn(policy.grace ?? '') : 0;
  if (seconds !== undefined && seconds <= grace) return { kind: 'on-time' };
  if (!extension) return { kind: 'late', days: seconds && Math.ceil(seconds / DAY) };

  // With no time to hold against it, an extension is taken to have been kept.
  if (extension === true || seconds === undefined) return { kind: 'extended' };
  const newDue = timeIn(extension, true);
  const since = newDue && (due ? seconds - secondsBetween(due, newDue) : time && secondsBetween(newDue, time));
  const left = newDue ? Math.min(since ?? 0, seconds) : seconds - durationIn(extension);
  return left <= grace ? { kind: 'extended' } : { kind: 'late', days: Math.ceil(left / DAY) };
}

/** The points that work which earned `score` loses, and why. */
export function penaltyOn(
  score: number,
  { penalty, perDay, cap }: LatePolicy,
  days?: number,
): { points: number; why: string } {
  const pointsOf = (amount = '0'): number => Number.parseFloat(amount) * (amount.endsWith('%') ? score / 100 : 1);
  const full = pointsOf(penalty) + pointsOf(perDay) * (days ?? 0);
  const most = cap === undefined ? full : pointsOf(cap);
  const rates = [penalty, perDay && `${perDay} a day`].filter(Boolean).join(' and ');
  const late = days === undefined ? 'late' : `${counted(days, 'day')} late`;
  return {
    points: rounded(Math.min(full, most, score)),
    why: `Handed in ${late}, which costs ${rates}${most < full ? `, and at most ${cap}` : ''}`,
  };
}
