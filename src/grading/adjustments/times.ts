export const DAY = 86_400;
const SECONDS: Readonly<Record<string, number>> = { d: DAY, h: 3_600, m: 60 };
const TIME =
  /^(?<date>\d{4}-\d\d-\d\d)(?:[ T](?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:\.\d+)?)? *(?<zone>Z|UTC|[+-]\d\d:?\d?\d?)?)?$/;

/** In seconds. */
export interface Time {
  /** What the clock on the wall showed. */
  readonly clock: number;
  /** How far that clock is ahead of UTC, if known. */
  readonly zone?: number;
}

/** Undefined if there is no such time. A deadline lasts to the end of its day or minute. */
export function timeIn(text: string, isDeadline = false): Time | undefined {
  const parts = TIME.exec(text)?.groups;
  if (parts === undefined) return undefined;
  const { date = '', hour = '23', minute = '59', second = isDeadline ? '59' : '00', zone } = parts;
  const written = `${date}T${hour.padStart(2, '0')}:${minute}:${second}.000Z`;
  // `Date` takes 31 April for 1 May.
  if (new Date(written).toJSON() !== written) return undefined;
  const [, sign = '+', hours = 0, minutes = 0] = /([+-])(\d\d):?(\d*)/.exec(zone ?? '') ?? [];
  const ahead = Number(`${sign}1`) * (Number(hours) * 3_600 + Number(minutes) * 60);
  return { clock: Date.parse(written) / 1000, zone: zone === undefined ? undefined : ahead };
}

/** Unless both have a zone, they are compared as they are written. */
export function secondsBetween(from: Time, to: Time): number {
  return to.clock - from.clock - (from.zone === undefined || to.zone === undefined ? 0 : to.zone - from.zone);
}

/** `1d 12h` in seconds. */
export function durationIn(text: string): number {
  return [...text.matchAll(/([\d.]+) *([dhm])/g)].reduce(
    (all, [, count, unit = '']) => all + Number(count) * (SECONDS[unit] ?? 0),
    0,
  );
}
