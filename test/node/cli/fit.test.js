import { expect, it } from 'vitest';
import { CONCON, json, lotsize, monthly } from './lotsize.js';

const GLM = ['--order', '0,0', '--family', 'normal', '--link', 'identity'];

it('fits the case study as R does', async () => {
  // arima(demand, c(2, 0, 0), xreg = companion, method = "CSS"), with the deviance over its 46 residuals.
  const fit = await json`fit ${CONCON} --covariates companion --order 2,0 --family normal --link identity`;
  expect(fit).toMatchObject({ formatVersion: 1, n: 46, ma: [] });
  expect(Object.keys(fit.coefficients)).toEqual(['intercept', 'companion']);
  expect(fit.deviance).toBeCloseTo(634.8208, 3);
  expect(fit.aic).toBeCloseTo(634.8208 + 2 * 5, 3);
});

it('takes the season from the dates, unless it is ruled out', async () => {
  const demand = Array.from({ length: 48 }, (_, t) => 100 + 30 * Math.cos((Math.PI * (t + 1)) / 6) + ((t * t) % 7));
  const file = monthly('season.csv', { demand });
  const fit = await json`fit ${file} --family normal --link identity`;
  expect(Math.abs(fit.coefficients['(cos 1)'] - 30)).toBeLessThan(1);
  expect(fit.reasons).not.toEqual([]);
  expect(await json`fit ${file} --family normal --link identity --no-season`).toMatchObject({ harmonics: 0 });
});

it('warns once of a gap, on standard error', async () => {
  const { out, err } = await lotsize`fit ${monthly('gap.csv', { demand: [4, 8, null, 5, 7, 6] })} ${GLM}`;
  expect(out).toMatch(/^intercept +6 /m);
  expect(err.match(/2020-03/g)).toHaveLength(1);
});
