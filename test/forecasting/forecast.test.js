import { describe, expect, test } from 'vitest';
import { extendHistory, forecast } from '../../src/forecasting/index.js';
import { residualCorrelation, simulateJointPaths } from '../../src/forecasting/joint-paths.js';
import { simulatePaths } from '../../src/forecasting/paths.js';
import { fitGarma, simulateGarma } from '../../src/garma/index.js';
import { concon } from '../../src/paper/concon.js';
import { correlation, mean, variance } from '../../src/stats/descriptive.js';

const fit = fitGarma({ demand: concon.demand, covariates: { companion: concon.companion }, order: [2, 0] });
const ahead = { horizon: 3, covariates: { companion: [248, 244, 246] } };
const known = (model, demand) => ({
  family: 'normal',
  link: 'identity',
  ...model,
  history: { demand, covariates: {} },
});
const column = (paths, t) => paths.demand.map((path) => path[t]);

test("means and intervals are those of R's predict(arima(method = 'CSS'))", () => {
  const paths = 100_000;
  const { mean, intervals } = forecast(fit, { ...ahead, paths, levels: [0.9] });
  const errors = [240.155723, 264.338229, 277.811769];
  [2524.829042, 2638.752948, 2622.716798].forEach((expected, t) => {
    const noise = errors[t] / Math.sqrt(paths);
    expect(Math.abs(mean[t] - expected)).toBeLessThan(4 * noise);
    // The standard error of a 95% quantile is 2.11 times that of a mean.
    expect(Math.abs(intervals[0].upper[t] - expected - 1.644854 * errors[t])).toBeLessThan(4 * 2.11 * noise);
  });
});

test('paths keep the autocorrelation of an AR(1)', () => {
  const paths = simulatePaths(known({ coefficients: { intercept: 100 }, ar: [0.8], sigma: 5 }, [100]), {
    horizon: 2,
    paths: 50_000,
  });
  expect(correlation(column(paths, 0), column(paths, 1))).toBeCloseTo(0.8 / Math.sqrt(1.64), 2);
});

test('a negative normal draw is counted and becomes zero', () => {
  const paths = simulatePaths(known({ coefficients: { intercept: 10 }, sigma: 10 }, [10]), {
    horizon: 1,
    paths: 50_000,
  });
  expect(paths.negativeDraws / 50_000).toBeCloseTo(0.1587, 2);
  expect(column(paths, 0).filter((y) => y === 0)).toHaveLength(paths.negativeDraws);
});

test('parameter uncertainty adds σ²/n to the variance of an independent model', () => {
  const short = fitGarma({ demand: concon.demand.slice(0, 8) });
  const draws = column(simulatePaths(short, { horizon: 1, paths: 100_000, parameterUncertainty: true }), 0);
  // log σ has variance 1 / 2n, so E(σ²) grows by exp(1 / n).
  expect(variance(draws) / short.sigma ** 2).toBeCloseTo(Math.exp(1 / 8) + 1 / 8, 1);
});

test.each([false, true])('near a unit root (trend: %s), uncertainty is that of the regression on lags', (trend) => {
  const walk = { family: 'normal', link: 'identity', coefficients: { intercept: 1000 }, ar: [0.97], sigma: 1 };
  const { demand } = simulateGarma(walk, { length: 60, seed: 1 });
  const drifting = demand.map((y, t) => y + 0.02 * t * t);
  const history = trend ? drifting : demand;
  // The same model written as a GLM, whose estimates are exactly normal.
  const regression = fitGarma({ demand: history.slice(1), covariates: { last: history.slice(0, -1) }, trend });
  const spread = (model, covariates) => {
    const options = { horizon: 1, paths: 20_000, covariates, parameterUncertainty: true };
    return Math.sqrt(variance(column(simulatePaths(model, options), 0)));
  };
  const garma = fitGarma({ demand: history, order: [1, 0], trend });
  expect(spread(garma) / spread(regression, { last: [history.at(-1)] })).toBeCloseTo(1, 1);
});

test('members get their share of the paths', () => {
  const member = (weight, intercept) => ({ weight, fit: known({ coefficients: { intercept }, sigma: 0 }, [1]) });
  const { mean } = forecast({ members: [member(0.75, 10), member(0.25, 50)] }, { horizon: 1, paths: 1000 });
  expect(mean).toEqual([20]);
});

test('a longer history moves the forecast and leaves the fit alone', () => {
  const model = known({ coefficients: { intercept: 100, '(trend)': 1 }, ar: [0.5], sigma: 0 }, [101]);
  expect(forecast(extendHistory(model, { demand: [122, null] }), { horizon: 1 }).mean).toEqual([104 + 20 / 4]);
  expect(model.history.demand).toEqual([101]);
  expect(() => extendHistory(fit, { demand: [1] })).toThrow(/"companion"/);
});

test.each([
  [{ horizon: 3 }, /future values of covariate "companion"/],
  [{ ...ahead, horizon: 4 }, /needed for 4 period\(s\), but 3/],
  [{ ...ahead, horizon: 0 }, /horizon/],
  [{ ...ahead, paths: 1e9 }, /paths must be at most/],
  [{ ...ahead, levels: [90] }, /levels/],
  [{ ...ahead, level: [0.9] }, /did you mean "levels"/],
])('refuses bad argument %#', (options, message) => {
  expect(() => forecast(fit, options)).toThrow(message);
});

describe('several products', () => {
  const noise = (seed) =>
    simulateGarma(known({ coefficients: { intercept: 0 }, sigma: 1 }), { length: 2000, seed }).demand;

  test('the residual correlation is found, aligning histories at their ends', () => {
    const [a, b] = [noise(1), noise(2)];
    const first = fitGarma({ demand: a.map((z) => 100 + z) });
    const second = fitGarma({ demand: a.map((z, t) => 50 + 0.6 * z + 0.8 * b[t]).slice(300) });
    expect(residualCorrelation([first, second])[0][1]).toBeCloseTo(0.6, 1);
  });

  test('paths take that correlation and keep their own laws', () => {
    const models = [
      known({ coefficients: { intercept: 100 }, sigma: 5 }, [1]),
      known({ family: 'poisson', coefficients: { intercept: 40 } }, [1]),
    ];
    const correlations = [
      [1, -0.6],
      [-0.6, 1],
    ];
    const [a, b] = simulateJointPaths(
      models.map((model) => ({ model })),
      correlations,
      { horizon: 1, paths: 5000 },
    ).map((paths) => column(paths, 0));
    expect(correlation(a, b)).toBeCloseTo(-0.6, 1);
    expect(mean(b)).toBeCloseTo(40, 0);
    expect(b.every(Number.isInteger)).toBe(true);
  });
});
