export { InfeasibleError, SolverLimitError, UnboundedError } from './errors.js';
export { solveExact } from './exact/solve-exact.js';
export { expectedValueProblem } from './expected-value.js';
export { exportModel } from './export.js';
export { recourse } from './l-shaped/recourse.js';
export { drawLeadTimes } from './lead-times.js';
export type {
  Costs,
  Cut,
  Iteration,
  JointPlan,
  Outcome,
  Plan,
  PricedJointPlan,
  PricedPlan,
  SolverName,
} from './plan.js';
export { priceJointPlan } from './price-joint.js';
export { pricePlan } from './price.js';
export type { JointProblem, LeadTimeChance, PerPeriod, Problem, Product } from './problem.js';
export { optimalPolicy, type PolicyProblem, type ReorderPolicy } from './reorder-policy.js';
export { solve, type SolveOptions } from './solve.js';
export { planValue, type PlanValue } from './value.js';
