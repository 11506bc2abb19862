// What the instructor should look at before any grade is released.
import type { ComponentChildren, VNode } from 'preact';
import { counted } from '../../../base/words.js';
import type { Doubt } from '../../../intake/identity/types.js';
import type { ClassStatistics, Concern } from '../../class-statistics.js';
import { settlingLine } from '../../settling-line.js';
import { prose } from '../text.js';

/** A longer list starts folded. */
const MOST_OPEN = 8;
const MOST_LISTED = 500;

const CONCERNS: Readonly<Record<Concern['kind'], [title: string, advice: string]>> = {
  'grader-error': ['Grader errors', 'These have no grade. Run the command again to retry them.'],
  clock: [
    'Verdicts that the clock decided',
    'Another machine might decide otherwise. They are tried again on every run.',
  ],
  attempt: ['An earlier attempt scores more', 'The adjustment “attempt: best” would count it, or one can set a score.'],
  ungraded: ['Handed in, but with nothing to grade', 'An adjustment can choose a file or set a score.'],
  files: ['Files passed over, and other notes', 'An adjustment can choose the file to grade.'],
};

interface Props {
  readonly statistics: ClassStatistics;
  readonly doubts: readonly Doubt[];
  readonly warnings: readonly string[];
  readonly pageOf: (id: string) => string;
}

export function Attention({ statistics, doubts, warnings, pageOf }: Props): VNode {
  const concerns = Object.entries(CONCERNS).map(([kind, [title, advice]]) => {
    const own = statistics.concerns.filter((concern) => concern.kind === kind);
    const items = own.map(({ id, name, text }) => (
      <>
        <a href={`instructor/${encodeURIComponent(pageOf(id))}`}>{name === undefined ? id : `${id} (${name})`}</a>:{' '}
        {prose(text)}
      </>
    ));
    return part(title, advice, items);
  });
  const parts = [
    part(
      'Doubts',
      'A doubt is never a grade. To settle one, add one of its lines to the file that you give as --adjustments.',
      doubts.map(doubtOf),
    ),
    ...concerns,
    part('Warnings', '', warnings),
  ].filter(Boolean);
  return parts.length === 0 ? (
    <p class="muted" id="attention">
      Nothing needs your attention.
    </p>
  ) : (
    <section class="card attention" id="attention">
      <h2>Needs your attention</h2>
      {parts}
    </section>
  );
}

function part(title: string, advice: string, items: readonly ComponentChildren[]): VNode | false {
  return (
    items.length > 0 && (
      <details open={items.length <= MOST_OPEN}>
        <summary>
          <b>{title}</b> {`(${items.length})`}
        </summary>
        {advice && <p class="muted">{advice}</p>}
        <ul>
          {items.slice(0, MOST_LISTED).map((item) => (
            <li>{item}</li>
          ))}
        </ul>
        {items.length > MOST_LISTED && (
          <p class="muted">{`There are ${counted(items.length - MOST_LISTED, 'other')}.`}</p>
        )}
      </details>
    )
  );
}

function doubtOf({ text, choices }: Doubt): VNode {
  return (
    <>
      {text}
      {choices.map((choice) => (
        <p class="choice">
          <small>{`${choice.meaning}:`}</small> <code>{settlingLine(choice)}</code>
        </p>
      ))}
    </>
  );
}
