// The numbers of Section 5.2 of Rojas et al. (2019), CC BY 4.0. They are text, since their last digit sets a tolerance.

export const PRINTED_TABLE_9 = {
  count: '48',
  minimum: '2115.0',
  lowerQuartile: '2477.3',
  median: '2647.0',
  mean: '2699.1',
  upperQuartile: '2915.5',
  maximum: '3331.0',
  sd: '322.8',
  interquartileRange: '438.3',
  /** In percent. */
  variation: '12.0',
  skewness: '0.2',
  kurtosis: '2.2',
};

/** Orders (0,0), (1,0), (0,1), (1,1), (2,0) and (2,1), each with the identity link and then the log. */
export const PRINTED_TABLE_10 = {
  aic: '692.621 692.55 666.94 658.45 659.27 659.29 654.82 651.06 646.73 869.17 646.78 869.17'.split(' '),
  bic: '698.235 698.17 674.43 665.94 668.62 668.64 654.17 660.42 657.96 880.40 658.00 880.41'.split(' '),
  deviance: '686.621 686.55 658.94 650.45 649.27 649.29 634.82 641.06 634.73 857.17 634.83 857.17'.split(' '),
};

export const PRINTED_EQUATION_18 = [
  { symbol: 'β₀', estimate: '6971.76', standardError: '2469.09' },
  { symbol: 'β₁', estimate: '-17.49', standardError: '9.95' },
  { symbol: 'φ₁', estimate: '0.45', standardError: '0.10' },
  { symbol: 'φ₂', estimate: '0.14', standardError: '0.14' },
  { symbol: 'σ', estimate: '240.15', standardError: '25.03' },
];

export const PRINTED_KS_P_VALUE = '0.9991';

/** GARMA and the GLM at the 5th percentile, then at the 95th. */
export const PRINTED_TABLE_11 = [
  { expectedCost: 3846.44, orders: [2043, 2098, 2054] },
  { expectedCost: 4118.61, orders: [2162, 2276, 2223] },
  { expectedCost: 5271.31, orders: [2834, 2854, 2823] },
  { expectedCost: 5939.97, orders: [3187, 3280, 3224] },
];

/** Δ in percent, in the order of Table 11. Every printed MAD equals its Δ. */
export const PRINTED_TABLE_12 = [36.79, 36.59, 37.6, 37.49];

export const TABLE_9_NAMES: Record<keyof typeof PRINTED_TABLE_9, string> = {
  count: 'Months',
  minimum: 'Minimum',
  lowerQuartile: 'Lower quartile',
  median: 'Median',
  mean: 'Mean',
  upperQuartile: 'Upper quartile',
  maximum: 'Maximum',
  sd: 'SD',
  interquartileRange: 'Interquartile range',
  variation: 'CV (%)',
  skewness: 'Skewness',
  kurtosis: 'Kurtosis',
};
