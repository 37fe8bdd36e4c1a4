import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitGarma, quantileResiduals, simulateGarma } from '../../src/garma/index.js';
import { runHistory } from '../../src/garma/process.js';
import { concon } from '../../src/paper/concon.js';

const { demand, companion, months } = concon;
const data = { demand, covariates: { companion } };
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test('Eq. (18): the estimates and standard errors are the printed ones', () => {
  const fit = fitGarma({ ...data, order: [2, 0] });
  // The paper cuts digits off. Its 0.10 for the error of φ1 is a misprint: garmaFit gives 0.1457.
  const cut = (value) => Math.trunc(100 * value) / 100;
  expect(fit.estimates.map(({ estimate }) => cut(estimate))).toEqual([6971.76, -17.49, 0.45, 0.14, 240.15]);
  expect(fit.estimates.map(({ standardError }) => cut(standardError))).toEqual([2469.09, 9.95, 0.14, 0.14, 25.03]);
  expect([fit.deviance, fit.aic, fit.bic]).toEqual(close([634.821, 644.821, 634.821 + 5 * Math.log(46)], 3));
  expect(fit).toMatchObject({ n: 46, converged: true, boundaries: [], warnings: [] });
  expect(JSON.parse(JSON.stringify(fit))).toEqual(fit);
});

// The best of gamlss.util's garmaFit and a separate SciPy implementation: identity then log, gamlss then conditional.
test.each([
  [[0, 0], 686.621, 686.621, 686.557, 686.557],
  [[1, 0], 649.848, 649.848, 650.456, 650.456],
  [[0, 1], 658.85, 657.681, 665.309, 658.462],
  [[1, 1], 649.271, 631.719, 649.292, 632.268],
  [[2, 0], 634.821, 634.821, 635.237, 635.237],
  [[2, 1], 634.733, 619.18, 635.032, 619.668],
])('Table 10: the deviances of order %j', (order, ...deviances) => {
  const ours = ['identity', 'log'].flatMap((link) =>
    ['gamlss', 'conditional'].map((startup) => fitGarma({ ...data, order, link, startup }).deviance),
  );
  expect(ours).toEqual(close(deviances, 3));
});

describe('agrees with R', () => {
  test.each([
    ['glm', 'poisson', 'log', 10.2628086773, -9.5504628439e-3],
    ['glm', 'gamma', 'inverse', -5.06209112478e-4, 3.5453129723e-6],
    ['glm', 'inverse-gaussian', 'identity', 8696.7753750586, -24.2455195955],
    ['MASS::glm.nb', 'negative-binomial', 'log', 10.21971163223605, -0.00937622699674],
  ])('%s(demand ~ companion), %s with the %s link', (_, family, link, intercept, slope) => {
    const { coefficients } = fitGarma({ ...data, family, link });
    expect([coefficients.intercept / intercept, coefficients.companion / slope]).toEqual(close([1, 1], 5));
  });

  test("glm's standard errors and glm.nb's dispersion", () => {
    const { estimates, deviance } = fitGarma({ ...data, family: 'poisson', link: 'log' });
    expect(estimates.map(({ standardError }) => standardError)).toEqual(close([0.219333719551, 8.86835729629e-4], 7));
    expect(deviance).toBeCloseTo(2161.96957419, 6);
    expect(fitGarma({ ...data, family: 'negative-binomial', link: 'log' }).sigma).toBeCloseTo(0.01274528843, 7);
  });

  test('arima(c(1, 0, 0), list(order = c(1, 0, 0), period = 12), method = "CSS")', () => {
    const { ar, seasonalAr, sigma } = fitGarma({ demand, order: [1, 0], seasonalLags: 1, seasonLength: 12 });
    expect([ar[0], seasonalAr[0], sigma]).toEqual(close([0.256908, 0.224455, 237.896079], 4));
  });

  test('arima(c(0, 0, 2), method = "CSS", n.cond = 2)', () => {
    const { ma, sigma } = fitGarma({ demand, order: [0, 2] });
    expect([...ma, sigma]).toEqual(close([0.421152, 0.348204, 260.833852], 4));
  });
});

test.each([
  ['normal', 'identity', [500, 20], 10, null],
  ['normal', 'log', [5, 1], 10, null],
  ['gamma', 'log', [5, 1], 0.25, null],
  ['gamma', 'inverse', [0.01, 0.005], 0.1, null],
  ['inverse-gaussian', 'log', [3, 1], 0.05, null],
  ['poisson', 'log', [2, 1], null, null],
  ['poisson', 'identity', [50, 10], null, null],
  ['negative-binomial', 'log', [3, 1], 0.1, null],
  ['zero-inflated-poisson', 'log', [2.5, 1], null, 0.1],
  ['zero-inflated-negative-binomial', 'log', [3, 1], 0.2, 0.1],
  ['zero-adjusted-gamma', 'log', [3, 1], 0.3, 0.2],
])("recovers the parameters of Algorithm 1's %s series under the %s link", (family, link, beta, sigma, zero) => {
  const coefficients = { intercept: beta[0], x: beta[1] };
  const model = { family, link, coefficients, ar: [0.4], ma: [0.2], sigma, zeroProbability: zero };
  const { demand, covariates } = simulateGarma(model, { length: 4000, seed: 1 });
  const fit = fitGarma({ demand, covariates, family, link, order: [1, 1] });
  const truth = [...beta, 0.4, 0.2, sigma, zero].filter((value) => value !== null);
  expect(fit.estimates).toHaveLength(truth.length);
  fit.estimates.forEach(({ estimate, standardError }, i) => {
    expect(Math.abs(estimate - truth[i])).toBeLessThan(4 * standardError);
    expect(standardError).toBeLessThan(0.2 * truth[i]);
  });
  const residuals = quantileResiduals(fit);
  const moment = (power) => residuals.reduce((sum, r) => sum + r ** power, 0) / residuals.length;
  expect(Math.abs(moment(1))).toBeLessThan(4 / Math.sqrt(4000));
  expect(Math.abs(moment(2) - 1)).toBeLessThan(4 * Math.sqrt(2 / 4000));
});

