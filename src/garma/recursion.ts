import { zeros } from '../stats/vectors.js';

/**
 * Eq. (4), one period at a time. Simulating, fitting and forecasting all step through this.
 * Lags before the first period count as zero, as in Algorithm 1.
 */
export class Recursion {
  /** g(y_t) − x_tᵀβ. */
  readonly deviations: number[];
  /** g(y_t) − η_t. */
  readonly shocks: number[];

  /** `ar[i]` is the coefficient of lag `arLags[i]`, in ascending order; `ma[j]` that of lag j + 1. */
  constructor(
    length: number,
    readonly arLags: readonly number[],
    readonly ar: number[],
    readonly ma: number[],
  ) {
    this.deviations = zeros(length);
    this.shocks = zeros(length);
  }

  /** What the past adds to x_tᵀβ: Algorithm 1's a_t + b_t. */
  memory(t: number): number {
    const { arLags, ar, ma, deviations, shocks } = this;
    let sum = 0;
    for (let i = 0; i < ar.length && arLags[i] <= t; i++) sum += ar[i] * deviations[t - arLags[i]];
    for (let j = 0; j < ma.length && j < t; j++) sum += ma[j] * shocks[t - 1 - j];
    return sum;
  }

  /** Records period t's g(y), given its x_tᵀβ and η_t. */
  observe(t: number, linked: number, regression: number, predictor: number): void {
    this.deviations[t] = linked - regression;
    this.shocks[t] = linked - predictor;
  }
}
