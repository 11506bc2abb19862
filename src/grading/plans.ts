// Before any grading: who each student is, and what the instructor has decided about them.
import type { ClassList } from '../intake/class.js';
import { identify } from '../intake/identity/identify.js';
import type { Identities } from '../intake/identity/types.js';
import type { Gradebook } from '../report/gradebooks/fill-sheet.js';
import type { Adjustments } from './adjustments/file.js';
import { checkLatePolicy } from './adjustments/late-checks.js';
import { latenessOf } from './adjustments/lateness.js';
import { droppedBy, rulingsIn, termsByStudent } from './adjustments/terms.js';
import type { SetOutline } from './results.js';
import type { Plan } from './tasks.js';

export interface ClassPlan extends Identities {
  /** One for each entry. */
  readonly plans: readonly Plan[];
  /** The ids of the problems that count. */
  readonly problemIds: readonly string[];
}

interface Planning {
  readonly list: ClassList;
  readonly set: SetOutline;
  readonly adjustments: Adjustments;
  readonly gradebook?: Gradebook;
  /** A shard has no gradebook, so it leaves it to `merge` to refuse an id that no one has. */
  readonly isShard?: boolean;
  /** Why the files that the instructor chose cannot be graded in one attempt, if they cannot. */
  readonly troubleWithFiles: (plan: Plan, attempt: number) => Promise<string | undefined>;
}

/** Throws every fault of the adjustments at once. */
export async function planClass({
  list,
  set,
  adjustments,
  gradebook,
  isShard,
  troubleWithFiles,
}: Planning): Promise<ClassPlan> {
  const { late, attempt } = adjustments.value;
  const rulings = rulingsIn(adjustments);
  const identities = identify(list, gradebook?.members, isShard ? { ...rulings, isPartial: true } : rulings);
  const { entries } = identities;
  const warnings = [...list.warnings, ...adjustments.warnings, ...identities.warnings];
  const dropped = droppedBy(adjustments, set.problems);
  const counted = set.problems.filter(({ id }) => !dropped.includes(id));
  const isKnown = (id: string): boolean => isShard || identities.isKnown(id);
  const termsOf = termsByStudent(adjustments, entries, counted, { isKnown, warnings });

  const plans: Plan[] = [];
  for (const entry of entries) {
    const { id, name, work, group, variants, spellings, isInDoubt } = entry;
    const { key = id, ...terms } = termsOf.get(entry) ?? {};
    const attempts = (work?.attempts ?? []).map((one) => ({
      source: one.source,
      label: one.label,
      lateness: late && latenessOf(entry, one, late, terms),
    }));
    const plan = {
      student: { id, name, late: entry.late },
      work: work?.key,
      group,
      variants,
      spellings,
      isInDoubt,
      attempts,
      isBest: attempt === 'best',
      dropped,
      late,
      terms,
    };
    if (terms.file === undefined) {
      plans.push(plan);
      continue;
    }
    const troubles = await Promise.all(attempts.map((_, at) => troubleWithFiles(plan, at)));
    if (!troubles.includes(undefined))
      adjustments.fault(
        ['students', key, 'file'],
        troubles.at(-1) ?? `"${id}" has no submission, so there is no file to choose.`,
      );
    plans.push({ ...plan, attempts: attempts.map((one, at) => ({ ...one, isRuledOut: troubles[at] !== undefined })) });
  }
  warnings.push(
    ...checkLatePolicy(adjustments, entries, plans, list.layout === 'canvas' || gradebook?.platform === 'canvas'),
  );
  adjustments.check();
  return { ...identities, warnings, plans, problemIds: counted.map(({ id }) => id) };
}
