import { withExtraZeros } from './extra-zeros.js';
import type { Family, Support } from './family.js';
import { gamma } from './gamma.js';
import { inverseGaussian } from './inverse-gaussian.js';
import { negativeBinomial } from './negative-binomial.js';
import { normal } from './normal.js';
import { poisson } from './poisson.js';

export const families = {
  normal,
  gamma,
  'inverse-gaussian': inverseGaussian,
  poisson,
  'negative-binomial': negativeBinomial,
  'zero-inflated-poisson': withExtraZeros(poisson),
  'zero-inflated-negative-binomial': withExtraZeros(negativeBinomial),
  'zero-adjusted-gamma': withExtraZeros(gamma),
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof families;

export const FAMILY_NAMES: readonly FamilyName[] = Object.freeze(Object.keys(families) as FamilyName[]);

export const supports: Record<Support, { words: string; contains(y: number): boolean }> = {
  real: { words: 'any number', contains: () => true },
  positive: { words: 'demand above zero', contains: (y) => y > 0 },
  'non-negative': { words: 'demand that is not negative', contains: (y) => y >= 0 },
  count: { words: 'whole numbers that are not negative', contains: (y) => y >= 0 && Number.isInteger(y) },
};
