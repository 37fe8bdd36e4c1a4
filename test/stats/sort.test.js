import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortAscending } from '../../src/stats/sort.js';

test('agrees with the built-in sort on smooth, tied and wildly skewed values', () => {
  const kinds = [fc.integer().map((n) => n / 7), fc.nat(5), fc.double({ noNaN: true, noDefaultInfinity: true })];
  const lists = fc.oneof(...kinds.map((kind) => fc.array(kind, { maxLength: 400, size: 'max' })));
  fc.assert(
    fc.property(lists, (list) => {
      const values = Float64Array.from(list, (value) => value + 0);
      expect([...sortAscending(values.slice())]).toEqual([...values.sort()]);
    }),
    { seed: 1 },
  );
});
