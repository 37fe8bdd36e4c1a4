import { expect, test } from 'vitest';
import { simulateGarma } from '../../src/garma/index.js';
import { concon } from '../../src/paper/concon.js';
import { backtest, backtestProducts } from '../../src/planning/index.js';
import { newsvendor } from './models.js';

const options = { demand: concon.demand, train: 40, horizon: 2, paths: 300, ...newsvendor };
const steady = { demand: Array(14).fill(30), train: 10, paths: 3, baselines: [], ...newsvendor };
const allOrders = (result) => [result, ...result.baselines].map(({ orders }) => orders);

test('never looks ahead: changing later demand leaves every earlier order as it was', async () => {
  const changed = concon.demand.map((y, t) => (t >= 44 ? 2 * y : y));
  const before = allOrders(await backtest({ ...options, refitEvery: 2 }));
  const after = allOrders(await backtest({ ...options, refitEvery: 2, demand: changed }));
  expect(before).toHaveLength(4);
  before.forEach((orders, method) => {
    expect(after[method].slice(0, 5)).toEqual(orders.slice(0, 5));
    expect(after[method][5]).not.toEqual(orders[5]);
  });
});

test('the cost is that of its orders, counted by hand', async () => {
  const result = await backtest({
    ...options,
    horizon: 3,
    orderCost: 500,
    leadTime: 1,
    initialStock: 100,
    onOrder: [2000],
  });
  let [stock, cost] = [100, 0];
  result.orders.forEach((order, t) => {
    stock += (t === 0 ? 2000 : result.orders[t - 1]) - concon.demand[40 + t];
    cost += (order > 0 ? 500 : 0) + (stock > 0 ? stock : -9 * stock);
  });
  expect(result.cost).toBeCloseTo(cost, 6);
});

test('orders on their way are not ordered twice, and lost sales are not made up', async () => {
  const late = { ...steady, horizon: 3, leadTime: 2 };
  expect((await backtest(late)).orders).toEqual([90, 30, 30, 30].map((order) => expect.closeTo(order, 6)));
  expect((await backtest({ ...late, lostSales: true })).orders).toEqual(Array(4).fill(expect.closeTo(30, 6)));
});

test('memory pays under autocorrelation, and the intervals cover as they should', async () => {
  const model = { family: 'normal', link: 'identity', coefficients: { intercept: 200 }, ar: [0.9], sigma: 10 };
  const { demand } = simulateGarma(model, { length: 400, seed: 1 });
  const given = { order: [1, 0], family: 'normal', link: 'identity' };
  const result = await backtest({ ...options, ...given, demand, train: 200, horizon: 1, baselines: ['independent'] });
  // The spreads differ by √(1 − φ²) = 0.44.
  expect(result.cost / result.baselines[0].cost).toBeLessThan(0.65);
  expect(Math.abs(result.coverage.find(({ level }) => level === 0.9).observed - 0.9)).toBeLessThan(0.07);
});

test('goes on past a gap and a target out of reach, and says so', async () => {
  const result = await backtest({
    ...steady,
    demand: steady.demand.with(11, null),
    horizon: 1,
    serviceLevel: 0.9,
    capacity: 20,
  });
  expect(result.orders).toEqual([20, 20, 20, 20]);
  expect(result.warnings).toEqual([expect.stringMatching(/period 12/), expect.stringMatching(/In 4 period\(s\)/)]);
});

test('refuses a split that leaves nothing to replay', async () => {
  await expect(backtest({ ...options, train: 48 })).rejects.toThrow(/train is 48/);
});

test('products keep to their shared budget in every period', async () => {
  const product = { demand: steady.demand, ...newsvendor, unitCost: 1 };
  const products = [product, { ...product, shortageCost: 20 }];
  const result = await backtestProducts({
    products,
    train: 10,
    horizon: 1,
    milpScenarios: 2,
    budget: 50,
    orderCost: 5,
  });
  expect(result.products.map(({ orders }) => orders)).toEqual(
    [20, 30].map((order) => Array(4).fill(expect.closeTo(order, 6))),
  );
  // Four orders, 240 units in the end, and a backlog of 10, 20, 30 and 40.
  expect(result.cost).toBeCloseTo(20 + 240 + 900, 6);
});
