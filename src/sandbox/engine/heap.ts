const PAGE = 65_536;
const INITIAL_BYTES = 256 * PAGE;
/** The C stack, which lies between the static data and the heap in this build of QuickJS. */
const STACK_BYTES = 80 * PAGE;
export const MOST_BYTES = 32_768 * PAGE;

/** The whole state of an idle interpreter. It can be restored in any instance. */
export interface Snapshot {
  readonly statics: Uint8Array;
  readonly heap: Uint8Array;
}

interface Allocator {
  _malloc(bytes: number): number;
  _free(address: number): void;
}

export function newMemory(): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: INITIAL_BYTES / PAGE, maximum: MOST_BYTES / PAGE });
}

/** The used parts of an instance's memory. */
export class Heap {
  private readonly start: number;
  /** Which word of the static data holds the end of the heap: the program break. */
  private readonly breakWord: number;

  constructor(
    private readonly memory: WebAssembly.Memory,
    allocator: Allocator,
    private readonly grow: (bytes: number) => unknown,
  ) {
    const block = allocator._malloc(PAGE);
    // Start-up has allocated a few bytes below this block. Rounding down takes them in, with some idle stack.
    this.start = block - 4_096;
    const statics = new Uint32Array(memory.buffer, 0, (block - STACK_BYTES) >>> 2);
    this.breakWord = statics.findLastIndex(
      (word) => word % 4_096 === 0 && word > block + PAGE && word < block + 2 * PAGE,
    );
    allocator._free(block);
    if (this.breakWord < 0) throw new Error('This build of QuickJS lays out its memory in an unknown way');
  }

  get end(): number {
    return new DataView(this.memory.buffer).getUint32(this.breakWord * 4, true);
  }

  /** What can be allocated before memory has to grow. */
  get spare(): number {
    return this.memory.buffer.byteLength - this.end;
  }

  get hasGrown(): boolean {
    return this.memory.buffer.byteLength > INITIAL_BYTES;
  }

  save(): Snapshot {
    const bytes = new Uint8Array(this.memory.buffer);
    return { statics: bytes.slice(0, this.start - STACK_BYTES + 4_096), heap: bytes.slice(this.start, this.end) };
  }

  restore({ statics, heap }: Snapshot): void {
    const end = this.start + heap.length;
    if (end > this.memory.buffer.byteLength) this.grow(end);
    const bytes = new Uint8Array(this.memory.buffer);
    bytes.fill(0, end, this.end);
    bytes.set(statics);
    bytes.set(heap, this.start);
  }
}
