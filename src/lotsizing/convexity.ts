import { hasTargets } from './diagnose.js';
import { overageCost, ROUNDING, underageCost, type Instance } from './instance.js';

/**
 * What it costs to hold a unit and be short of one in the same period. A linear program takes that chance whenever
 * it pays, though no stockroom can: under lost sales it would turn a customer away to serve a dearer one later.
 */
export function withholdingCost(product: Instance, t: number): number {
  const saved = product.lostSales && t + 1 < product.horizon ? product.shortageCost[t + 1] : 0;
  return overageCost(product, t) + underageCost(product, t) - saved;
}

/** The last period in which withholding would lower the cost, or −1 if the second stage is convex. */
export function lastWithholding(product: Instance): number {
  return product.shortageCost.findLastIndex((cost, t) => withholdingCost(product, t) < -ROUNDING * cost);
}

/** Why the second stage needs binary variables, if it does. */
export function nonConvexity(product: Instance): string | undefined {
  const t = lastWithholding(product);
  if (t === product.horizon - 1) return 'a salvageValue above the last holding and shortage costs together';
  if (t >= 0) return `lost sales whose shortageCost rises after period ${t + 1} by more than the holding cost`;
  if (!hasTargets(product) || !(product.lostSales || product.leadTimes)) return undefined;
  return `a service level or fill rate under ${product.lostSales ? 'lost sales' : 'random lead times'}`;
}
