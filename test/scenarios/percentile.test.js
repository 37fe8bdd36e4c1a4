import { expect, test } from 'vitest';
import { percentileScenarios } from '../../src/scenarios/percentile.js';

const expectation = (scenarios, value) => scenarios.reduce((sum, s) => sum + s.probability * value(s.demand), 0);
const options = { means: [500, 600], percentile: 95, draws: 20_000, clustering: 'fast', seed: 1 };

// qnorm(0.95, c(500, 600), 20); qgamma(0.95, 16, scale = c(500, 600) / 16)
test.each([
  [{ family: 'normal', sigma: 20 }, [532.897073, 632.897073], 20],
  [{ family: 'gamma', sigma: 0.25 }, [721.785305, 866.142366], 0.25 * 866.142366],
])('draws around the percentile with the spread of %o', (law, centres, sd) => {
  const result = percentileScenarios(law, options);
  expect(result.centres).toEqual(centres.map((centre) => expect.closeTo(centre, 4)));
  const mean = expectation(result.scenarios, (demand) => demand[1]);
  expect(Math.abs(mean - centres[1])).toBeLessThan((4 * sd) / Math.sqrt(options.draws));
  expect(Math.sqrt(expectation(result.scenarios, (demand) => (demand[1] - mean) ** 2)) / sd).toBeCloseTo(1, 1);
  expect(result.periods[0].centres).toHaveLength(100);
});

test('demand is never negative, even when the percentile is', () => {
  const low = { ...options, percentile: 5, draws: 500, means: [1] };
  const normal = percentileScenarios({ family: 'normal', sigma: 10 }, low);
  expect(normal.periods[0].centres[0]).toBeGreaterThanOrEqual(0);
  expect(percentileScenarios({ family: 'poisson' }, low).scenarios).toEqual([{ probability: 1, demand: [0] }]);
});

test('names a bad argument', () => {
  const law = { family: 'gamma', sigma: 0.2 };
  expect(() => percentileScenarios(law, { ...options, percentile: 100 })).toThrow('percentile must be below 100');
  expect(() => percentileScenarios(law, { ...options, means: [5, -1] })).toThrow('means[1]');
  expect(() => percentileScenarios(law, { ...options, coupling: 'none' })).toThrow('coupling must be one of');
  expect(() => percentileScenarios({ family: 'gamma' }, options)).toThrow('sigma');
});
