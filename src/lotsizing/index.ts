export { InfeasibleError, SolverLimitError, UnboundedError } from './errors.js';
export { solveExact } from './exact/solve-exact.js';
export type { Costs, Outcome, Plan, PricedPlan, SolverName } from './plan.js';
export { pricePlan } from './price.js';
export type { JointProblem, PerPeriod, Problem, Product } from './problem.js';
export { solve, type SolveOptions } from './solve.js';
