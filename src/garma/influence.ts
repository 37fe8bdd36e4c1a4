import { Score } from './families/family.js';
import type { GarmaFit } from './fit.js';
import { type ConditionedModel, distributionOf } from './model.js';
import { covarianceFactor, shifted } from './parameter-draws.js';
import { runHistory } from './process.js';

/** In standard errors: small enough for a derivative, large enough for rounding. */
const STEP = 1e-3;

/** ℓ of Eq. (8), with the period `without` treated as a gap. */
function logLikelihood(model: ConditionedModel, without?: number): number {
  const demand = without === undefined ? model.history.demand : model.history.demand.with(without, null);
  const distribution = distributionOf(model);
  const score = new Score();
  return runHistory({ ...model, history: { ...model.history, demand } }).means.reduce((sum: number, mean, t) => {
    const y = demand[t];
    if (y === null || mean === null) return sum;
    distribution.score(y, mean, score);
    return sum + score.logDensity;
  }, 0);
}

/**
 * How far the estimates would move if each of `periods` were a gap, in standard errors: the root of the generalised
 * Cook's distance, to one Newton step. Null where it cannot be computed.
 */
export function influences(fit: GarmaFit, periods: readonly number[]): (number | null)[] {
  if (!fit.covariance) return periods.map(() => null);
  const factor = covarianceFactor(fit.covariance);
  // Along the factor's columns the estimates are uncorrelated, with unit variance.
  const nudged = factor.map((_, column) =>
    shifted(
      fit,
      factor.map((row) => STEP * (row[column] ?? 0)),
    ),
  );
  const gradient = (without?: number): number[] => {
    const centre = logLikelihood(fit, without);
    return nudged.map((model) => (logLikelihood(model, without) - centre) / STEP);
  };
  const whole = gradient();
  return periods.map((period) => {
    const distance = Math.hypot(...gradient(period).map((slope, i) => slope - whole[i]));
    return Number.isFinite(distance) ? distance : null;
  });
}
