import type { Evaluation } from '../stats/newton.js';
import { zeros } from '../stats/vectors.js';
import type { Design } from './design.js';
import { Score } from './families/family.js';
import { type Link, links } from './links.js';
import { Recursion } from './recursion.js';

export const logistic = (logit: number): number => 1 / (1 + Math.exp(-logit));

/**
 * Minus the log-likelihood of Eq. (8), with its exact gradient and Hessian.
 *
 * The parameters are, in order: a constant, β of the standardised regressors, the coefficient of each
 * autoregressive lag, λ, then log σ and logit ν where the family has them. The constant is β_0 (1 − Σφ) about the
 * design's centre: unlike β_0 itself, it stays finite and well determined as Σφ nears 1.
 */
export class Likelihood {
  /** μ_t at the point last run; NaN in the start-up. */
  readonly means: number[];
  readonly size: number;
  /** The number of parameters in the predictor. */
  private readonly width: number;
  private readonly firstAr: number;
  private readonly firstMa: number;
  private readonly link: Link;
  private readonly recursion: Recursion;
  private readonly score = new Score();
  /** ∂η_t/∂θ, a row for each period. */
  private readonly jacobian: number[];
  /** The objective's derivative in η_t: at first that of its own term, then in all. */
  private readonly adjoint: number[];

  constructor(
    private readonly design: Design,
    arLags: readonly number[],
    private readonly weights?: readonly number[],
  ) {
    const length = design.y.length;
    const q = design.specification.order[1];
    this.firstAr = 1 + design.regressors.length;
    this.firstMa = this.firstAr + arLags.length;
    this.width = this.firstMa + q;
    this.size = this.width + (design.family.guessSigma ? 1 : 0) + (design.family.extraZeros ? 1 : 0);
    this.link = links[design.specification.link];
    this.recursion = new Recursion(length, arLags, zeros(arLags.length), zeros(q));
    this.means = zeros(length).fill(NaN);
    this.jacobian = zeros(length * this.width);
    this.adjoint = zeros(length);
  }

  /** Runs Eq. (4) into `means`. False if a mean leaves the family's range. */
  run(point: readonly number[]): boolean {
    const { design, recursion, link, means } = this;
    const { linked, regressors, centre, start } = design;
    const { startup } = design.specification;
    const least = link.positive || design.family.support !== 'real' ? 0 : -Infinity;
    for (let i = 0; i < recursion.ar.length; i++) recursion.ar[i] = point[this.firstAr + i];
    for (let j = 0; j < recursion.ma.length; j++) recursion.ma[j] = point[this.firstMa + j];

    for (let t = 0; t < linked.length; t++) {
      let regression = 0;
      for (let k = 0; k < regressors.length; k++) regression += point[1 + k] * regressors[k].values[t];
      if (t < start) {
        recursion.observe(t, linked[t], regression, startup === 'gamlss' ? -centre : linked[t]);
        continue;
      }
      const predictor = point[0] + regression + recursion.memory(t);
      const mean = link.mean(centre + predictor);
      if (!(mean > least && mean < Infinity)) return false;
      means[t] = mean;
      recursion.observe(t, Number.isNaN(linked[t]) ? predictor : linked[t], regression, predictor);
    }
    return true;
  }

  evaluate(at: Evaluation): void {
    at.value = Infinity;
    if (!this.run(at.point)) return;
    this.differentiatePredictor();
    this.sumScores(at);
    this.addPredictorCurvature(at.hessian);
  }

