// Markdown code that no backticks inside it can end.

export function fenced(language: string, lines: readonly string[]): string {
  const body = lines.join('\n');
  const fence = backticksBeyond(body, 3);
  return `${fence}${language}\n${body}\n${fence}`;
}

export function backticksBeyond(words: string, fewest: number): string {
  return '`'.repeat((words.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), fewest));
}
