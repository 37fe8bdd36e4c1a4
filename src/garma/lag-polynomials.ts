import type { GarmaModel } from './model.js';

/**
 * The coefficients φ with these partial autocorrelations (Durbin–Levinson). The cube (−1, 1)^p maps onto exactly
 * the stationary region (Barndorff-Nielsen and Schou, 1973), which turns stationarity into simple bounds.
 */
export function fromPartials(partials: ArrayLike<number>): number[] {
  let coefficients: number[] = [];
  for (let k = 0; k < partials.length; k++) {
    const previous = coefficients;
    coefficients = [...previous.map((phi, j) => phi - partials[k] * previous[k - 1 - j]), partials[k]];
  }
  return coefficients;
}

export const negated = (values: readonly number[]): number[] => values.map((value) => 0 - value);

/** Whether every root of 1 − φ_1 L − … lies outside the unit circle. */
export function isStable(coefficients: readonly number[]): boolean {
  for (let current = coefficients; current.length > 0;) {
    const previous = current;
    const k = previous.length - 1;
    const last = previous[k];
    if (!(Math.abs(last) < 1)) return false;
    current = previous.slice(0, k).map((phi, j) => (phi + last * previous[k - 1 - j]) / (1 - last * last));
  }
  return true;
}

/** The coefficients of lags 1, 2, … in the product of the ordinary and the seasonal autoregressive polynomials. */
export function expandedAr({
  ar = [],
  seasonalAr = [],
  seasonLength,
}: Pick<GarmaModel, 'ar' | 'seasonalAr' | 'seasonLength'>): number[] {
  if (seasonalAr.length === 0 || !seasonLength) return ar;
  const product = new Array<number>(ar.length + seasonLength * seasonalAr.length).fill(0);
  ar.forEach((phi, h) => (product[h] = phi));
  seasonalAr.forEach((seasonal, k) => {
    const index = seasonLength * (k + 1) - 1;
    product[index] += seasonal;
    ar.forEach((phi, h) => (product[index + h + 1] -= seasonal * phi));
  });
  return product;
}
