import { MOST_DEPTH } from './protocol.js';

type Fields = Record<string, unknown>;

const { getPrototypeOf, prototype: objectPrototype } = Object;

/** Whether a step may hold a `toJSON` or an inherited getter. Looking costs a fraction of what copying does. */
export function hasViews(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (depth > MOST_DEPTH || 'toJSON' in value) return true;
  if (Array.isArray(value)) return value.some((item) => typeof item === 'object' && hasViews(item, depth + 1));
  if (getPrototypeOf(value) !== objectPrototype) return true;
  for (const key in value) {
    const item = (value as Fields)[key];
    if (typeof item === 'object' && hasViews(item, depth + 1)) return true;
  }
  return false;
}

/**
 * A copy of a step made only of objects, arrays and simple values. `refuse` is told what prevents one.
 * Keys that cannot count are left out, so that a block may keep its link to its parent.
 */
export function plain(step: unknown, refuse: (trouble: string) => never, isGraded: (key: string) => boolean): unknown {
  const parents: object[] = [];
  const path: string[] = [];
  /** Inherited getters whose values are being copied. */
  const reading: unknown[] = [];
  const gettersByPrototype = new Map<object | null, [string, () => unknown][]>();

  function copy(value: unknown, key: string | number, viewed = false): unknown {
    if (typeof value !== 'object' || value === null) return simple(value);
    const { toJSON } = value as Fields;
    if (!viewed && typeof toJSON === 'function') return copy(toJSON.call(value, `${key}`), key, true);
    if (parents.includes(value)) {
      // A getter such as `buddy` may lead back. It is a convenience, and no part of the answer.
      if (reading.length > 0) return undefined;
      const where = [...path.slice(1), key].join('.');
      refuse(
        `is circular: ${where} leads back to an object that contains it. Leave links such as parent out of steps.`,
      );
    }
    if (parents.length >= MOST_DEPTH) refuse(`is nested more than ${MOST_DEPTH} deep. Give lists as arrays.`);
    parents.push(value);
    path.push(`${key}`);
    const result = contents(value);
    parents.pop();
    path.pop();
    return result;
  }

  function contents(value: object): unknown {
    if (Array.isArray(value)) return Array.from(value, (item, index) => copy(item, index));
    if (Object.getPrototypeOf(value) === Object.prototype && !(Symbol.iterator in value))
      return fields(value as Fields);
    if (value instanceof Promise) refuse('holds a promise. Put "await" before it.');
    if (value instanceof Map) return fields(Object.fromEntries(value));
    if (value instanceof Number || value instanceof String || value instanceof Boolean) return value.valueOf();
    if (Symbol.iterator in value) return contents([...(value as Iterable<unknown>)]);
    return withGetters(value, fields(value as Fields));
  }

  function fields(value: Fields): Fields {
    const result: Fields = Object.create(null);
    for (const key of Object.keys(value)) if (isGraded(key) || value[key] === step) result[key] = copy(value[key], key);
    return result;
  }

  /** A class may keep its fields private and show them through getters. */
  function withGetters(value: object, result: Fields): Fields {
    const prototype = Object.getPrototypeOf(value);
    const getters = gettersByPrototype.get(prototype) ?? gettersOf(prototype);
    gettersByPrototype.set(prototype, getters);
    for (const [key, getter] of getters) {
      if (key in result || !isGraded(key) || reading.includes(getter)) continue;
      const depth = parents.length;
      reading.push(getter);
      try {
        result[key] = copy(getter.call(value), key);
      } catch {
        // A getter that does not apply to this object is left out, as JSON.stringify would leave it out.
        parents.length = path.length = depth;
      }
      reading.pop();
    }
    return result;
  }

  return copy(step, '');
}

function simple(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
  if (typeof value === 'symbol') return value.description ?? '';
  return typeof value === 'function' ? undefined : value;
}

function gettersOf(prototype: object | null): [string, () => unknown][] {
  if (prototype === null || prototype === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  const getters = own.flatMap(([key, { get }]): [string, () => unknown][] => (get ? [[key, get]] : []));
  return [...getters, ...gettersOf(Object.getPrototypeOf(prototype))];
}
