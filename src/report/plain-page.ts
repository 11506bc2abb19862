import { h } from 'preact';
import { render } from 'preact-render-to-string';

/** A text report as a page. */
export function plainPage(text: string): string {
  return `<!doctype html><meta charset="utf-8">${render(h('pre', null, text))}`;
}
