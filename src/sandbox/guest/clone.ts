type Fields = Record<string, unknown>;
type ViewClass = new (buffer: ArrayBuffer, offset: number, length: number) => object;

/** `structuredClone`. As in Node, an instance of a class becomes a plain object. */
export function clone(value: unknown, copies: Map<unknown, object> = new Map()): unknown {
  if (typeof value !== 'object')
    return typeof value === 'function' || typeof value === 'symbol' ? refuse(value) : value;
  if (value === null) return value;
  const known = copies.get(value);
  if (known) return known;
  const isArray = Array.isArray(value);
  const special = isArray || Object.getPrototypeOf(value) === Object.prototype ? undefined : builtIn(value, copies);
  if (special) {
    copies.set(value, special);
    return special;
  }
  // Spreading is far cheaper here than a loop, which is then left only the values that need a closer look.
  const copy = (isArray ? Object.assign(new Array(value.length), value) : { ...value }) as Fields;
  copies.set(value, copy);
  for (const key of Object.keys(copy)) {
    const item = copy[key];
    if (typeof item !== 'number' && typeof item !== 'string') copy[key] = clone(item, copies);
  }
  return copy;
}

function builtIn(value: object, copies: Map<unknown, object>): object | undefined {
  if (value instanceof Map) {
    const map = new Map();
    copies.set(value, map);
    for (const [key, item] of value) map.set(clone(key, copies), clone(item, copies));
    return map;
  }
  if (value instanceof Set) {
    const set = new Set();
    copies.set(value, set);
    for (const item of value) set.add(clone(item, copies));
    return set;
  }
  if (value instanceof Date) return new Date(value.getTime());
  if (value instanceof RegExp) return new RegExp(value);
  if (value instanceof ArrayBuffer) return value.slice(0);
  if (ArrayBuffer.isView(value)) {
    const length = 'length' in value ? Number(value.length) : value.byteLength;
    return new (value.constructor as ViewClass)(clone(value.buffer, copies) as ArrayBuffer, value.byteOffset, length);
  }
  if (value instanceof Error) {
    const Kind = [TypeError, RangeError, SyntaxError, ReferenceError].find((kind) => value instanceof kind) ?? Error;
    return Object.assign(new Kind(value.message), { stack: value.stack });
  }
  if (value instanceof Number || value instanceof String || value instanceof Boolean) return Object(value.valueOf());
  return value instanceof Promise || value instanceof WeakMap || value instanceof WeakSet ? refuse(value) : undefined;
}

function refuse(value: unknown): never {
  const kind = typeof value === 'object' ? value?.constructor.name : typeof value;
  throw Object.assign(new Error(`A ${kind} could not be cloned.`), { name: 'DataCloneError' });
}
