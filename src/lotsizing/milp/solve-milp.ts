import { branchAndPrice, decomposes } from '../branch-price/tree.js';
import { solveInteger } from '../linear/integer.js';
import type { Portfolio } from '../portfolio.js';
import { cutoff, secondsLeft, type Search, type Verdict } from '../search.js';
import { extensiveForm } from './extensive-form.js';
import { readOrders } from './first-stage.js';
import { improve, startingPlans } from './heuristic.js';

/** The share of the time that GLPK gets. If it does not finish, local search has the rest. */
const EXACT_SHARE = 0.9;

export function solveExtensiveForm(portfolio: Portfolio, search: Search): Verdict {
  const { model, stages } = extensiveForm(portfolio);
  const reserve = Math.min(1e6, 1000 * (1 - EXACT_SHARE) * secondsLeft(search));
  const { values, bound, timedOut } = solveInteger(model, { ...search, deadline: search.deadline - reserve });
  const { best } = search;
  if (values) best.offerApproximate(readOrders(stages, values));
  if (best.orders && bound >= cutoff(search)) return { bound, timedOut };

  // GLPK can overrun its limit, and a plan is worth more than punctuality.
  const extended = { ...search, deadline: Math.max(search.deadline, performance.now() + reserve) };
  const found = best.orders;
  const start = startingPlans(portfolio).find((orders) => best.offer(orders) < Infinity);
  const starts = best.orders === found ? [found, start] : [start, found];
  for (const orders of starts) if (orders) improve(portfolio, orders, extended);
  return { bound, timedOut };
}

/** Solves the MILP by branch and price where the exact solver can price its products, and else in extensive form. */
export function solveMilp(portfolio: Portfolio, search: Search): Verdict {
  if (!decomposes(portfolio)) return solveExtensiveForm(portfolio, search);
  return branchAndPrice(portfolio, search) ?? solveExtensiveForm(portfolio, search);
}
