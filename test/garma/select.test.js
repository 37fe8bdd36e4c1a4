import { expect, test } from 'vitest';
import { selectGarma, simulateGarma } from '../../src/garma/index.js';
import { concon } from '../../src/paper/concon.js';

const data = { demand: concon.demand, covariates: { companion: concon.companion }, family: 'normal', link: 'identity' };

test("on the same 46 months GARMA(1,0) has the least AIC, and the paper's boundary fits are passed over", () => {
  const { best, candidates, n } = selectGarma({ ...data, trend: false });
  expect(n).toBe(46);
  // From a separate SciPy implementation.
  const expected = { '1,0': 643.75, '2,0': 644.82, '0,1': 648.12, '0,0': 659.34 };
  expect(candidates.slice(0, 4).map(({ order }) => order.join())).toEqual(Object.keys(expected));
  for (const { order, aic } of candidates.slice(0, 4)) expect(Math.abs(aic - expected[order])).toBeLessThan(0.01);
  expect(candidates.slice(4).map(({ passedOver }) => passedOver)).toEqual(
    Array(2).fill('on the invertibility boundary'),
  );
  expect(best).toMatchObject({ order: [1, 0], n: 47 });
});

test('a straight line beats every order on the case study, and the reasons say so', () => {
  const { best, candidates, reasons } = selectGarma(data);
  expect(best).toMatchObject({ order: [0, 0], trend: true });
  expect(candidates[0].aic).toBeCloseTo(630.29, 2);
  expect(reasons.join()).toMatch(/Trend: a straight line/);
});

test('finds the family, link, order and season that made a long series', () => {
  const coefficients = { intercept: 3, '(sin 1)': 0.8 };
  const model = { family: 'gamma', link: 'log', coefficients, ar: [0.6], sigma: 0.4, seasonLength: 12 };
  const { demand } = simulateGarma(model, { length: 600, seed: 1 });
  const { best } = selectGarma({ demand, seasonLength: 12, criterion: 'bic' });
  expect(best).toMatchObject({
    family: 'gamma',
    link: 'log',
    order: [1, 0],
    harmonics: 1,
    trend: false,
    seasonalAr: [],
  });
});

test('finds extra zeros and a seasonal lag', () => {
  const zeros = {
    family: 'zero-inflated-poisson',
    link: 'log',
    coefficients: { intercept: 1.5 },
    zeroProbability: 0.4,
  };
  const seasonal = {
    family: 'normal',
    link: 'identity',
    coefficients: { intercept: 99 },
    seasonalAr: [0.7],
    sigma: 5,
    seasonLength: 12,
  };
  const choose = (model) =>
    selectGarma({ demand: simulateGarma(model, { length: 300, seed: 1 }).demand, seasonLength: 12, criterion: 'bic' })
      .best;
  expect(choose(zeros).family).toBe('zero-inflated-poisson');
  expect(choose(seasonal).seasonalAr).toHaveLength(1);
});

test('a short history gets a small model, and too short a one an error', () => {
  expect(selectGarma({ demand: [3.1, 4.7, 2.2, 5.9, 4.4] }).best.order).toEqual([0, 0]);
  expect(() => selectGarma({ demand: [0, 0, 3, 0, 14, 8, 11], order: [3, 2] })).toThrow(/too few observations/);
});
