import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Series } from '../../src/report/html/steps/packing.js';

test('any series of steps comes back as it was packed', () => {
  const cell = fc.constantFrom(0, 1, 'A', null, false);
  const row = fc.record({ a: cell, b: fc.array(cell, { maxLength: 1 }) }, { requiredKeys: ['a'] });
  const list = (item) => fc.option(fc.array(item, { maxLength: 4 }));
  const step = fc.record({ one: cell, cells: list(cell), rows: list(row) }, { requiredKeys: [] });
  const fields = Object.entries({ one: {}, cells: { items: {} }, rows: { items: { properties: { a: {}, b: {} } } } });
  const property = fc.property(fc.array(step), (steps) => {
    const [writer, reader] = [new Series(fields), new Series(fields)];
    expect(steps.map((one) => reader.unpack(JSON.parse(JSON.stringify(writer.pack(one)))))).toEqual(steps);
  });
  fc.assert(property);
});
