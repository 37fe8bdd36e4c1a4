export { clusterDemand, type Clustering } from './cluster.js';
export type { Clusters } from './clusters.js';
export type { Coupling } from './coupling.js';
export { reduceScenarios, type ReduceOptions } from './reduce.js';
export type { Scenario } from './scenario.js';
export { pathScenarios } from './paths.js';
export { percentileScenarios, type PercentileOptions, type PercentileScenarios } from './percentile.js';
