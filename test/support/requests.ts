import fc from 'fast-check';

/** Valid `alloc` and `free` operations that end with everything freed. */
export function requestsAndFrees(largest) {
  return fc
    .array(fc.tuple(fc.integer({ min: 1, max: largest }), fc.nat(9)), { minLength: 1, maxLength: 30, size: 'max' })
    .map((draws) => {
      const live = [];
      const operations = draws.map(([size, choice], index) => {
        if (choice < 4 && live.length > 0) return { op: 'free', id: live.splice(size % live.length, 1)[0] };
        live.push(`P${index}`);
        return { op: 'alloc', id: `P${index}`, size };
      });
      return [...operations, ...live.map((id) => ({ op: 'free', id }))];
    });
}
