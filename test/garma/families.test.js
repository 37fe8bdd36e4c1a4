import { describe, expect, test } from 'vitest';
import { Score } from '../../src/garma/families/family.js';
import { families } from '../../src/garma/families/registry.js';
import { Random } from '../../src/stats/random.js';

function logDensity(distribution, y, mean) {
  const score = new Score();
  distribution.score(y, mean, score);
  return score.logDensity;
}

// At y = 3 and mean 2: R's d*(log = TRUE), p* and q*(0.9), with statmod for the inverse Gaussian.
test.each([
  ['normal', 0.5, -2.22579135264, 0.977249868052, 2.640775782772],
  ['gamma', 0.5, -1.72333388098, 0.848796117223, 3.340391534128],
  ['inverse-gaussian', Math.sqrt(1 / 5), -1.970471343323, 0.833368967849, 3.613206841051],
  ['poisson', 0, -1.71231792755, 0.857123460499, 4],
  ['negative-binomial', 0.5, -2.07944154168, 0.8125, 5],
])('%s agrees with R', (name, sigma, density, cdf, quantile) => {
  const distribution = families[name].distribution(sigma, 0);
  expect(logDensity(distribution, 3, 2)).toBeCloseTo(density, 9);
  expect(distribution.cdf(3, 2)).toBeCloseTo(cdf, 9);
  expect(distribution.quantile(0.9, 2)).toBeCloseTo(quantile, 9);
});

test("the negative binomial keeps dnbinom's digits towards the Poisson limit", () => {
  const at = (size) => logDensity(families['negative-binomial'].distribution(1 / size, 0), 30, 25);
  expect(at(40)).toBeCloseTo(-3.18510426784, 9);
  expect(at(1e7)).toBeCloseTo(-3.09196185279, 8);
});

test('extra zeros mix a point mass with the base family at mean μ / (1 − ν)', () => {
  const inflated = families['zero-inflated-poisson'].distribution(0, 0.25);
  expect(Math.exp(logDensity(inflated, 0, 1.5))).toBeCloseTo(0.25 + 0.75 * Math.exp(-2), 12);
  expect(logDensity(inflated, 3, 1.5)).toBeCloseTo(Math.log(0.75) - 1.71231792755, 9);
  const adjusted = families['zero-adjusted-gamma'].distribution(0.5, 0.25);
  expect(logDensity(adjusted, 0, 1.5)).toBeCloseTo(Math.log(0.25), 12);
  expect(logDensity(adjusted, 3, 1.5)).toBeCloseTo(Math.log(0.75) - 1.72333388098, 9);
});

describe.each([
  ['normal', 3, 10],
  ['gamma', 0.3, 10],
  ['gamma', 1.5, 10],
  ['inverse-gaussian', 0.2, 10],
  ['poisson', 0, 3],
  ['poisson', 0, 12],
  ['poisson', 0, 4000],
  ['negative-binomial', 0.4, 20],
  ['zero-inflated-poisson', 0, 4],
  ['zero-inflated-negative-binomial', 0.4, 4],
  ['zero-adjusted-gamma', 0.4, 4],
])('draws of %s with σ = %s and mean %s', (name, sigma, mean) => {
  const n = 100_000;
  const distribution = families[name].distribution(sigma, 0.3);
  const random = new Random(1);
  const draws = Float64Array.from({ length: n }, () => distribution.draw(random, mean));

  test('have the stated mean and variance', () => {
    const moment = (power) => draws.reduce((sum, y) => sum + (y - mean) ** power, 0) / n;
    expect(Math.abs(moment(1))).toBeLessThan(4 * Math.sqrt(moment(2) / n));
    expect(Math.abs(moment(2) - distribution.variance(mean))).toBeLessThan(4 * Math.sqrt(moment(4) / n));
  });

  test('follow the distribution function into both tails', () => {
    for (const probability of [0.0002, 0.01, 0.2, 0.5, 0.8, 0.99, 0.9998]) {
      const y = distribution.quantile(probability, mean);
      const expected = distribution.cdf(y, mean);
      const share = draws.filter((draw) => draw <= y).length / n;
      expect(Math.abs(share - expected)).toBeLessThan(4 * Math.sqrt((expected * (1 - expected)) / n));
    }
  });
});