  private differentiatePredictor(): void {
    const { jacobian, width, firstAr, firstMa } = this;
    const { linked, regressors, start } = this.design;
    const { arLags, ar, ma, deviations, shocks } = this.recursion;
    for (let t = start; t < linked.length; t++) {
      const row = t * width;
      jacobian[row] = 1;
      for (let k = 0; k < regressors.length; k++) {
        const { values } = regressors[k];
        let filtered = values[t];
        for (let i = 0; i < ar.length; i++) filtered -= ar[i] * values[t - arLags[i]];
        jacobian[row + 1 + k] = filtered;
      }
      for (let i = 0; i < ar.length; i++) jacobian[row + firstAr + i] = deviations[t - arLags[i]];
      for (let j = 0; j < ma.length; j++) jacobian[row + firstMa + j] = shocks[t - 1 - j];

      // An earlier η reaches this one through its shock, or in a gap through the value that stood in for g(y).
      // The start-up's rows are zero.
      for (let i = 0; i < ar.length; i++) {
        const earlier = t - arLags[i];
        if (!Number.isNaN(linked[earlier])) continue;
        for (let k = 0; k < width; k++) jacobian[row + k] += ar[i] * jacobian[earlier * width + k];
      }
      for (let j = 0; j < ma.length; j++) {
        const earlier = t - 1 - j;
        if (Number.isNaN(linked[earlier])) continue;
        for (let k = 0; k < width; k++) jacobian[row + k] -= ma[j] * jacobian[earlier * width + k];
      }
    }
  }

  private sumScores(at: Evaluation): void {
    const { jacobian, adjoint, width, size, score, link, means, weights } = this;
    const { y, used, family } = this.design;
    const { point, gradient, hessian } = at;
    const [s, z] = [family.guessSigma ? width : -1, family.extraZeros ? size - 1 : -1];
    const distribution = family.distribution(s < 0 ? 0 : Math.exp(point[s]), z < 0 ? 0 : logistic(point[z]));
    gradient.fill(0);
    hessian.fill(0);
    adjoint.fill(0);

    let value = 0;
    for (let u = 0; u < used.length; u++) {
      const t = used[u];
      const row = t * width;
      const weight = weights ? -weights[t] : -1;
      distribution.score(y[t], means[t], score);
      const slope = link.slope(means[t]);
      const first = weight * score.m * slope;
      const second = weight * (score.mm * slope * slope + score.m * link.curvature(means[t]));
      value += weight * score.logDensity;
      adjoint[t] = first;
      for (let i = 0; i < width; i++) {
        const derivative = jacobian[row + i];
        gradient[i] += first * derivative;
        const scaled = second * derivative;
        for (let j = 0; j <= i; j++) hessian[i * size + j] += scaled * jacobian[row + j];
      }
      if (s >= 0) {
        gradient[s] += weight * score.s;
        hessian[s * size + s] += weight * score.ss;
        const cross = weight * score.ms * slope;
        for (let j = 0; j < width; j++) hessian[s * size + j] += cross * jacobian[row + j];
      }
      if (z >= 0) {
        gradient[z] += weight * score.z;
        hessian[z * size + z] += weight * score.zz;
        if (s >= 0) hessian[z * size + s] += weight * score.sz;
        for (let j = 0; j < width; j++) hessian[z * size + j] += weight * score.mz * slope * jacobian[row + j];
      }
    }
    at.value = value;
  }

  /** Adds the terms in ∂²η_t/∂θ² by one backward pass, which costs no more than the gradient. */
  private addPredictorCurvature(hessian: number[]): void {
    const { jacobian, adjoint, width, size, firstAr, firstMa } = this;
    const { linked, regressors, start } = this.design;
    const { arLags, ar, ma } = this.recursion;
    const addProduct = (parameter: number, earlier: number, factor: number): void => {
      const row = earlier * width;
      for (let k = 0; k <= parameter; k++) hessian[parameter * size + k] += factor * jacobian[row + k];
      for (let k = parameter; k < width; k++) hessian[k * size + parameter] += factor * jacobian[row + k];
    };
    for (let t = linked.length - 1; t >= start; t--) {
      const total = adjoint[t];
      for (let i = 0; i < ar.length; i++) {
        const earlier = t - arLags[i];
        const row = (firstAr + i) * size + 1;
        for (let k = 0; k < regressors.length; k++) hessian[row + k] -= total * regressors[k].values[earlier];
        if (!Number.isNaN(linked[earlier])) continue;
        adjoint[earlier] += ar[i] * total;
        addProduct(firstAr + i, earlier, total);
      }
      for (let j = 0; j < ma.length; j++) {
        if (Number.isNaN(linked[t - 1 - j])) continue;
        adjoint[t - 1 - j] -= ma[j] * total;
        addProduct(firstMa + j, t - 1 - j, -total);
      }
    }
  }
}
