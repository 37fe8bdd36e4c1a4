import { describe, sorted, sortedQuantile } from '../../stats/descriptive.js';

export const STATISTICS = ['mean', 'sd', 'skewness', 'kurtosis', 'median'] as const;

/** The statistics of Table 6. `kurtosis` is the excess over a normal distribution's, as there. */
export type Statistics = Record<(typeof STATISTICS)[number], number>;

/** A sample's statistics and their Monte Carlo standard errors, which assume no particular distribution. */
export function statisticsWithErrors(values: Float64Array): Statistics & { errors: Statistics } {
  const { count, mean, sd, median, ...shape } = describe(values);
  const skewness = shape.skewness ?? 0;
  const kurtosis = shape.kurtosis ?? 3;
  // The delta method: a statistic varies as the mean of its influence function does.
  const error = (influence: (z: number) => number): number =>
    sd === 0 ? 0 : Math.sqrt(values.reduce((sum, value) => sum + influence((value - mean) / sd) ** 2, 0)) / count;
  // The median's rank has SD √n / 2; two of those on either side span four standard errors.
  const ascending = sorted(values);
  const reach = Math.min(0.5, 1 / Math.sqrt(count));
  return {
    mean,
    sd,
    skewness,
    kurtosis: kurtosis - 3,
    median,
    errors: {
      mean: sd / Math.sqrt(count),
      sd: error((z) => (sd * (z * z - 1)) / 2),
      skewness: error((z) => z ** 3 - 3 * z - (skewness * (3 * z * z - 1)) / 2),
      kurtosis: error((z) => z ** 4 - 4 * skewness * z - kurtosis * (2 * z * z - 1)),
      median: (sortedQuantile(ascending, 0.5 + reach) - sortedQuantile(ascending, 0.5 - reach)) / 4,
    },
  };
}
