import type { ComponentChildren, VNode } from 'preact';

/** One of our own sentences, with what stands between backticks as code. */
export function prose(text: string): ComponentChildren {
  if (!text.includes('`')) return text;
  return text.split(/`([^`\n]+)`/).map((part, position) => (position % 2 === 1 ? <code>{part}</code> : part));
}

export function classes(...names: (string | false | undefined)[]): string | undefined {
  return names.filter(Boolean).join(' ') || undefined;
}

/** A bar for a number that is also given in words. */
export function Meter({ percent }: { percent: number }): VNode {
  return (
    <span class="meter" aria-hidden="true">
      <span style={`width:${percent.toFixed(1)}%`} />
    </span>
  );
}

/** Lets wide content scroll instead of widening the page. */
export function Wide({ children }: { children: ComponentChildren }): VNode {
  return <div class="wide">{children}</div>;
}
