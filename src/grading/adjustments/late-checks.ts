import { listed } from '../../base/words.js';
import type { Entry } from '../../intake/identity/types.js';
import type { Plan } from '../tasks.js';
import type { Adjustments } from './file.js';
import { timeOf } from './lateness.js';
import { DAY, durationIn, secondsBetween, type Time, timeIn } from './times.js';

const MOST_NAMED = 50;

/** Refuses a late policy that cannot be applied to this class, and warns where it falls short. */
export function checkLatePolicy(
  adjustments: Adjustments,
  entries: readonly Entry[],
  plans: readonly Plan[],
  isForCanvas: boolean,
): string[] {
  const { late, students = {} } = adjustments.value;
  if (late === undefined) {
    const isMeant = Object.values(students).some(({ extension, daysLate }) => extension || daysLate);
    return isMeant ? ['The adjustments have no "late" policy, so "extension" and "daysLate" change nothing.'] : [];
  }
  const { penalty, perDay, due, grace } = late;
  const whose = (isSo: (lateness: NonNullable<Plan['attempts'][number]['lateness']>, plan: Plan) => boolean): string =>
    listed(
      plans
        .filter(
          (plan) =>
            plan.terms.score === undefined && plan.attempts.some(({ lateness }) => lateness && isSo(lateness, plan)),
        )
        .map(({ student }) => student.id),
      MOST_NAMED,
    );
  const times = entries.flatMap(
    (entry) => entry.work?.attempts.flatMap((attempt) => timeIn(timeOf(entry, attempt) ?? '') ?? []) ?? [],
  );
  const onlyMarked = whose((lateness) => lateness.kind === 'late' && lateness.days === undefined);

  if (penalty === undefined && perDay === undefined)
    adjustments.fault(['late'], 'Say what late work loses, with "penalty" or "perDay".');
  if (due !== undefined && timeIn(due) === undefined)
    adjustments.fault(['late', 'due'], `There is no such time as "${due}".`);
  else if (due !== undefined && timeIn(due)?.zone === undefined && times.some(({ zone }) => zone !== undefined))
    adjustments.fault(
      ['late', 'due'],
      `The times in this download are in UTC. Add your zone, as in "${due.slice(0, 10)} 23:59 -05:00".`,
    );
  if (perDay !== undefined && onlyMarked)
    adjustments.fault(
      ['late', 'perDay'],
      `The download says who was late, but not by how long. Give "daysLate" under "students" for ${onlyMarked}, or use "penalty".`,
    );
  const deadline = timeIn(due ?? '', true);
  const earliest = deadline ?? dueInWorksheet(entries);
  for (const [key, { extension }] of Object.entries(students)) {
    const until = typeof extension === 'string' ? timeIn(extension, true) : undefined;
    if (until && earliest && secondsBetween(earliest, until) < 0)
      adjustments.fault(
        ['students', key, 'extension'],
        `"${extension}" is before the due time${due ? `, "${due}"` : ' that the worksheet shows'}. Give a later time, or more time as in "2d".`,
      );
  }

  const lastTimes = entries.flatMap(
    (entry) => entry.work?.attempts.slice(-1).flatMap((attempt) => timeIn(timeOf(entry, attempt) ?? '') ?? []) ?? [],
  );
  const isEveryoneLate =
    deadline &&
    lastTimes.length > 0 &&
    lastTimes.every((time) => secondsBetween(deadline, time) > durationIn(grace ?? ''));
  const unknown = whose(({ kind }, { terms }) => kind === 'unknown' && terms.extension !== true);
  const fix =
    times.length > 0 && due === undefined ? 'Give "due" under "late"' : 'Give "daysLate" for any who were late';
  const untimed = new Set(entries.filter(({ late: isMarked }) => isMarked).map(({ id }) => id));
  const trusted = whose(
    ({ kind }, { student, terms }) =>
      kind === 'extended' && untimed.has(student.id) && terms.extension !== true && terms.daysLate === undefined,
  );
  return [
    isEveryoneLate && `Everyone whose time is known handed in after "due", ${due}. Check its date and year.`,
    isForCanvas &&
      'If the course has a late policy in Canvas, Canvas takes its own penalty from these grades too. Use only one of the two.',
    unknown && `No late penalty, since it is not known whether they were late: ${unknown}. ${fix}.`,
    (due ?? grace) &&
      onlyMarked &&
      `The download has no times, so "due" and "grace" do not apply, and its late mark decides: ${onlyMarked}.`,
    trusted && `The download has no times, so these are taken to have kept their extensions: ${trusted}.`,
  ].filter((warning): warning is string => Boolean(warning));
}

/** Moodle rounds how late work is, so this is a day early, to be safe. */
function dueInWorksheet(entries: readonly Entry[]): Time | undefined {
  const { time = '', lateBy = 0 } =
    entries.find(({ timing }) => timing?.time && (timing.lateBy ?? 0) > 0)?.timing ?? {};
  const handedIn = timeIn(time);
  return handedIn && { clock: handedIn.clock - lateBy - DAY };
}
