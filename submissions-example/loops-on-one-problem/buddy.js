// The mistake: the case of `split: right` was never written, so the loop that splits a block does not end there.
export function* solve({ config, operations }) {
  // In the order in which they were declared free.
  const free = [{ start: 0, size: config.memory, owner: null }];
  const used = new Map();

  function choose(need) {
    const fits = free.filter(({ size }) => size >= need).reverse();
    if (config.policy !== 'most-recently-freed') fits.sort((a, b) => a.start - b.start);
    if (config.policy !== 'first-fit') fits.sort((a, b) => a.size - b.size);
    return fits[0];
  }

  function allocate(id, request) {
    const need = Math.max(config.minBlock, 2 ** Math.ceil(Math.log2(request)));
    const block = choose(need);
    if (!block) return null;
    free.splice(free.indexOf(block), 1);
    let { start, size } = block;
    while (size > need) {
      if (config.split === 'left') {
        size /= 2;
        free.push({ start: start + size, size, owner: null });
      }
    }
    used.set(id, { start, size, owner: id });
    return start;
  }

  function declareFree(start, size) {
    const buddy = free.findIndex((block) => block.start === (start ^ size) && block.size === size);
    if (buddy < 0) {
      free.push({ start, size, owner: null });
    } else {
      free.splice(buddy, 1);
      declareFree(start & ~size, size * 2);
    }
  }

  function release(id) {
    if (!used.has(id)) return;
    const { start, size } = used.get(id);
    used.delete(id);
    declareFree(start, size);
  }

  for (const { op, id, size } of operations) {
    const address = op === 'alloc' ? allocate(id, size) : release(id);
    yield { address, blocks: [...free, ...used.values()].sort((a, b) => a.start - b.start) };
  }
}
