import type { JointProblem, Problem } from '../dist/index.js';
import { linearSolver, type LinearResult } from '../dist/lotsizing/linear/glpk.js';
import { extensiveForm } from '../dist/lotsizing/milp/extensive-form.js';
import { readPortfolio } from '../dist/lotsizing/portfolio.js';
import { timed } from './timing.js';

/** glpk.js on the extensive form with a tight big M and nothing added. Loading and building are not timed. */
export async function solvePlainForm(
  problem: Problem | JointProblem,
  options: { seconds: number; gap?: number },
): Promise<{ result: LinearResult; ms: number }> {
  const solveLinear = await linearSolver();
  const { model } = extensiveForm(readPortfolio(problem), false);
  return timed(() => solveLinear(model, { ...options, costScale: 1e4 }));
}
