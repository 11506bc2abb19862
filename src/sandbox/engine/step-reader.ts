import { MOST_DEPTH } from '../guest/protocol.js';

const VERSION = 5;
const Tag = { null: 1, undefined: 2, false: 3, true: 4, int: 5, float: 6, text: 7, object: 8, array: 9, again: 19 };
/** What a value counts toward the output limit, beside its text: near what it takes on the host. */
const VALUE_BYTES = 8;

type Reading = { readonly step: unknown; readonly bytes: number } | 'not-plain' | 'too-large';

class Unreadable extends Error {
  constructor(readonly reason: 'not-plain' | 'too-large') {
    super(reason);
  }
}

/** Reads QuickJS's binary form of a step, which keeps NaN and spares the guest from writing numbers as text. */
export function readStep(bytes: Uint8Array, mostBytes: number): Reading {
  try {
    const reader = new StepReader(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), mostBytes);
    return { step: reader.value(0) ?? null, bytes: mostBytes - reader.budget };
  } catch (error) {
    if (error instanceof Unreadable) return error.reason;
    throw error;
  }
}

class StepReader {
  private at = 1;
  private readonly keys: string[] = [];
  /** Where each object starts. A later mention of it is read again from there, so that a step shares no parts. */
  private readonly objects: number[] = [];
  private rereading = 0;

  constructor(
    private readonly bytes: Buffer,
    public budget: number,
  ) {
    if (bytes[0] !== VERSION) throw new Error('This build of QuickJS has an unknown binary format');
    for (let count = this.unsigned(); count > 0; count--) this.keys.push(this.text());
  }

  value(depth: number): unknown {
    this.spend(VALUE_BYTES);
    const tag = this.bytes[this.at++];
    switch (tag) {
      case Tag.int: {
        const zigzag = this.unsigned();
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
      case Tag.text:
        return this.text();
      case Tag.null:
        return null;
      case Tag.undefined:
        return undefined;
      case Tag.false:
      case Tag.true:
        return tag === Tag.true;
      case Tag.float: {
        const number = this.bytes.readDoubleLE(this.at);
        this.at += 8;
        // As numbers, NaN and Infinity would be null in JSON, and null means "refused". Adding 0 mends -0.
        return Number.isFinite(number) ? number + 0 : String(number);
      }
      case Tag.object:
      case Tag.array:
        // A cycle ends here too.
        if (depth > MOST_DEPTH) throw new Unreadable('not-plain');
        this.spend(VALUE_BYTES);
        if (this.rereading === 0) this.objects.push(this.at - 1);
        return tag === Tag.array ? this.array(depth + 1) : this.object(depth + 1);
      case Tag.again:
        return this.again(depth);
      default:
        throw new Unreadable('not-plain');
    }
  }

  private array(depth: number): unknown[] {
    const items: unknown[] = [];
    for (let count = this.unsigned(); count > 0; count--) items.push(this.value(depth) ?? null);
    return items;
  }

  private object(depth: number): Record<string, unknown> {
    const object: Record<string, unknown> = {};
    for (let count = this.unsigned(); count > 0; count--) {
      const atom = this.unsigned();
      const key = atom & 1 ? String(atom >>> 1) : (this.keys[(atom >>> 1) - 1] ?? '');
      this.spend(key.length);
      const value = this.value(depth);
      if (value === undefined) continue;
      if (key !== '__proto__') object[key] = value;
      else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
    }
    return object;
  }

  private again(depth: number): unknown {
    const start = this.objects[this.unsigned()];
    if (start === undefined) throw new Unreadable('not-plain');
    const next = this.at;
    this.at = start;
    this.rereading++;
    const value = this.value(depth);
    this.rereading--;
    this.at = next;
    return value;
  }

  private text(): string {
    const header = this.unsigned();
    const [length, wide] = [header >>> 1, header & 1];
    this.spend(length);
    const start = this.at;
    this.at += length << wide;
    if (wide || length > 12) return this.bytes.toString(wide ? 'utf16le' : 'latin1', start, this.at);
    // For names as short as most are, a loop beats a call into Node.
    let text = '';
    for (let index = start; index < this.at; index++) text += String.fromCharCode(this.bytes[index] ?? 0);
    return text;
  }

  private unsigned(): number {
    let number = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++] ?? 0;
      number |= (byte & 0x7f) << shift;
      if (byte < 0x80) return number >>> 0;
    }
  }

  private spend(bytes: number): void {
    this.budget -= bytes;
    if (this.budget < 0) throw new Unreadable('too-large');
  }
}
