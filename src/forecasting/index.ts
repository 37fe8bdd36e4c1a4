export { type DemandModel, extendHistory, type ForecastModel, type Member } from './demand-model.js';
export { forecast, type Forecast, type ForecastOptions } from './forecast.js';
export type { PathOptions } from './paths.js';
export {
  diagnose,
  type DiagnoseOptions,
  type Diagnostics,
  type FlaggedPeriod,
  type PeriodCheck,
} from './diagnostics.js';
export { type DemandOptions, fitDemand } from './fit-demand.js';
