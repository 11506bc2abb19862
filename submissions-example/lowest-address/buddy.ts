// The mistake: of the free blocks of one size it takes the lowest, even when the policy asks for the one freed last.
import type { Problem, Step } from 'memjudge';

type Block = { start: number; size: number; owner: string | null };

export function* solve({ config, operations }: Problem<'buddy'>): Generator<Step<'buddy'>> {
  const blocks: Block[] = [{ start: 0, size: config.memory, owner: null }];

  function allocate(id: string, request: number): number | null {
    const need = Math.max(config.minBlock, 2 ** Math.ceil(Math.log2(request)));
    const fits = blocks.filter(({ owner, size }) => owner === null && size >= need);
    if (config.policy !== 'first-fit') fits.sort((a, b) => a.size - b.size);
    let [block] = fits;
    if (!block) return null;
    while (block.size > need) {
      block.size /= 2;
      const right: Block = { start: block.start + block.size, size: block.size, owner: null };
      blocks.splice(blocks.indexOf(block) + 1, 0, right);
      if (config.split === 'right') block = right;
    }
    block.owner = id;
    return block.start;
  }

  function release(id: string): undefined {
    const block = blocks.find(({ owner }) => owner === id);
    if (!block) return;
    block.owner = null;
    for (;;) {
      const buddy = blocks.find(({ start }) => start === (block.start ^ block.size));
      if (buddy?.owner !== null || buddy.size !== block.size) return;
      blocks.splice(blocks.indexOf(buddy), 1);
      block.start = Math.min(block.start, buddy.start);
      block.size *= 2;
    }
  }

  for (const operation of operations) {
    const address = operation.op === 'alloc' ? allocate(operation.id, operation.size) : release(operation.id);
    yield { address, blocks };
  }
}
