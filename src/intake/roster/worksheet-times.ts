// Moodle's download has no times. Its worksheet has them, written out for a reader.
import type { Row } from './table.js';

export interface Timing {
  /** As `2026-10-05 14:32`, in the instructor's zone. */
  readonly time?: string;
  /** How many seconds late Moodle says that the work was: 0 if it was in time for an extension that Moodle granted. */
  readonly lateBy?: number;
  /** The status could be read, so it would have said if the work were late. */
  readonly isMarked: boolean;
}

const LANGUAGES = 'en de fr es pt it nl ca sv da nb fi pl cs sk sl hr hu ro tr el ru uk id'.split(' ');
const SECONDS = { year: 31_536_000, day: 86_400, hour: 3_600, min: 60, sec: 1 };
let months: Map<string, number | undefined> | undefined;

/** The submission's time is the first date in the row. The status is read in English only. */
export function timingOf(row: Row): Timing | undefined {
  const status = row.find((cell) => cell.startsWith('Submitted for grading')) ?? '';
  const overdue = [...(/ - ([^-]*) late\b/.exec(status)?.[1] ?? '').matchAll(/(\d+) (year|day|hour|min|sec)/g)];
  const seconds = overdue.reduce(
    (all, [, count, unit]) => all + Number(count) * SECONDS[unit as keyof typeof SECONDS],
    0,
  );
  const lateBy = seconds > 0 || status.includes('Extension granted') ? seconds : undefined;
  const time = row
    .filter((cell) => !cell.includes(' - '))
    .map(timeIn)
    .find(Boolean);
  return time === undefined && status === '' ? undefined : { time, lateBy, isMarked: status !== '' };
}

/** `Monday, 5 October 2026, 2:32 PM`, `Montag, 5. Oktober 2026, 14:32` or `2026年10月5日 14:32`. */
function timeIn(cell: string): string | undefined {
  const clock = /(\d{1,2}):(\d\d)(?::\d\d)?/.exec(cell);
  if (clock === null) return undefined;
  const date = cell.replace(clock[0], ' ');
  const numbers = date.match(/\d+/g) ?? [];
  const isYearFirst = numbers.length === 3 && numbers[0]?.length === 4;
  const year = numbers.find((number) => number.length === 4);
  const month = isYearFirst ? Number(numbers[1]) : numbers.length === 2 ? monthIn(date) : undefined;
  const day = numbers.findLast((number) => number.length < 3);
  if (year === undefined || month === undefined || day === undefined) return undefined;
  const half = /\bp\.? ?m\b|下午|午後|오후/i.test(date) ? 12 : /\ba\.? ?m\b|上午|午前|오전/i.test(date) ? 0 : undefined;
  const hour = half === undefined ? clock[1] : (Number(clock[1]) % 12) + half;
  const two = (number: unknown): string => String(number).padStart(2, '0');
  return `${year}-${two(month)}-${two(day)} ${two(hour)}:${clock[2]}`;
}

function monthIn(date: string): number | undefined {
  months ??= monthNames();
  return (date.toLowerCase().match(/\p{L}+/gu) ?? []).map((word) => months?.get(word)).find(Boolean);
}

/** A word that means different months in two languages, as `listopad` does, stands for none. */
function monthNames(): Map<string, number | undefined> {
  const names = new Map<string, number | undefined>();
  for (const format of LANGUAGES.flatMap((language) =>
    [undefined, 'numeric' as const].map((day) => new Intl.DateTimeFormat(language, { month: 'long', day })),
  )) {
    for (let month = 1; month <= 12; month++) {
      const part = format.formatToParts(new Date(2000, month - 1, 15)).find(({ type }) => type === 'month');
      const name = /\p{L}+$/u.exec(part?.value.toLowerCase() ?? '')?.[0] ?? '';
      names.set(name, names.has(name) && names.get(name) !== month ? undefined : month);
    }
  }
  return names;
}
