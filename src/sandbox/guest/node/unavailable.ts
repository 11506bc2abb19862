/** Ends the run, because the code used `name`. */
export type Refuse = (name: string) => never;

/** What the language and esbuild's output look for on any value. */
const PROBED = ['then', '__esModule', 'toJSON'];

/**
 * Stands for a part of Node that the sandbox lacks, but for its `working` members. It can be imported, destructured,
 * extended and passed around; calling it, or reading it as a value, is refused.
 */
export function unavailable(name: string, refuse: Refuse, working: object = {}): object {
  function use(): never {
    return refuse(name);
  }
  const get = (functions: object, key: string | symbol, receiver: unknown): unknown => {
    if (key === Symbol.toPrimitive || key === Symbol.iterator || key === Symbol.asyncIterator) return use;
    if (typeof key === 'symbol' || key in functions || PROBED.includes(key))
      return Reflect.get(functions, key, receiver);
    return unavailable(`${name}.${key}`, refuse);
  };
  // In the prototype, because that is what esbuild's copy of an imported module keeps.
  return Object.setPrototypeOf(Object.assign(use, working), new Proxy(Object.create(Function.prototype), { get }));
}
