import { mean } from '../stats/descriptive.js';
import type { FamilyName } from './families/registry.js';
import type { LinkName } from './links.js';
import type { History } from './model.js';

/** Above this spread, a density at a whole number is as good as its probability, and the two can be compared. */
const SMOOTH_SPREAD = 2.5;

/** The families that could have produced this demand and whose likelihoods are comparable. */
export function admissibleFamilies(demand: History['demand']): { families: FamilyName[]; reason: string } {
  const values = demand.filter((y) => y !== null);
  const zeros = values.filter((y) => y === 0).length;
  const whole = values.every(Number.isInteger);
  if (values.some((y) => y < 0)) return { families: ['normal'], reason: 'Only the normal family has negative values.' };
  if (zeros > 0) {
    const share = `Demand is zero in ${zeros} of ${values.length} periods`;
    if (!whole) return { families: ['zero-adjusted-gamma'], reason: `${share} and is not a count.` };
    return {
      families: ['poisson', 'negative-binomial', 'zero-inflated-poisson', 'zero-inflated-negative-binomial'],
      reason: `${share} and is a count, so count families are used, with and without extra zeros.`,
    };
  }
  const continuous: FamilyName[] = ['normal', 'gamma', 'inverse-gaussian'];
  if (!whole)
    return { families: continuous, reason: 'Demand is positive and not a count: continuous families are used.' };
  const steps = values.slice(1).map((y, t) => Math.abs(y - values[t]));
  const step = steps.length > 0 ? mean(steps) : SMOOTH_SPREAD;
  // A Poisson count moves by 1.13 √μ on average, and no count family moves by less.
  if (step < SMOOTH_SPREAD && step < 0.5 * Math.sqrt(mean(values))) {
    return {
      families: continuous,
      reason: 'Demand is far steadier than any count family, so continuous ones are used.',
    };
  }
  if (step < SMOOTH_SPREAD) {
    const reason = 'Demand is a count that moves by a unit or two at a time, so count families are used.';
    return { families: ['poisson', 'negative-binomial'], reason };
  }
  const reason = 'Demand is a count with a wide spread, so both count and continuous families apply.';
  return { families: [...continuous, 'poisson', 'negative-binomial'], reason };
}

/** The inverse link is used only on request: its mean can pass through infinity in a forecast. */
export function admissibleLinks(demand: History['demand']): LinkName[] {
  return demand.some((y) => y !== null && y < 0) ? ['identity'] : ['identity', 'log'];
}
