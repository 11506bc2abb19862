import load from '@jitl/quickjs-wasmfile-release-sync/emscripten-module';
import { QuickJSFFI } from '@jitl/quickjs-wasmfile-release-sync/ffi';
import type { EmscriptenModuleLoader, QuickJSEmscriptenModule } from 'quickjs-emscripten-core';
import { Heap, newMemory } from './heap.js';
import { replaceSystem, type System } from './system.js';

/** Answers the interpreter while it runs. Any method may throw to end the run at once. */
export interface Supervisor extends System {
  /** Called after each `WORK_PER_TICK` units of work. True interrupts the guest. */
  tick(): boolean;
  /** The guest called a host function. Returns the address of the result, or 0 for undefined. */
  called(id: number, argumentsAddress: number): number;
}

export const WORK_PER_TICK = 10_000;

/** QuickJS's C functions. Every pointer is a plain address here, since addresses outlive instances. */
export type Api = {
  readonly [Name in keyof QuickJSFFI]: QuickJSFFI[Name] extends (...values: infer Values) => unknown
    ? (...values: { [Index in keyof Values]: Values[Index] extends number ? number : Values[Index] }) => number
    : never;
};

/**
 * One WebAssembly instance of QuickJS. It is driven through the C interface, because the library's handles keep
 * state on the host, which restoring a snapshot would leave stale.
 */
export class Machine {
  readonly api: Api;

  private constructor(
    readonly module: QuickJSEmscriptenModule,
    readonly heap: Heap,
    private readonly post: { supervisor?: Supervisor },
  ) {
    this.api = new QuickJSFFI(module) as unknown as Api;
    const callbacks = {
      callFunction: (_: unknown, _context: number, _self: number, _count: number, values: number, id: number): number =>
        post.supervisor?.called(id, values) ?? 0,
      shouldInterrupt: (): number => Number(post.supervisor?.tick()),
      freeHostRef: (): void => undefined,
    };
    Object.assign(module, { callbacks });
  }

  static async create(wasm: WebAssembly.Module): Promise<Machine> {
    const post: { supervisor?: Supervisor } = {};
    const system: System = {
      now: () => post.supervisor?.now() ?? 0,
      growing: (bytes) => post.supervisor?.growing(bytes),
    };
    const wasmMemory = newMemory();
    let grow = (_bytes: number): unknown => false;
    const options = {
      wasmMemory,
      // The default is the path of our own script, whose length would shift the heap.
      thisProgram: 'memjudge',
      instantiateWasm(imports: WebAssembly.Imports, ready: (made: WebAssembly.Instance) => void): WebAssembly.Exports {
        grow = replaceSystem(imports, wasmMemory, system);
        const instance = new WebAssembly.Instance(wasm, imports);
        ready(instance);
        return instance.exports;
      },
    };
    const module = await (load as unknown as EmscriptenModuleLoader<QuickJSEmscriptenModule>)(options);
    return new Machine(module, new Heap(wasmMemory, module, grow), post);
  }

  supervise(supervisor: Supervisor | undefined): void {
    this.post.supervisor = supervisor;
  }
}
