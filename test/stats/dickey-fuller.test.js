import { expect, test } from 'vitest';
import { concon } from '../../src/paper/concon.js';
import { adfTest } from '../../src/stats/dickey-fuller.js';

// tseries::adf.test(y, k = lags)
test.each([
  [0, -5.77395939304, 0.01, true],
  [2, -4.35512823651, 0.01, true],
  [undefined, -4.07697720266, 0.0141972802, false],
])('agrees with R at %s lags', (lags, statistic, pValue, beyondTable) => {
  expect(adfTest(concon.demand, { lags })).toEqual({
    statistic: expect.closeTo(statistic, 8),
    lags: lags ?? 3,
    pValue: expect.closeTo(pValue, 8),
    beyondTable,
  });
});

test('is indifferent to units and origin', () => {
  const rescaled = concon.demand.map((value) => 1e9 + value * 1e3);
  expect(adfTest(rescaled, { lags: 2 }).statistic).toBeCloseTo(-4.35512823651, 7);
});

test('refuses a short or a deterministic series', () => {
  expect(() => adfTest([1, 3, 2, 5, 4], { lags: 1 })).toThrow('at least 7 values');
  expect(() => adfTest(Array.from({ length: 30 }, (_, t) => t))).toThrow('follows its own past exactly');
});
