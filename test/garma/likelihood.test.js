import { expect, test } from 'vitest';
import { buildDesign } from '../../src/garma/design.js';
import { FAMILY_NAMES } from '../../src/garma/families/registry.js';
import { LINK_NAMES } from '../../src/garma/links.js';
import { SearchSpace } from '../../src/garma/search-space.js';
import { blankEvaluation } from '../../src/stats/newton.js';
import { Random } from '../../src/stats/random.js';

const shapes = [
  { order: [1, 1] },
  { order: [1, 1], gaps: true, startup: 'gamlss' },
  { order: [3, 2], gaps: true },
  { order: [2, 2], seasonalLags: 1, seasonLength: 4, harmonics: 1, skip: 8 },
];
const cases = FAMILY_NAMES.flatMap((family) => LINK_NAMES.map((link) => [family, link]));

test.each(cases)('the derivatives of %s with the %s link match finite differences', (family, link) => {
  const random = new Random(3);
  for (const [index, shape] of shapes.entries()) {
    const demand = Array.from({ length: 40 }, (_, t) => {
      if (shape.gaps && [1, 17, 18, 30].includes(t)) return null;
      // A floored zero would push an inverse-link mean out of range, so there the one zero comes last.
      const zero = family.startsWith('zero') && (link === 'inverse' ? t === 39 : t % 7 === 4);
      return zero ? 0 : 9 + random.below(6);
    });
    const covariates = { x: demand.map(() => random.uniform()) };
    const space = new SearchSpace(buildDesign({ demand, covariates, family, link, ...shape }));
    const size = space.design.size;
    const unit = { identity: 1, log: 0.1, inverse: 0.005 }[link];
    const scale = (i) => (i < space.firstAr ? unit : 1);
    const point = Array.from({ length: size }, (_, i) => scale(i) * 0.3 * (random.uniform() - 0.5));
    // Both ways of computing the negative binomial are covered: σ above and below 1 / 20.
    if (space.sigma >= 0) point[space.sigma] = index % 2 ? -1 : -3.5;
    const at = (shifted) => {
      const evaluation = { ...blankEvaluation(size), point: shifted };
      space.objective(evaluation);
      return evaluation;
    };

    const centre = at(point);
    for (let i = 0; i < size; i++) {
      const step = 1e-5 * scale(i);
      const [up, down] = [step, -step].map((change) => at(point.with(i, point[i] + change)));
      const matches = (exact, difference) =>
        expect(Math.abs(exact - difference / (2 * step))).toBeLessThan(1e-5 * (Math.abs(exact) + 1 / scale(i)));
      matches(centre.gradient[i], up.value - down.value);
      for (let j = 0; j <= i; j++) matches(centre.hessian[i * size + j], up.gradient[j] - down.gradient[j]);
    }
  }
});
