import type { Doubt } from '../intake/identity/types.js';

/** The line of an adjustments file that makes one choice. JSON's strings are YAML's too. */
export function settlingLine({ owners }: Doubt['choices'][number]): string {
  const pairs = owners.map(([submission, ids]) => {
    const quoted = ids.map((id) => JSON.stringify(id));
    return `${JSON.stringify(submission)}: ${ids.length === 0 ? 'nobody' : ids.length === 1 && ids[0] !== 'nobody' ? quoted[0] : `[${quoted.join(', ')}]`}`;
  });
  return `submissions: { ${pairs.join(', ')} }`;
}
