import { expect, test } from 'vitest';
import { concon } from '../../src/paper/concon.js';
import { friedmanTest } from '../../src/stats/friedman.js';

const columns = (values, rows) => [0, 1, 2].map((j) => values.slice(j * rows, (j + 1) * rows));

// friedman.test(matrix(y[1:24], 8)); friedman.test(matrix(x, 16))
test.each([
  ['without ties', columns(concon.demand, 8), 6.75, 0.0342181183117],
  ['with ties', columns(concon.companion, 16), 1.633333333333, 0.441902209585],
])('agrees with R %s', (_, samples, statistic, pValue) => {
  expect(friedmanTest(samples)).toEqual({
    statistic: expect.closeTo(statistic, 10),
    degreesOfFreedom: 2,
    pValue: expect.closeTo(pValue, 10),
  });
});

test('identical samples do not differ, and unmatched ones are refused', () => {
  expect(friedmanTest([concon.demand, concon.demand]).pValue).toBe(1);
  expect(() => friedmanTest([concon.demand, [1, 2]])).toThrow('samples[1] has 2 values');
});
