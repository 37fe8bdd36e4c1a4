import type { Evaluation } from '../stats/newton.js';
import { laggedDot, weightedDot, zeros } from '../stats/vectors.js';
import type { Design } from './design.js';
import { Score } from './families/family.js';
import { type Link, links } from './links.js';
import { Recursion } from './recursion.js';

export const logistic = (logit: number): number => 1 / (1 + Math.exp(-logit));

function copyLagged(source: number[], lag: number, from: number, target: number[]): void {
  for (let t = from; t < target.length; t++) target[t] = source[t - lag];
}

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
  /** ∂η_t/∂θ, a column for each parameter: long loops down columns run several times faster than short ones along rows. */
  private readonly jacobian: number[][] = [];
  /** The objective's derivative in η_t: at first that of its own term, then in all. */
  private readonly adjoint: number[];
  /** The second derivatives of period t's own term: in η_t and η_t, log σ and logit ν. */
  private readonly curvature: number[];
  private readonly withSigma: number[];
  private readonly withZero: number[];
  /** Absent when no period is a gap. */
  private readonly gaps?: boolean[];

  constructor(
    private readonly design: Design,
    arLags: readonly number[],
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
    for (let k = 0; k < this.width; k++) this.jacobian.push(zeros(length));
    this.adjoint = zeros(length);
    this.curvature = zeros(length);
    this.withSigma = zeros(length);
    this.withZero = zeros(design.family.extraZeros ? length : 0);
    if (design.linked.includes(NaN)) this.gaps = design.linked.map(Number.isNaN);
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
    const { jacobian, firstAr, firstMa, gaps } = this;
    const { linked, regressors, start } = this.design;
    const { arLags, ar, ma, deviations, shocks } = this.recursion;
    const length = linked.length;
    for (let k = 0; k < jacobian.length; k++) {
      const column = jacobian[k];
      if (k === 0) for (let t = start; t < length; t++) column[t] = 1;
      else if (k >= firstMa) copyLagged(shocks, k - firstMa + 1, start, column);
      else if (k >= firstAr) copyLagged(deviations, arLags[k - firstAr], start, column);
      else {
        const { values } = regressors[k - 1];
        copyLagged(values, 0, start, column);
        for (let i = 0; i < ar.length; i++) {
          const [phi, lag] = [ar[i], arLags[i]];
          for (let t = start; t < length; t++) column[t] -= phi * values[t - lag];
        }
      }

      // An earlier η reaches this one through its shock, or in a gap through the value that stood in for g(y).
      // The start-up's entries are zero.
      if (!gaps && ma.length <= 1) {
        if (ma.length === 0) continue;
        const lambda = ma[0];
        for (let t = start, last = 0; t < length; t++) column[t] = last = column[t] - lambda * last;
        continue;
      }
      for (let t = start; t < length; t++) {
        let sum = column[t];
        for (let j = 0; j < ma.length; j++) if (!gaps?.[t - 1 - j]) sum -= ma[j] * column[t - 1 - j];
        for (let i = 0; gaps && i < ar.length; i++) if (gaps[t - arLags[i]]) sum += ar[i] * column[t - arLags[i]];
        column[t] = sum;
      }
    }
  }

  private sumScores(at: Evaluation): void {
    const { jacobian, adjoint, curvature, withSigma, withZero, width, size, score, link, means } = this;
    const { y, used, family } = this.design;
    const { point, gradient, hessian } = at;
    const [s, z] = [family.guessSigma ? width : -1, family.extraZeros ? size - 1 : -1];
    const distribution = family.distribution(s < 0 ? 0 : Math.exp(point[s]), z < 0 ? 0 : logistic(point[z]));
    for (let t = 0; t < y.length; t++) adjoint[t] = 0;

    const total = new Score();
    let value = 0;
    for (let u = 0; u < used.length; u++) {
      const t = used[u];
      distribution.score(y[t], means[t], score);
      const slope = link.slope(means[t]);
      value -= score.logDensity;
      adjoint[t] = -score.m * slope;
      curvature[t] = -(score.mm * slope * slope + score.m * link.curvature(means[t]));
      withSigma[t] = -score.ms * slope;
      total.s -= score.s;
      total.ss -= score.ss;
      if (z < 0) continue;
      withZero[t] = -score.mz * slope;
      total.z -= score.z;
      total.zz -= score.zz;
      total.sz -= score.sz;
    }

    at.value = value;
    for (let i = 0; i < width; i++) {
      gradient[i] = laggedDot(adjoint, jacobian[i], 0);
      for (let j = 0; j <= i; j++) hessian[i * size + j] = weightedDot(curvature, jacobian[i], jacobian[j]);
      if (s >= 0) hessian[s * size + i] = laggedDot(withSigma, jacobian[i], 0);
      if (z >= 0) hessian[z * size + i] = laggedDot(withZero, jacobian[i], 0);
    }
    if (s >= 0) [gradient[s], hessian[s * size + s]] = [total.s, total.ss];
    if (z >= 0) [gradient[z], hessian[z * size + z]] = [total.z, total.zz];
    if (s >= 0 && z >= 0) hessian[z * size + s] = total.sz;
  }

  /** Adds the terms in ∂²η_t/∂θ² by one backward pass, which costs no more than the gradient. */
  private addPredictorCurvature(hessian: number[]): void {
    const { jacobian, adjoint, width, size, firstAr, firstMa, gaps } = this;
    const { regressors, start } = this.design;
    const { arLags, ar, ma } = this.recursion;
    for (let t = adjoint.length - 1; t >= start && (gaps || ma.length > 0); t--) {
      for (let j = 0; j < ma.length; j++) if (!gaps?.[t - 1 - j]) adjoint[t - 1 - j] -= ma[j] * adjoint[t];
      for (let i = 0; gaps && i < ar.length; i++) if (gaps[t - arLags[i]]) adjoint[t - arLags[i]] += ar[i] * adjoint[t];
    }
    for (let t = 0; t < start; t++) adjoint[t] = 0;

    for (let parameter = firstAr; parameter < width; parameter++) {
      const isAr = parameter < firstMa;
      const lag = isAr ? arLags[parameter - firstAr] : parameter - firstMa + 1;
      for (let k = 0; isAr && k < regressors.length; k++) {
        hessian[parameter * size + 1 + k] -= laggedDot(adjoint, regressors[k].values, lag);
      }
      if (isAr && !gaps) continue;
      // A deviation depends on the earlier η only in a gap, and a shock only outside one.
      const through = gaps ? adjoint.map((total, t) => (gaps[t - lag] === isAr ? total : 0)) : adjoint;
      for (let k = 0; k < width; k++) {
        const term = (isAr ? 1 : -1) * laggedDot(through, jacobian[k], lag);
        hessian[Math.max(k, parameter) * size + Math.min(k, parameter)] += k === parameter ? 2 * term : term;
      }
    }
  }
}
