import digamma from '@stdlib/math-base-special-digamma';
import gammaln from '@stdlib/math-base-special-gammaln';
import trigamma from '@stdlib/math-base-special-trigamma';
import { gammaCdf, gammaQuantile } from '../../stats/distributions.js';
import { drawGamma } from '../../stats/samplers.js';
import { type Family, pearsonDispersion } from './family.js';

/** Variance σ²μ²: σ is the coefficient of variation. */
export const gamma: Family = {
  support: 'positive',
  guessSigma: (y, means) => Math.sqrt(pearsonDispersion(y, means, 2)),
  leastSigma: () => 1e-5,
  distribution(sigma) {
    const shape = 1 / (sigma * sigma);
    const constant = shape * Math.log(shape) - shape - gammaln(shape);
    const constantSlope = Math.log(shape) - digamma(shape);
    const constantCurvature = shape * (1 - shape * trigamma(shape));
    return {
      variance: (mean) => (mean * mean) / shape,
      cdf: (y, mean) => gammaCdf(y, shape, mean / shape),
      quantile: (probability, mean) => gammaQuantile(probability, shape, mean / shape),
      draw: (random, mean) => (drawGamma(random, shape) * mean) / shape,
      score(y, mean, out) {
        const ratio = y / mean;
        const kernel = Math.log(ratio) - ratio + 1;
        out.logDensity = shape * kernel + constant - Math.log(y);
        out.m = (shape * (ratio - 1)) / mean;
        out.mm = (shape * (1 - 2 * ratio)) / (mean * mean);
        out.s = -2 * shape * (kernel + constantSlope);
        out.ss = 4 * constantCurvature - 2 * out.s;
        out.ms = -2 * out.m;
      },
    };
  },
};
