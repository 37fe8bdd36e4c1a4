/** One possible future, the paper's ω. */
export interface Scenario {
  /** p^ω. */
  probability: number;
  /** y_t^ω, one value for each period. */
  demand: number[];
}
