type Fields = Record<string, unknown>;
type Same = (a: unknown, b: unknown) => boolean;

const tagOf = (value: object): string => Object.prototype.toString.call(value);
const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

// biome-ignore lint/suspicious/noDoubleEquals: this is what assert.equal means
export const isLooselyEqual: Same = (a, b) => a == b || Object.is(a, b);

/** Node's deep equality. The strict kind also compares prototypes, and simple values with `Object.is`. */
export function isDeepEqual(first: unknown, second: unknown, strict: boolean): boolean {
  /** The pairs that are being compared. To meet one again is to go round a cycle. */
  const open: [object, object][] = [];
  const same: Same = (a, b) => {
    if (!isObject(a) || !isObject(b))
      return strict ? Object.is(a, b) : !isObject(a) && !isObject(b) && isLooselyEqual(a, b);
    if (a === b || open.some((pair) => pair[0] === a && pair[1] === b)) return true;
    if (tagOf(a) !== tagOf(b) || (strict && Object.getPrototypeOf(a) !== Object.getPrototypeOf(b))) return false;
    open.push([a, b]);
    const isSame = sameInside(a, b, same) && sameFields(a as Fields, b as Fields, same);
    open.pop();
    return isSame;
  };
  return same(first, second);
}

function sameFields(a: Fields, b: Fields, same: Same): boolean {
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key) && same(a[key], b[key]));
}

/** What a built-in object holds beside its fields. `b` is of the same kind. */
function sameInside(a: object, b: object, same: Same): boolean {
  if (Array.isArray(a)) return a.length === (b as unknown[]).length;
  if (a instanceof Map || a instanceof Set) return sameInAnyOrder([...a], [...(b as Iterable<unknown>)], same);
  if (a instanceof RegExp || a instanceof Error) return String(a) === String(b);
  if (a instanceof ArrayBuffer) return same(new Uint8Array(a), new Uint8Array(b as ArrayBuffer));
  const isWrapper = a instanceof Date || a instanceof Number || a instanceof String || a instanceof Boolean;
  return !isWrapper || Object.is(a.valueOf(), b.valueOf());
}

function sameInAnyOrder(items: readonly unknown[], unmatched: unknown[], same: Same): boolean {
  if (items.length !== unmatched.length) return false;
  return items.every((item) => {
    const at = unmatched.findIndex((other) => same(item, other));
    return at >= 0 && unmatched.splice(at, 1).length > 0;
  });
}
