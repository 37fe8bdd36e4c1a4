import { normalCdf, normalQuantile } from '../../stats/distributions.js';
import { drawNormal } from '../../stats/samplers.js';
import { type Family, pearsonDispersion } from './family.js';

/** Variance σ². σ = 0 is certain demand. */
export const normal: Family = {
  support: 'real',
  guessSigma: (y, means) => Math.sqrt(pearsonDispersion(y, means, 0)),
  leastSigma: (mean) => 1e-9 * mean,
  distribution(sigma) {
    const precision = 1 / (sigma * sigma);
    const constant = -Math.log(sigma * Math.sqrt(2 * Math.PI));
    return {
      variance: () => sigma * sigma,
      cdf: (y, mean) => (sigma > 0 ? normalCdf((y - mean) / sigma) : Number(y >= mean)),
      quantile: (probability, mean) => mean + sigma * normalQuantile(probability),
      draw: (random, mean) => mean + sigma * drawNormal(random),
      score(y, mean, out) {
        const slope = (y - mean) * precision;
        const square = (y - mean) * slope;
        out.logDensity = constant - 0.5 * square;
        out.m = slope;
        out.mm = -precision;
        out.s = square - 1;
        out.ss = -2 * square;
        out.ms = -2 * slope;
      },
    };
  },
};
