import fc from 'fast-check';
import { expect } from 'vitest';
import { InfeasibleError, solve, UnboundedError } from '../../src/lotsizing/index.js';
import { Random } from '../../src/stats/random.js';
import { objectiveOf } from './oracle.js';

export const equallyLikely = (...paths) => paths.map((demand) => ({ probability: 1 / paths.length, demand }));

export const FREE = { orderCost: 0, unitCost: 0, holdingCost: 0, shortageCost: 0 };

/** A problem of ordinary size, whose orders last about two periods. */
export function sampleProblem(periods, count, seed = 1) {
  const random = new Random(seed);
  const path = () => Array.from({ length: periods }, () => 60 + 80 * random.uniform());
  const scenarios = equallyLikely(...Array.from({ length: count }, path));
  return { scenarios, orderCost: path().map((x) => 2.5 * x), unitCost: 2, holdingCost: 1, shortageCost: 8 };
}

export const ordersOf = (plan) => plan.orders ?? plan.products.map(({ orders }) => orders);

export function expectSame(actual, expected) {
  if (!Number.isFinite(expected)) expect(actual).toBe(expected);
  else expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-6 * Math.abs(expected) + 1e-9);
}

/** The optimum that a solver proves, checked against its own orders: ±Infinity if infeasible or unbounded. */
export async function optimum(problem, options) {
  let plan;
  try {
    plan = await solve(problem, options);
  } catch (error) {
    if (error instanceof InfeasibleError) return Infinity;
    if (error instanceof UnboundedError) return -Infinity;
    throw error;
  }
  expect(plan.status).toBe('optimal');
  expectSame(objectiveOf(problem, ordersOf(plan)), plan.objective);
  return plan.objective;
}

export const forAll = (problems, numRuns, check) =>
  fc.assert(fc.asyncProperty(problems, check), { numRuns, seed: 2019 });
