import { describe, expect, it } from 'vitest';
import { planValue, solve, solveExact } from '../../src/lotsizing/index.js';
import { plainProblems } from './arbitraries.js';
import { equallyLikely, forAll, FREE, sampleProblem } from './helpers.js';

describe.each(['exact', 'milp', 'l-shaped'])('%s', (solver) => {
  it("finds Wagner and Whitin's (1958) plan of cost 864", async () => {
    const scenarios = equallyLikely([69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56]);
    const orderCost = [85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114];
    const plan = await solve({ scenarios, orderCost, unitCost: 0, holdingCost: 1, shortageCost: 1e6 }, { solver });
    expect(plan).toMatchObject({ expectedCost: 864, solver, status: 'optimal', gap: 0 });
    expect(plan.orders).toEqual([98, 0, 97, 0, 121, 0, 0, 112, 0, 67, 135, 0]);
  });

  it("orders 400 in the MO-book's pop-up shop, with VSS 581 and EVPI 1300", async () => {
    const scenarios = [
      [650, 0.1],
      [400, 0.6],
      [200, 0.3],
    ].map(([units, probability]) => ({ probability, demand: [units] }));
    const value = await planValue({ ...FREE, scenarios, holdingCost: 10, shortageCost: 28 }, { solver });
    expect(value.stochasticPlan.orders).toEqual([400]);
    expect(value.expectedValuePlan.orders[0]).toBeCloseTo(365, 9);
    expect(value.vss).toBeCloseTo(581, 8);
    expect(value.evpi).toBeCloseTo(1300, 8);
    expect(value.proved).toBe(true);
  });

  it('makes a small order pay its order cost, however large the big M', async () => {
    const scenarios = equallyLikely([1, 1e7]);
    const plan = await solve(
      { scenarios, orderCost: [50, 0], unitCost: 0, holdingCost: 1, shortageCost: 100 },
      { solver },
    );
    expect(plan).toMatchObject({ orders: [1, 1e7], expectedCost: 50, status: 'optimal' });
  });
});

describe('the value of a plan', () => {
  it('has wait-and-see ≤ stochastic ≤ expected-value cost', () =>
    forAll(
      plainProblems().map((problem) => ({ ...problem, salvageValue: 0 })),
      300,
      async (problem) => {
        const { waitAndSee, stochasticPlan, expectedValuePlan } = await planValue(problem);
        expect(waitAndSee).toBeLessThanOrEqual(stochasticPlan.expectedCost + 1e-9);
        expect(stochasticPlan.expectedCost).toBeLessThanOrEqual(expectedValuePlan.expectedCost + 1e-9);
      },
    ));

  it('counts the lead time as information', async () => {
    // Not knowing, it is best to order first and risk holding 10 units for a period. Knowing, nothing is held.
    const leadTime = [0, 1].map((periods) => ({ periods, probability: 0.5 }));
    const value = await planValue({
      ...FREE,
      scenarios: equallyLikely([0, 10]),
      holdingCost: 1,
      shortageCost: 9,
      leadTime,
    });
    expect(value).toMatchObject({ waitAndSee: 0, evpi: 5, stochasticPlan: { orders: [10, 0] } });
  });

  it('is refused under a target, which one scenario alone cannot have', () =>
    expect(planValue({ ...sampleProblem(2, 3), fillRate: 0.9 })).rejects.toThrow(/without serviceLevel or fillRate/));
});

describe('a newsvendor facing 1, 2, … 100', () => {
  const base = { ...FREE, scenarios: equallyLikely(...Array.from({ length: 100 }, (_, i) => [i + 1])), holdingCost: 1 };

  it('orders the critical fractile', () => expect(solveExact({ ...base, shortageCost: 2 }).orders).toEqual([67]));

  it('orders the quantile of a service level', () =>
    expect(solveExact({ ...base, serviceLevel: 0.95 }).orders).toEqual([95]));

  it('orders just enough for a fill rate', () => {
    // At 90, the expected shortage is (1 + … + 10) / 100 = 0.55, of a mean demand of 50.5.
    const plan = solveExact({ ...base, fillRate: 1 - 0.55 / 50.5 });
    expect(plan.orders[0]).toBeCloseTo(90, 9);
    expect(plan.fillRate).toBeCloseTo(1 - 0.55 / 50.5, 12);
  });
});

describe('the exact solver', () => {
  it('buys nothing for salvage that only returns its price', () => {
    const plan = solveExact({
      ...FREE,
      scenarios: equallyLikely([7]),
      unitCost: 0.1,
      salvageValue: 0.1,
      shortageCost: 1,
    });
    expect(plan.orders).toEqual([7]);
  });

  it('counts packs of any size against any demand, with no grid', () => {
    const problem = { ...FREE, holdingCost: 1, shortageCost: 9 };
    expect(solveExact({ ...problem, scenarios: equallyLikely([1e9 + 0.5, 1e9]), packSize: 1 }).orders).toEqual([
      1e9 + 1,
      1e9,
    ]);
    expect(
      solveExact({ ...problem, scenarios: equallyLikely([0.3]), packSize: 0.1, serviceLevel: 1 }).expectedCost,
    ).toBe(0);
  });

  it('refuses when its pieces explode, and auto then turns to the MILP', async () => {
    // Fixed batches of unrelated sizes reach 2^t different totals.
    const batch = Array.from({ length: 24 }, (_, t) => 10 + Math.sqrt(t + 2) + Math.log(t + 2));
    const demand = batch.map((_, t) => (t === 23 ? 1000 : 0));
    const problem = {
      ...FREE,
      scenarios: equallyLikely(demand),
      unitCost: 1,
      shortageCost: 2,
      capacity: batch,
      minimumOrder: batch,
    };
    const plan = await solve(problem);
    expect(plan).toMatchObject({ solver: 'milp', orders: batch.map((size) => expect.closeTo(size, 9)) });
    expect(plan.reason).toMatch(/more than \d+ linear pieces/);
  });
});
