import type { VNode } from 'preact';
import { someOf } from '../../../base/words.js';
import type { Diagnosis, Report } from '../../../judge/result.js';
import { prose } from '../text.js';

const MOST_NAMED = 6;

/** A mistake is told once, however many problems show it. */
export function findingsOf({ student: { problems } }: Report): VNode[] {
  const found = new Map<string, { told: Diagnosis[]; seenIn: string[] }>();
  for (const { id, diagnoses } of problems) {
    for (const diagnosis of diagnoses) {
      const entry = found.get(diagnosis.id) ?? { told: [], seenIn: [] };
      entry.told.push(diagnosis);
      entry.seenIn.push(id);
      found.set(diagnosis.id, entry);
    }
  }
  return [...found].map(([id, { told, seenIn }]) => {
    // The wording can depend on a problem's options.
    const wordings = (part: keyof Diagnosis, Tag: 'h2' | 'dd'): VNode[] =>
      [...new Set(told.map((diagnosis) => diagnosis[part]))].map((text) => <Tag>{prose(text)}</Tag>);
    return (
      <section class="card diagnosis">
        <p class="muted">
          Mistake <code>{id}</code>
          {` in ${someOf(seenIn, MOST_NAMED)}`}
        </p>
        {wordings('message', 'h2')}
        <dl>
          <dt>Rule</dt>
          {wordings('rule', 'dd')}
          <dt>Hint</dt>
          {wordings('hint', 'dd')}
        </dl>
      </section>
    );
  });
}
