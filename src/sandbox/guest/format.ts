import { inspect } from './inspect.js';

export const shown = (value: unknown): string => (typeof value === 'string' ? value : inspect(value));

const PLACEHOLDERS: Readonly<Record<string, (value: unknown) => string>> = {
  '%s': shown,
  '%d': (value) => inspect(typeof value === 'bigint' ? value : Number(value)),
  '%i': (value) => inspect(Number.parseInt(String(value), 10)),
  '%f': (value) => inspect(Number.parseFloat(String(value))),
  '%j': (value) => JSON.stringify(value),
  '%o': (value) => inspect(value, 4),
  '%O': (value) => inspect(value),
  '%c': () => '',
};

/** Node's `util.format`. */
export function format(values: readonly unknown[]): string {
  const [first, ...rest] = values;
  if (typeof first !== 'string' || rest.length === 0) return values.map(shown).join(' ');
  const filled = first.replace(/%[sdifjoOc%]/g, (mark) => {
    if (mark === '%%') return '%';
    return rest.length === 0 ? mark : `${PLACEHOLDERS[mark]?.(rest.shift())}`;
  });
  return [filled, ...rest.map(shown)].join(' ');
}
