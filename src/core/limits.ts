/** Sizes beyond which input is refused at once. Each is far above real use. */
export const LIMITS = Object.freeze({
  fileBytes: 100_000_000,
  observations: 100_000,
  horizon: 520,
  scenarios: 1_000_000,
  /** Periods times scenarios. */
  scenarioCells: 20_000_000,
});
