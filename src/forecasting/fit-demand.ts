import { InputError } from '../core/errors.js';
import type { ConditionedModel } from '../garma/model.js';
import { describeModel } from '../garma/naming.js';
import { gapWarnings, labelOf, type Observations, readHistory } from '../garma/sample.js';
import { selectGarma, type SelectOptions } from '../garma/select.js';
import type { DemandModel } from './demand-model.js';

export type DemandOptions = Omit<SelectOptions, 'orders' | 'criterion' | 'skip'>;

/** The model to plan with. Whatever of family, link, order, trend and season is not given is chosen. */
export function fitDemand(options: DemandOptions): DemandModel {
  const { demand } = readHistory(options);
  const negative = demand.findIndex((y) => y !== null && y < 0);
  if (negative >= 0) throw new InputError(`demand in ${labelOf(options, negative)} is negative: ${demand[negative]}`);
  const fit = constantModel(options);
  if (fit)
    return {
      members: [{ weight: 1, name: describeModel(fit), fit }],
      reasons: ['Demand never varied.'],
      warnings: gapWarnings(demand, options.labels),
    };
  const { best, reasons } = selectGarma(options);
  return { members: [{ weight: 1, name: describeModel(best), fit: best }], reasons, warnings: best.warnings };
}

/** Certain demand, if the history never varies. */
export function constantModel(observations: Observations): ConditionedModel | undefined {
  const { demand } = readHistory(observations);
  const values = demand.filter((y) => y !== null);
  if (values.length < 3 || values.some((y) => y !== values[0])) return undefined;
  const history = { demand, covariates: {} };
  return { family: 'normal', link: 'identity', coefficients: { intercept: values[0] }, sigma: 0, history };
}
