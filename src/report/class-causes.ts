import { groupBy } from '../base/group-by.js';
import { byText } from '../base/words.js';
import type { StudentResult } from '../judge/result.js';

interface RuleStatistics {
  readonly id: string;
  students: number;
  steps: number;
}

/** Students who gave the same wrong answers, which no known mistake explains. */
export interface AlikeGroup {
  readonly students: readonly string[];
  readonly problems: readonly string[];
  readonly rules: readonly string[];
}

/** What a class got wrong beyond the named mistakes, gathered one student at a time. */
export class ClassCauses {
  private readonly ruleCounts = new Map<string, RuleStatistics>();
  private readonly answers = new Map<string, { problem: string; rules: string[]; students: string[] }>();

  add({ id: student, problems }: StudentResult): void {
    for (const [id, broken] of groupBy(
      problems.flatMap(({ brokenRules = [] }) => brokenRules),
      (rule) => rule.id,
    )) {
      const tally = this.ruleCounts.get(id) ?? { id, students: 0, steps: 0 };
      tally.students++;
      for (const { steps } of broken) tally.steps += steps.length;
      this.ruleCounts.set(id, tally);
    }
    for (const { id, fingerprint, diagnoses, brokenRules = [] } of problems) {
      if (fingerprint === undefined || diagnoses.length > 0) continue;
      const answer = this.answers.get(`${fingerprint} ${id}`) ?? {
        problem: id,
        rules: brokenRules.map((rule) => rule.id),
        students: [],
      };
      answer.students.push(student);
      this.answers.set(`${fingerprint} ${id}`, answer);
    }
  }

  /** The most often broken first. */
  rules(): RuleStatistics[] {
    return [...this.ruleCounts.values()].sort((a, b) => b.students - a.students || byText(a.id, b.id));
  }

  /** The largest first. */
  alikeGroups(): AlikeGroup[] {
    const shared = [...this.answers.values()].filter(({ students }) => students.length > 1);
    return [...groupBy(shared, ({ students }) => JSON.stringify(students)).values()]
      .map((answers) => ({
        students: answers[0].students,
        problems: answers.map(({ problem }) => problem),
        rules: [...new Set(answers.flatMap(({ rules }) => rules))],
      }))
      .sort((a, b) => b.students.length * b.problems.length - a.students.length * a.problems.length);
  }
}
