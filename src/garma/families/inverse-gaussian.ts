import { inverseGaussianCdf, invertCdf } from '../../stats/distributions.js';
import { drawInverseGaussian } from '../../stats/samplers.js';
import { type Family, pearsonDispersion } from './family.js';

/** Variance σ²μ³. */
export const inverseGaussian: Family = {
  support: 'positive',
  guessSigma: (y, means) => Math.sqrt(pearsonDispersion(y, means, 3)),
  leastSigma: (mean) => 1e-7 / Math.sqrt(mean),
  distribution(sigma) {
    const shape = 1 / (sigma * sigma);
    const constant = 0.5 * Math.log(shape / (2 * Math.PI));
    return {
      variance: (mean) => mean ** 3 / shape,
      cdf: (y, mean) => inverseGaussianCdf(y, mean, shape),
      quantile: (probability, mean) => invertCdf((y) => inverseGaussianCdf(y, mean, shape), probability, mean),
      draw: (random, mean) => drawInverseGaussian(random, mean, shape),
      score(y, mean, out) {
        const ratio = y / mean;
        const square = (shape * (ratio - 1) * (ratio - 1)) / y;
        out.logDensity = constant - 1.5 * Math.log(y) - 0.5 * square;
        out.m = (shape * (ratio - 1)) / (mean * mean);
        out.mm = (shape * (2 - 3 * ratio)) / (mean * mean * mean);
        out.s = square - 1;
        out.ss = -2 * square;
        out.ms = -2 * out.m;
      },
    };
  },
};
