import { expect, it } from 'vitest';
import { pricePlan, recourse, solve } from '../../src/lotsizing/index.js';
import { equallyLikely, FREE, sampleProblem } from './helpers.js';

const problem = sampleProblem(3, 8);
const height = ({ intercept, slopes }, orders) => slopes.reduce((sum, slope, t) => sum + slope * orders[t], intercept);

it('the recourse function has the slope h·P(stock) − s·P(shortage)', () => {
  const newsvendor = { ...FREE, scenarios: equallyLikely([10], [20], [30], [40]), holdingCost: 1, shortageCost: 5 };
  expect(recourse(newsvendor, [15])).toEqual({ value: (5 + 5 * (5 + 15 + 25)) / 4, slopes: [0.25 - 5 * 0.75] });
});

it.each([{}, { lostSales: true, shortageCost: [9, 8, 3] }])(
  'the recourse is the second-stage cost, above its tangents: %j',
  (rule) => {
    const points = [
      [0, 0, 0],
      [90, 120, 70],
      [250, 0, 30],
      [10, 300, 0],
    ];
    for (const at of points) {
      const { value, slopes } = recourse({ ...problem, ...rule }, at);
      const { costs } = pricePlan({ ...problem, ...rule }, at);
      expect(value).toBeCloseTo(costs.holding + costs.shortage, 8);
      for (const other of points) {
        const tangent = height(
          { intercept: value, slopes },
          other.map((order, t) => order - at[t]),
        );
        expect(tangent).toBeLessThanOrEqual(recourse({ ...problem, ...rule }, other).value + 1e-8);
      }
    }
  },
);

it.each([
  ['single', 1],
  ['multi', 8],
  ['period', 3],
])('%s cuts touch the recourse, and the bounds close', async (cuts, parts) => {
  const { iterations, expectedCost } = await solve(problem, { solver: 'l-shaped', cuts });
  const [first] = iterations;
  expect(first.cuts).toHaveLength(parts);
  expect(first.cuts.reduce((sum, cut) => sum + height(cut, first.orders), 0)).toBeCloseTo(first.recourse, 8);
  iterations.slice(1).forEach(({ lowerBound, upperBound, orders, recourse: value }, k) => {
    expect(lowerBound).toBeGreaterThanOrEqual(iterations[k].lowerBound - 1e-9);
    expect(upperBound).toBeLessThanOrEqual(iterations[k].upperBound);
    expect(value).toBeCloseTo(recourse(problem, orders).value, 8);
  });
  expect(iterations.at(-1).lowerBound).toBeCloseTo(expectedCost, 3);
  expect(iterations.at(-1).upperBound).toBe(expectedCost);
});
