/** All that the interpreter can learn from, or ask of, the world outside it. */
export interface System {
  now(): number;
  /** Called before memory grows to hold `bytes`. It throws to refuse. */
  growing(bytes: number): void;
}

type Import = (...values: number[]) => unknown;

const UTC_OFFSET_FIELD = 36;

/**
 * Puts `system` in place of Emscripten's clock and its leave to grow, and UTC in place of the host's time zone.
 * Returns the function that grows memory unasked.
 */
export function replaceSystem(imports: WebAssembly.Imports, memory: WebAssembly.Memory, system: System): Import {
  const table = Object.values(imports)[0] ?? {};
  // The names are minified, so each function is known by what it calls.
  const replace = (mark: string, replacement: Import): Import => {
    const [found, ...others] = Object.entries(table).filter(([, value]) => String(value).includes(mark));
    if (!found || others.length > 0) throw new Error(`This build of QuickJS has no single import that uses ${mark}`);
    table[found[0]] = replacement;
    return found[1] as Import;
  };
  replace('Date.now()', () => system.now());
  replace('.getSeconds()', (_time, fields = 0) => new DataView(memory.buffer).setInt32(fields + UTC_OFFSET_FIELD, 0));
  replace('UTC$', () => undefined);
  const grow = replace('.grow(', (bytes = 0) => {
    system.growing(bytes >>> 0);
    if (!grow(bytes)) throw new Error('This machine has too little memory for the sandbox');
    return true;
  });
  return grow;
}
