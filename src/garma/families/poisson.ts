import { invertCdf, logFactorial, poissonCdf } from '../../stats/distributions.js';
import { drawPoisson } from '../../stats/samplers.js';
import type { Family } from './family.js';

/** Variance μ. */
export const poisson: Family = {
  support: 'count',
  distribution: () => ({
    variance: (mean) => mean,
    cdf: poissonCdf,
    quantile: (probability, mean) => invertCdf((y) => poissonCdf(y, mean), probability, mean, true),
    draw: drawPoisson,
    score(y, mean, out) {
      out.logDensity = y * Math.log(mean) - mean - logFactorial(y);
      out.m = y / mean - 1;
      out.mm = -y / (mean * mean);
    },
  }),
};
