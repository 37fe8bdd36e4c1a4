import { solveExact } from './exact/solve-exact.js';
import type { Plan, SolverName } from './plan.js';
import type { PriceOptions } from './price.js';
import type { Problem } from './problem.js';
import { checkChoice } from '../core/checks.js';

export interface SolveOptions extends PriceOptions {
  solver?: SolverName | 'auto';
}

/** The best plan for a problem. */
export async function solve(problem: Problem, { solver = 'auto', outcomes }: SolveOptions = {}): Promise<Plan> {
  checkChoice('solver', solver, ['auto', 'exact']);
  return solveExact(problem, { outcomes });
}
