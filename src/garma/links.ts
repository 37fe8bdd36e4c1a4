/** The link g of Eq. (2), between the mean μ and the predictor η. */
export interface Link {
  /** g(μ). */
  predictor(mean: number): number;
  /** g⁻¹(η). */
  mean(predictor: number): number;
  /** dμ/dη, given μ. */
  slope(mean: number): number;
  /** d²μ/dη², given μ. */
  curvature(mean: number): number;
  /** Whether g is undefined at zero, so that a lagged observation needs a floor. */
  positive: boolean;
}

export const links = {
  identity: { predictor: (mean) => mean, mean: (eta) => eta, slope: () => 1, curvature: () => 0, positive: false },
  log: { predictor: Math.log, mean: Math.exp, slope: (mean) => mean, curvature: (mean) => mean, positive: true },
  inverse: {
    predictor: (mean) => 1 / mean,
    mean: (eta) => 1 / eta,
    slope: (mean) => -mean * mean,
    curvature: (mean) => 2 * mean * mean * mean,
    positive: true,
  },
} satisfies Record<string, Link>;

export type LinkName = keyof typeof links;

export const LINK_NAMES: readonly LinkName[] = Object.freeze(Object.keys(links) as LinkName[]);

/** The floor of a lagged observation under the log and inverse links, and of a mean that has left its range. */
export const DEFAULT_FLOOR = 0.1;

/** g(y) as the recursion uses it. */
export function linked(link: Link, y: number, floor: number): number {
  return link.positive ? link.predictor(Math.max(y, floor)) : y;
}
