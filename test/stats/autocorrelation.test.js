import { expect, test } from 'vitest';
import { concon } from '../../src/paper/concon.js';
import { acf, ljungBoxTest, pacf } from '../../src/stats/autocorrelation.js';

const near = (values) => values.map((value) => expect.closeTo(value, 9));

test('gives the ACF and PACF of R', () => {
  // acf(y, 5); pacf(y, 5)
  expect(acf(concon.demand, { lags: 5 }).values).toEqual(
    near([0.566210602416, 0.413580349452, 0.344365793792, 0.33198108463, 0.433477120244]),
  );
  expect(pacf(concon.demand, { lags: 5 }).values).toEqual(
    near([0.566210602416, 0.136863619462, 0.09712081822, 0.115532471474, 0.259792737281]),
  );
  expect(acf(concon.demand).lags).toHaveLength(16);
  expect(acf(concon.demand).band).toBeCloseTo(1.959964 / Math.sqrt(48), 6);
});

test('gives the Ljung–Box test of R', () => {
  // Box.test(y, 5, "Ljung", fitdf = 2); Box.test(x, 10, "Ljung")
  const demand = ljungBoxTest(concon.demand, { lags: 5, fitted: 2 });
  expect(demand.statistic).toBeCloseTo(48.1188528875, 8);
  expect(demand.pValue / 2.00900518443e-10).toBeCloseTo(1, 5);
  expect(ljungBoxTest(concon.companion, { lags: 10 }).pValue).toBeCloseTo(0.728582600798, 9);
});

test('refuses a constant series and impossible lags', () => {
  expect(() => acf([3, 3, 3])).toThrow('series must vary');
  expect(() => pacf([1, 2, 4], { lags: 3 })).toThrow('lags must be at most 2');
  expect(() => ljungBoxTest(concon.demand, { lags: 2, fitted: 2 })).toThrow('lags must be above 2');
});
