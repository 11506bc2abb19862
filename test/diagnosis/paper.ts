function blocksOf(map) {
  let end = 0;
  return map.split(' ').map((part) => {
    const [size, owner = null] = part.split(':').reverse();
    const start = end;
    end += Number(size);
    return { start, size: Number(size), owner };
  });
}

/** Steps from rows as on paper: in `@10 A:10 B:5 85` a bare size is free and `@` is the address; `@-` refuses. */
export function memoryRows(rows) {
  return rows.map((row) => {
    const [, address, map] = row.match(/^(?:@(\S+) )?(.*)$/);
    return { address: address === '-' ? null : address && Number(address), blocks: blocksOf(map) };
  });
}

/** Steps from a line such as `1--, 12-, 12- hit, 123, 423 out 1`. */
export function frameRows(line) {
  return line.split(', ').map((row) => {
    const [frames, event, page] = row.split(' ');
    const pages = [...frames].map((digit) => (digit === '-' ? null : Number(digit)));
    return { hit: event === 'hit', evicted: page ? Number(page) : null, frames: pages };
  });
}
