import type { Family, Score } from './family.js';

/** Turns the base family's score at its own mean μ / (1 − ν) into that of (1 − ν) times its density. */
function scaleScore(out: Score, baseMean: number, zero: number): void {
  const stretch = 1 / (1 - zero);
  const shift = baseMean * zero;
  out.logDensity += Math.log1p(-zero);
  out.z = out.m * shift - zero;
  out.zz = (out.mm * shift + out.m) * shift - zero * (1 - zero);
  out.mz = stretch * (out.mm * shift + out.m * zero);
  out.sz = out.ms * shift;
  out.m *= stretch;
  out.mm *= stretch * stretch;
  out.ms *= stretch;
}

/** Adds the mass ν to the density whose score is in `out`. */
function addZeroMass(out: Score, zero: number): void {
  const mass = Math.exp(out.logDensity);
  const share = mass / (mass + zero);
  const mixing = share * (1 - share);
  const gap = out.z - (1 - zero);
  out.logDensity = Math.log(mass + zero);
  out.mm = share * out.mm + mixing * out.m * out.m;
  out.ss = share * out.ss + mixing * out.s * out.s;
  out.ms = share * out.ms + mixing * out.m * out.s;
  out.mz = share * out.mz + mixing * out.m * gap;
  out.sz = share * out.sz + mixing * out.s * gap;
  out.zz = share * out.zz + mixing * gap * gap - (1 - share) * zero * (1 - zero);
  out.m *= share;
  out.s *= share;
  out.z = 1 - zero + share * gap;
}

/**
 * Zero with probability ν, otherwise `base`: zero-inflated for counts, zero-adjusted for a continuous family.
 * μ stays the mean of Y, zeros included, so that Eq. (4) and Eq. (7) keep their meaning.
 */
export function withExtraZeros(base: Family): Family {
  const continuous = base.support !== 'count';
  return {
    ...base,
    support: continuous ? 'non-negative' : 'count',
    extraZeros: true,
    distribution(sigma, zero) {
      const inner = base.distribution(sigma, 0);
      const keep = 1 - zero;
      return {
        variance: (mean) => keep * inner.variance(mean / keep) + (mean * mean * zero) / keep,
        cdf: (y, mean) => (y < 0 ? 0 : zero + keep * inner.cdf(y, mean / keep)),
        quantile: (probability, mean) =>
          probability <= zero ? 0 : inner.quantile((probability - zero) / keep, mean / keep),
        draw: (random, mean) => (random.uniform() < zero ? 0 : inner.draw(random, mean / keep)),
        score(y, mean, out) {
          // A continuous family has no mass at zero, so any finite score will do beside its zero weight.
          const noMass = continuous && y === 0;
          inner.score(noMass ? mean : y, mean / keep, out);
          scaleScore(out, mean / keep, zero);
          if (noMass) out.logDensity = -Infinity;
          if (y === 0) addZeroMass(out, zero);
        },
      };
    },
  };
}
