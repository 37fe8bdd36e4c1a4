import { checkFields } from '../core/fields.js';
import type { ForecastModel } from '../forecasting/demand-model.js';
import { PATH_FIELDS, type PathOptions, simulatePaths } from '../forecasting/paths.js';
import type { Scenario } from './scenario.js';

export function equallyLikely(paths: number[][]): Scenario[] {
  return paths.map((demand) => ({ probability: 1 / paths.length, demand }));
}

/** The `paths` method: each scenario is a whole future drawn from the model, so demand keeps its memory. */
export function pathScenarios(model: ForecastModel, options: PathOptions): Scenario[] {
  checkFields('the options', options, [...PATH_FIELDS, 'covariates']);
  return equallyLikely(simulatePaths(model, options).demand);
}
