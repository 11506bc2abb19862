import { expect } from 'vitest';

/** Each step of `key` with the machine's state after it. The state is one object that goes on changing. */
export function* statesOf({ runner, steps }) {
  const state = runner.start();
  for (const index of steps.keys()) yield { step: runner.step(state, index), state };
}

/** Every frame is exactly one of reserved, free, or in one of the blocks `owned`. */
export function expectEveryFrameOnce({ memory, bios, kernel }, zones, owned) {
  const uses = Array.from({ length: memory / 4096 }, (_, frame) => {
    const isBios = bios && (frame === 0 || (frame >= 0xa0 && frame <= 0xff));
    return isBios || (frame >= 0x100 && (frame - 0x100) * 4096 < kernel) ? 1 : 0;
  });
  const blocks = [...zones.dma.blocks, ...zones.normal.blocks];
  for (const { frame, order } of owned) blocks.push({ start: frame, size: 2 ** order });
  for (const { start, size } of blocks) for (let frame = start; frame < start + size; frame++) uses[frame]++;
  expect(uses.join('')).toBe('1'.repeat(memory / 4096));
}

/** `operations`, then a `free` of every name that they leave live. */
export function thenFreeAll(operations) {
  const live = new Set();
  for (const { op, id } of operations) {
    if (op === 'free') live.delete(id);
    else if (id !== undefined) live.add(id);
  }
  return [...operations, ...[...live].map((id) => ({ op: 'free', id }))];
}
