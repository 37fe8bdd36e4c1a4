export type { ReadOptions } from './options.js';
export { type DemandData, readDemand } from './read-demand.js';
export type { DemandSeries } from './series.js';
