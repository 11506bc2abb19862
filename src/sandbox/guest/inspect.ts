const MOST_ITEMS = 100;
const LINE_WIDTH = 72;

/** A value as Node's `console.log` would show it, or near that. */
export function inspect(value: unknown, depth: number = 2, parents: readonly object[] = []): string {
  if (typeof value === 'string') return `'${JSON.stringify(value).slice(1, -1).replace(/\\"/g, '"')}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return value.name ? `[Function: ${value.name}]` : '[Function (anonymous)]';
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (parents.includes(value)) return '[Circular]';
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date';
  if (value instanceof Error || value instanceof RegExp) return String(value);
  const name: string = Object.getPrototypeOf(value)?.constructor?.name || 'Object';
  if (depth < 0) return `[${name}]`;

  const within = [...parents, value];
  const show = (item: unknown): string => inspect(item, depth - 1, within);
  if (value instanceof Map) {
    const entries = some([...value], ([key, item]) => `${show(key)} => ${show(item)}`);
    return laidOut(`${name}(${value.size}) {`, entries, '}');
  }
  if (value instanceof Set) return laidOut(`${name}(${value.size}) {`, some([...value], show), '}');
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) {
    const list = value as ArrayLike<unknown>;
    return laidOut(name === 'Array' ? '[' : `${name}(${list.length}) [`, some(list, show), ']');
  }
  const field = (key: string): string => {
    const property = Object.getOwnPropertyDescriptor(value, key);
    return `${/^[a-z_]\w*$/i.test(key) ? key : inspect(key)}: ${property?.get ? '[Getter]' : show(property?.value)}`;
  };
  return laidOut(name === 'Object' ? '{' : `${name} {`, some(Object.keys(value), field), '}');
}

function some<T>(items: ArrayLike<T>, show: (item: T) => string): string[] {
  const shown = Array.from({ length: Math.min(items.length, MOST_ITEMS) }, (_, index) => show(items[index] as T));
  const more = items.length - shown.length;
  return more > 0 ? [...shown, `... ${more} more item${more === 1 ? '' : 's'}`] : shown;
}

function laidOut(open: string, items: readonly string[], close: string): string {
  if (items.length === 0) return open + close;
  const line = `${open} ${items.join(', ')} ${close}`;
  if (line.length <= LINE_WIDTH && !line.includes('\n')) return line;
  // Short items, such as a row of frames, share lines.
  const widest = Math.max(...items.map((item) => item.length));
  const perRow = close === ']' && widest <= 12 ? Math.floor(LINE_WIDTH / (widest + 2)) : 1;
  const rows: string[] = [];
  for (let index = 0; index < items.length; index += perRow) rows.push(items.slice(index, index + perRow).join(', '));
  return `${open}\n  ${rows.join(',\n').replaceAll('\n', '\n  ')}\n${close}`;
}
