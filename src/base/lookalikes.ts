// Text that differs from what is expected only in ways that the eye cannot see.

const [ODD, PLAIN] = ['АВЕКМНОРСТХаеорсухІіЈјЅѕΑΒΕΖΗΙΚΜΝΟΡΤΥΧον‐‑–−', 'ABEKMHOPCTXaeopcyxIiJjSsABEZHIKMNOPTYXov----'];

function appearanceOf(text: string): string {
  return [
    ...text
      .normalize('NFKC')
      .replace(/\p{Default_Ignorable_Code_Point}|\p{Cc}/gu, '')
      .trim(),
  ]
    .map((one) => PLAIN[ODD.indexOf(one)] ?? one)
    .join('');
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

function spelt(text: string): string {
  const codeOf = (one: string): string => `<U+${one.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}>`;
  return text.replace(/[^ -~]/gu, codeOf);
}

/** A sentence for each text within `actual` that only looks like one within `expected`, with the odd characters' code points. */
export function lookalikes(expected: unknown, actual: unknown): string[] {
  const wanted = new Set(textsIn(expected));
  const byAppearance = new Map([...wanted].map((text) => [appearanceOf(text), text]));
  return [...new Set(textsIn(actual))].flatMap((text) => {
    const twin = wanted.has(text) ? undefined : byAppearance.get(appearanceOf(text));
    return twin === undefined
      ? []
      : `"${spelt(text)}" looks like "${spelt(twin)}", but has other characters. Copy the name from the problem.`;
  });
}
