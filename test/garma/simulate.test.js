import { describe, expect, test } from 'vitest';
import { marginalMoments, psiWeights, simulateGarma } from '../../src/garma/index.js';
import { mean, variance } from '../../src/stats/descriptive.js';

const base = { family: 'normal', link: 'identity', coefficients: { intercept: 500, x: 2 }, ar: [0.5], ma: [0.25] };

describe('Algorithm 1', () => {
  test('follows steps 6.1–6.2.3, lags before the start counting as zero', () => {
    const model = { ...base, link: 'log', coefficients: { intercept: 5, x: 1 }, ar: [0.5, -0.2], sigma: 5 };
    const x = [0.1, 0.7, 0.4];
    const { demand, means } = simulateGarma(model, { length: 3, seed: 1, covariates: { x } });
    const [g, eta] = [demand.map(Math.log), means.map(Math.log)];
    expect(eta[0]).toBeCloseTo(5.1, 12);
    expect(eta[1]).toBeCloseTo(5.7 + 0.5 * (g[0] - 5.1) + 0.25 * (g[0] - eta[0]), 12);
    expect(eta[2]).toBeCloseTo(5.4 + 0.5 * (g[1] - 5.7) - 0.2 * (g[0] - 5.1) + 0.25 * (g[1] - eta[1]), 12);
  });

  test('draws a covariate that is not given from U(0, 1), and repeats for a seed', () => {
    const run = (seed) => simulateGarma({ ...base, sigma: 5 }, { length: 5000, seed });
    expect(mean(run(1).covariates.x)).toBeCloseTo(1 / 2, 1);
    expect(variance(run(1).covariates.x)).toBeCloseTo(1 / 12, 2);
    expect(run(1)).toEqual(run(1));
    expect(run(2).demand).not.toEqual(run(1).demand);
  });

  test('replaces, redraws or refuses a mean that leaves the range', () => {
    const wild = { ...base, family: 'gamma', sigma: 0.75 };
    const run = (outOfRange) =>
      Array.from({ length: 40 }, (_, seed) => simulateGarma(wild, { length: 100, seed, outOfRange }));
    const [replaced, redrawn] = [run('replace'), run('redraw')];
    const hit = replaced.map(({ replacedMeans }) => replacedMeans > 0);
    expect(hit).toContain(true);
    expect(replaced.map(({ means }) => means.includes(0.1))).toEqual(hit);
    expect(redrawn.map(({ redraws }) => redraws > 0)).toEqual(hit);
    expect(redrawn.every(({ means, replacedMeans }) => replacedMeans === 0 && Math.min(...means) > 0)).toBe(true);
    expect(() => run('error')).toThrow(/left the range of the gamma family in period/);
  });

  test.each([
    [{ ...base }, {}, /sigma/],
    [{ ...base, sigma: 1, ar: [NaN] }, {}, /ar\[0\]/],
    [{ ...base, sigma: 1, ar: [3] }, { length: 1000 }, /explosive/],
    [{ ...base, sigma: 1 }, { covariates: { x: [1] } }, /"x" is needed for 10/],
    [{ ...base, sigma: 1 }, { covariates: { z: [1] } }, /"z" has no coefficient/],
    [{ ...base, sigma: 1, mA: [1] }, { lenght: 3 }, /did you mean "length"/],
  ])('refuses bad argument %#', (model, options, message) => {
    expect(() => simulateGarma(model, { length: 10, seed: 1, ...options })).toThrow(message);
  });
});

describe('Eq. (7)', () => {
  const lags = { ar: [0.5, -0.3], ma: [0.25, 0.1] };

  test("the ψ weights and their sum of squares are those of R's ARMAtoMA", () => {
    expect(psiWeights(lags, 6)).toEqual(
      [1, 0.75, 0.175, -0.1375, -0.12125, -0.019375].map((psi) => expect.closeTo(psi, 12)),
    );
    const moments = marginalMoments({ ...base, ...lags, sigma: 2 }, { x: 0.5 });
    expect(moments).toMatchObject({
      mean: 501,
      conditionalVariance: 4,
      variance: expect.closeTo(4 * 1.62822420635, 9),
    });
  });

  test.each([
    ['gamma', 0.3, null],
    ['poisson', null, null],
    ['negative-binomial', 0.1, null],
    ['zero-adjusted-gamma', 0.2, 0.1],
  ])('the marginal variance of %s is that of a long series', (family, sigma, zeroProbability) => {
    const model = { family, link: 'identity', coefficients: { intercept: 80 }, ar: [0.6], sigma, zeroProbability };
    const { demand } = simulateGarma(model, { length: 100_000, seed: 1 });
    expect(variance(demand) / marginalMoments(model).variance).toBeCloseTo(1, 1);
  });

  test('is refused where it does not hold', () => {
    const model = { ...base, sigma: 1, coefficients: { intercept: 5 } };
    expect(() => marginalMoments({ ...model, ar: [0.6, 0.4] })).toThrow(/not stationary/);
    expect(() => marginalMoments({ ...model, link: 'log' })).toThrow(/identity link/);
    expect(() => marginalMoments({ ...model, family: 'gamma', sigma: 2 })).toThrow(/infinite/);
  });
});
