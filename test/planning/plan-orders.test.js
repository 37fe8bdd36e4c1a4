import { describe, expect, test } from 'vitest';
import { comparePolicies, planOrders, planProducts, samplingGap } from '../../src/planning/index.js';
import { known, newsvendor } from './models.js';

const normal = known(100, { sigma: 10 });
const certain = known(30, { sigma: 0 });
const caseCosts = { orderCost: 0.86, unitCost: 0.6, holdingCost: 0.0035, shortageCost: 0.33 };
const total = (values) => values.reduce((sum, value) => sum + value, 0);

describe('planOrders', () => {
  test("one period is the textbook's normal newsvendor", async () => {
    const plan = await planOrders(normal, { horizon: 1, paths: 50_000, ...newsvendor });
    // Q = μ + σz and the cost is (h + s)σφ(z), at z = Φ⁻¹(0.9).
    expect(plan.orders[0]).toBeCloseTo(112.8155, 0);
    expect(Math.abs(plan.outOfSample.expectedCost - 17.5498)).toBeLessThan(4 * plan.outOfSample.standardError);
    expect(plan.outOfSample.serviceLevel).toBeCloseTo(0.9, 2);
    expect(plan.outOfSample.expectedCost).not.toBe(plan.expectedCost);
  });

  test('the last period is starved only when business ends with the horizon', async () => {
    expect(total((await planOrders(certain, { horizon: 3, ...caseCosts })).orders)).toBeCloseTo(90, 9);
    expect(total((await planOrders(certain, { horizon: 3, ...caseCosts, ongoing: false })).orders)).toBeCloseTo(60, 9);
  });

  test('rising prices do not make hoarding pay without end', async () => {
    const plan = await planOrders(certain, { horizon: 3, ...caseCosts, unitCost: [0.5, 0.6, 0.7] });
    expect(plan.orders).toEqual([expect.closeTo(90, 9), 0, 0]);
  });

  test('lost sales go to the MILP, on reduced paths', async () => {
    const plan = await planOrders(normal, { horizon: 1, ...newsvendor, lostSales: true });
    expect(plan.solver).toBe('milp');
    expect(Math.abs(plan.orders[0] - 112.8155)).toBeLessThan(1.5);
  });

  test('warns of a horizon that no order can reach, and of negative draws', async () => {
    const plan = await planOrders(known(10, { sigma: 10 }), { horizon: 2, leadTime: 2, ...newsvendor });
    expect(plan.warnings).toEqual([expect.stringMatching(/negative/), expect.stringMatching(/No order can arrive/)]);
  });

  test.each([
    [{ holdingCost: -1 }, /holdingCost/],
    [{ serviceLevl: 0.9 }, /did you mean "serviceLevel"/],
    [{ serviceLevel: 0.9, capacity: 50 }, /period 1/],
  ])('refuses %j', async (options, message) => {
    await expect(planOrders(normal, { horizon: 2, ...newsvendor, ...options })).rejects.toThrow(message);
  });
});

test('products share an order cost and a budget', async () => {
  const product = { model: certain, ...newsvendor, unitCost: 1 };
  const options = { horizon: 2, orderCost: 70, products: [product, product], milpScenarios: 3, paths: 5 };
  // Ordering once holds 60 units for a period, which is cheaper than a second order, unless the budget forbids it.
  expect((await planProducts(options)).outOfSample.expectedCost).toBeCloseTo(70 + 120 + 60, 6);
  expect((await planProducts({ ...options, budget: 60 })).expectedCost).toBeCloseTo(140 + 120, 6);
});

test("the sampling gap finds the newsvendor's loss from ordering the mean", async () => {
  const result = await samplingGap(normal, { horizon: 1, ...newsvendor, orders: [100] });
  // (h + s)σ(φ(0) − φ(z)).
  expect(Math.abs(result.gap - (39.8942 - 17.5498))).toBeLessThan(4 * result.standardError);
  expect((result.upperBound - result.gap) / result.standardError).toBeCloseTo(1.729133, 5);
  await expect(samplingGap(normal, { horizon: 1, ...newsvendor, orders: [1], fillRate: 0.9 })).rejects.toThrow(
    /fillRate/,
  );
});

describe('comparePolicies', () => {
  test('with no order cost, each policy costs what its newsvendors do', async () => {
    const { fixed, replanning, reorder } = await comparePolicies(normal, {
      horizon: 3,
      runs: 200,
      paths: 500,
      ...newsvendor,
    });
    const within = (policy, cost) =>
      expect(Math.abs(policy.expectedCost - cost)).toBeLessThan(4 * policy.standardError);
    // Fixed orders face the spread of cumulative demand; adapting ones only that of one period.
    within(fixed, 17.5498 * (1 + Math.SQRT2 + Math.sqrt(3)));
    within(replanning, 17.5498 * 3);
    within(reorder, 17.5498 * 3);
    expect(replanning.saving).toBeCloseTo(fixed.expectedCost - replanning.expectedCost, 9);
  });

  test('under autocorrelation, re-planning beats a policy built for independent demand', async () => {
    const persistent = known(100, { sigma: 10, ar: [0.95] });
    const { replanning, reorder } = await comparePolicies(persistent, {
      horizon: 6,
      runs: 100,
      paths: 300,
      ...newsvendor,
    });
    expect(replanning.saving).toBeGreaterThan(reorder.saving);
  });

  test('says when no (s, S) policy applies', async () => {
    const result = await comparePolicies(certain, { horizon: 3, runs: 2, paths: 2, ...newsvendor, leadTime: 1 });
    expect(result).toMatchObject({
      reorder: null,
      replanning: { saving: 0 },
      warnings: [expect.stringMatching(/leadTime/)],
    });
  });
});
