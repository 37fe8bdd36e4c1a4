import digamma from '@stdlib/math-base-special-digamma';
import gammaln from '@stdlib/math-base-special-gammaln';
import trigamma from '@stdlib/math-base-special-trigamma';
import { invertCdf, logFactorial, negativeBinomialCdf } from '../../stats/distributions.js';
import { drawGamma, drawPoisson } from '../../stats/samplers.js';
import { type Family, pearsonDispersion, type Score } from './family.js';

/** From this size up, three terms of Stirling's series are exact to 1e-12. */
const LARGE_SIZE = 20;
const SMALL_COUNT = 12;

/** Stirling's correction to log Γ(x), and its two derivatives, in terms of r = 1 / x. */
const correction = (r: number): number => r * (1 / 12 - r * r * (1 / 360 - (r * r) / 1260));
const correctionSlope = (r: number): number => -r * r * (1 / 12 - r * r * (1 / 120 - (r * r) / 252));
const correctionCurvature = (r: number): number => r * r * r * (1 / 6 - r * r * (1 / 30 - (r * r) / 42));

/**
 * Starts a score with log[Γ(y + size) / (Γ(size) size^y)] and its derivatives in log σ = −log size.
 * Near the Poisson limit the two gamma functions cancel, so their series are subtracted term by term.
 */
function risingFactorial(size: number): (y: number, out: Score) => void {
  if (size < LARGE_SIZE) {
    const [value, slope, curvature] = [gammaln(size), digamma(size), trigamma(size)];
    return (y, out) => {
      const first = size * (digamma(y + size) - slope);
      out.logDensity = gammaln(y + size) - value - y * Math.log(size);
      out.s = y - first;
      out.ss = first + size * size * (trigamma(y + size) - curvature);
    };
  }
  return (y, out) => {
    const growth = Math.log1p(y / size);
    const [top, bottom] = [1 / (y + size), 1 / size];
    const first = size * (growth + 0.5 * y * top * bottom + correctionSlope(top) - correctionSlope(bottom));
    const second = -y * top * bottom * (1 + 0.5 * (top + bottom));
    out.logDensity = (y + size - 0.5) * growth - y + correction(top) - correction(bottom);
    out.s = y - first;
    out.ss = first + size * size * (second + correctionCurvature(top) - correctionCurvature(bottom));
  };
}

/** The same for a small count, whose product is quicker to write out. */
function multiplyOut(y: number, size: number, out: Score): void {
  let product = 1;
  out.s = out.ss = 0;
  for (let j = 1; j < y; j++) {
    const share = j / (size + j);
    product *= 1 + j / size;
    out.s += share;
    out.ss += share * (1 - share);
  }
  out.logDensity = Math.log(product);
}

/** Variance μ + σμ². */
export const negativeBinomial: Family = {
  support: 'count',
  guessSigma(y, means) {
    const total = pearsonDispersion(y, means, 2);
    const poissonShare = pearsonDispersion(
      means.map((mean) => mean + Math.sqrt(mean)),
      means,
      2,
    );
    return Math.min(10, Math.max(total - poissonShare, 0.1 * total));
  },
  leastSigma: (mean) => 1e-6 / Math.max(1, mean),
  distribution(sigma) {
    const size = 1 / sigma;
    const start = risingFactorial(size);
    return {
      variance: (mean) => mean + sigma * mean * mean,
      cdf: (y, mean) => negativeBinomialCdf(y, mean, size),
      quantile: (probability, mean) => invertCdf((y) => negativeBinomialCdf(y, mean, size), probability, mean, true),
      draw: (random, mean) => drawPoisson(random, drawGamma(random, size) * sigma * mean),
      score(y, mean, out) {
        const inflation = 1 + sigma * mean;
        const logInflation = Math.log1p(sigma * mean);
        const pull = (mean * (1 + sigma * y)) / inflation;
        if (y < SMALL_COUNT) multiplyOut(y, size, out);
        else start(y, out);
        out.logDensity += y * Math.log(mean) - (y + size) * logInflation - logFactorial(y);
        out.m = (y - mean) / (mean * inflation);
        out.mm = -y / (mean * mean) + (sigma * (1 + sigma * y)) / (inflation * inflation);
        out.s += size * logInflation - pull;
        out.ss += mean / inflation - size * logInflation - (sigma * mean * (y - mean)) / (inflation * inflation);
        out.ms = (-sigma * (y - mean)) / (inflation * inflation);
      },
    };
  },
};
