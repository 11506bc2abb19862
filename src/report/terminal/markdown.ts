import { labelled, type Paint } from './text.js';

/** Our own Markdown (headings, lists, paragraphs, fenced blocks), wrapped for a terminal. */
export function wrapMarkdown(markdown: string, paint: Paint): string[] {
  let fenced = false;
  return markdown
    .trimEnd()
    .split('\n')
    .flatMap((line) => {
      if (line.startsWith('```')) fenced = !fenced;
      if (fenced || line.startsWith('```')) return [line];
      if (line.startsWith('#')) return [paint.bold(line)];
      const [marker = ''] = /^ *(?:- |\d+\. )?/.exec(line) ?? [];
      return labelled(marker, line.slice(marker.length));
    });
}
