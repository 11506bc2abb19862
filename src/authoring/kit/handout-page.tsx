import MarkdownIt from 'markdown-it';
import { page } from '../../report/html/page.js';
import { WorkedSolution } from '../../report/html/trace-page.js';
import type { Block } from './handout.js';

const STYLE = `
main { max-width: 58rem }
.handout h2 { margin-top: 1.6em; padding-bottom: .2em; border-bottom: 1px solid var(--line); font-size: 1.35rem }
.handout pre { break-inside: avoid }
.handout div:has(+ div pre) { break-after: avoid }
@media print { .handout { margin: 0; padding: 0; border: 0 } }`;

/** The handout to print. Raw HTML in the Markdown stays text. */
export function handoutPage(title: string, blocks: readonly Block[]): string {
  const markdown = new MarkdownIt({ html: false });
  const body = (
    <article class="card handout">
      <style>{STYLE}</style>
      {blocks.map((block) =>
        typeof block === 'string' ? (
          <div dangerouslySetInnerHTML={{ __html: markdown.render(block) }} />
        ) : (
          <>
            <p class="muted">● marks what a step has changed.</p>
            <WorkedSolution answerKey={block} />
          </>
        ),
      )}
    </article>
  );
  return page({ title, body, styles: ['pictures', 'trace'] });
}
