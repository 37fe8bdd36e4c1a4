export type { Exploration } from './algorithm-2-exploration.js';
export {
  planAtPercentile,
  type PercentileMethod,
  type PercentilePlan,
  type PercentilePlanOptions,
} from './algorithm-2-percentile.js';
export type { Algorithm2Plan, Terms } from './algorithm-2-published.js';
export { algorithm2, type Algorithm2Options, type Algorithm2Result } from './algorithm-2.js';
export { rollingHorizon, type RollingHorizon, type RollingHorizonOptions } from './rolling-horizon.js';
