import type { BorrowedHeapCharPointer } from 'quickjs-emscripten-core';
import { MB } from '../../base/sizes.js';
import type { Api, Machine } from './machine.js';

/** Guest code threw `value`, and nothing in the guest caught it. */
export class GuestException extends Error {
  constructor(
    readonly value: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Addresses {
  readonly runtime: number;
  readonly context: number;
}

/** Enough for ordinary recursion to go several thousand calls deep. */
const GUEST_STACK_BYTES = 2 * MB;
const JOBS_AT_ONCE = 64;

/** Values in the guest, by their addresses. What is made only once a run is not freed: the next restore does that. */
export class Context {
  readonly api: Api;

  constructor(
    readonly machine: Machine,
    readonly at: Addresses,
  ) {
    this.api = machine.api;
  }

  static create(machine: Machine): Context {
    const runtime = machine.api.QTS_NewRuntime();
    machine.api.QTS_RuntimeSetMaxStackSize(runtime, GUEST_STACK_BYTES);
    machine.api.QTS_RuntimeEnableInterruptHandler(runtime);
    return new Context(machine, { runtime, context: machine.api.QTS_NewContext(runtime, 0) });
  }

  string(text: string): number {
    return this.withBytes(text, (bytes) => this.api.QTS_NewString(this.at.context, bytes));
  }

  text(value: number, mostBytes: number): string {
    const bytes = this.api.QTS_GetString(this.at.context, value);
    const text = this.machine.module.UTF8ToString(bytes as BorrowedHeapCharPointer, mostBytes);
    this.api.QTS_FreeCString(this.at.context, bytes);
    return text;
  }

  evaluate(code: string, name: string): number {
    const { context } = this.at;
    return this.checked(this.withBytes(code, (bytes, length) => this.api.QTS_Eval(context, bytes, length, name, 0, 0)));
  }

  get(object: number, key: string): number {
    return this.api.QTS_GetProp(this.at.context, object, this.string(key));
  }

  call(callee: number, ...values: number[]): number {
    const { module } = this.machine;
    const list = module._malloc(4 * values.length);
    new Uint32Array(module.HEAPU8.buffer, list, values.length).set(values);
    const result = this.api.QTS_Call(this.at.context, callee, this.api.QTS_GetUndefined(), values.length, list);
    module._free(list);
    return this.checked(result);
  }

  /** Runs some waiting promise callbacks. False if there were none. */
  runJobs(): boolean {
    if (!this.api.QTS_IsJobPending(this.at.runtime)) return false;
    const { module } = this.machine;
    const lastContext = module._malloc(4);
    this.free(this.api.QTS_ExecutePendingJob(this.at.runtime, JOBS_AT_ONCE, lastContext));
    module._free(lastContext);
    return true;
  }

  /** Shows `read` the value in QuickJS's binary form. Undefined if it has no such form. */
  serialised<T>(value: number, read: (bytes: Uint8Array) => T): T | undefined {
    const { context } = this.at;
    const buffer = this.api.QTS_bjson_encode(context, value);
    const exception = this.api.QTS_ResolveException(context, buffer);
    let result: T | undefined;
    if (exception) this.free(exception);
    else {
      const start = this.api.QTS_GetArrayBuffer(context, buffer);
      const end = start + this.api.QTS_GetArrayBufferLength(context, buffer);
      result = read(this.machine.module.HEAPU8.subarray(start, end));
      this.machine.module._free(start);
    }
    this.free(buffer);
    return result;
  }

  free(value: number): void {
    this.api.QTS_FreeValuePointer(this.at.context, value);
  }

  private checked(result: number): number {
    const exception = this.api.QTS_ResolveException(this.at.context, result);
    if (exception) throw new GuestException(exception, this.text(exception, 500));
    return result;
  }

  private withBytes(text: string, use: (address: number, length: number) => number): number {
    const { module } = this.machine;
    const bytes = Buffer.from(`${text}\0`);
    const address = module._malloc(bytes.length);
    module.HEAPU8.set(bytes, address);
    const result = use(address, bytes.length - 1);
    module._free(address);
    return result;
  }
}