test('is indifferent to the units of demand and of a covariate', () => {
  const law = fc.constantFrom(['normal', 'identity'], ['gamma', 'log'], ['inverse-gaussian', 'inverse']);
  const power = fc.integer({ min: -9, max: 9 });
  fc.assert(
    fc.property(law, power, power, ([family, link], a, b) => {
      const plain = fitGarma({ ...data, order: [2, 0], family, link });
      const covariates = { companion: companion.map((x) => x * 10 ** b) };
      const scaled = fitGarma({ demand: demand.map((y) => y * 10 ** a), covariates, order: [2, 0], family, link });
      expect(scaled.ar).toEqual(close(plain.ar, 6));
      expect(scaled.deviance).toBeCloseTo(plain.deviance + 2 * 46 * Math.log(10 ** a), 6);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('the published model forecasts its own fitted values, gaps, terms and seasonal lags included', () => {
  const gappy = demand.with(0, null).with(20, null).with(21, null);
  for (const link of ['identity', 'log', 'inverse']) {
    const shape = { order: [1, 1], seasonalLags: 1, seasonLength: 4, harmonics: 2, trend: true, startup: 'gamlss' };
    const fit = fitGarma({ ...data, demand: gappy, link, ...shape });
    expect(runHistory(fit).means.slice(5)).toEqual(close(fit.fitted.slice(5), 5));
  }
});

describe('says so', () => {
  test('on the invertibility boundary', () => {
    const fit = fitGarma({ ...data, order: [1, 1] });
    expect(fit).toMatchObject({ ma: [-1], boundaries: ['invertibility'], warnings: [expect.stringMatching(/invert/)] });
    expect(fit.estimates.find(({ name }) => name === 'ma1').standardError).toBeNull();
  });

  test('on the stationarity boundary', () => {
    const growing = demand.map((y, t) => 1.2 ** t + y / 1000);
    expect(fitGarma({ demand: growing, order: [1, 0] }).boundaries).toEqual(['stationarity']);
  });

  test('when the maximum lies where a mean reaches zero', () => {
    const fit = fitGarma({ demand: [9, 7, 5, 2, 1, 0, 0, 0, 0, 0], family: 'poisson', trend: true });
    expect(fit.converged).toBe(false);
    expect(fit.warnings.join()).toMatch(/did not converge/);
  });

  test('when it bridges a gap', () => {
    const fit = fitGarma({ ...data, demand: demand.with(20, null), labels: months, order: [2, 0] });
    expect(fit).toMatchObject({ n: 45, warnings: [expect.stringMatching(/2013-09/)] });
  });

  test('when it drops a constant or a collinear covariate', () => {
    const covariates = { companion, promo: demand.map(() => 0), twice: companion.map((x) => 2 * x + 1) };
    const fit = fitGarma({ demand, covariates, order: [2, 0] });
    expect(fit.warnings).toEqual([expect.stringMatching(/"promo" is const/), expect.stringMatching(/"twice" is coll/)]);
    expect(fit.deviance).toBeCloseTo(634.821, 3);
  });
});

test.each([
  [{ demand: demand.with(3, NaN) }, /demand in period 4.*NaN/],
  [{ demand: '1,2' }, /demand must be a list/],
  [{ demand, covariates: { x: [1, 2] } }, /"x" has 2 values, but demand has 48/],
  [{ demand, covariates: { x: companion.with(2, Infinity) } }, /"x"\[2\]/],
  [{ demand, covariates: { intercept: companion } }, /"intercept"/],
  [{ demand: [] }, /too few observations/],
  [{ demand: demand.slice(0, 7), order: [3, 2] }, /too few observations/],
  [{ demand: demand.with(5, 0), labels: months, family: 'gamma' }, /2012-06 is 0.*zero-adjusted-gamma/],
  [{ demand: demand.with(5, 0.5), family: 'poisson' }, /whole numbers/],
  [{ demand: demand.map(() => 4) }, /constant/],
  [{ demand, order: [1, -1] }, /order\[1\]/],
  [{ demand, family: 'beta' }, /family must be one of/],
  [{ demand, harmonics: 2 }, /seasonLength/],
  [{ demand, ordr: [1, 0] }, /did you mean "order"/],
])('refuses bad argument %#', (options, message) => {
  expect(() => fitGarma(options)).toThrow(message);
});
