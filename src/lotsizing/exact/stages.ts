import { greatestNeed, speculativePeriods } from '../diagnose.js';
import { SolverLimitError } from '../errors.js';
import { overageCost, packsAbove, ROUNDING, underageCost, type Instance } from '../instance.js';
import { sortWeighted } from '../weighted-sort.js';
import { fillFloor, serviceFloor, toLots, type Marginal } from './marginal.js';

/**
 * f_t: the expected holding and shortage cost of a period, against the total X ordered in time for it.
 * It is linear between the points (x, y), and x[0] is the least X that meets the period's targets.
 */
export interface Curve {
  x: number[];
  y: number[];
  /** How far below x[0] rounding may leave a total that should reach it. */
  noise: number;
}

/** One order, and the period in which it arrives. Quantities are in lots: packs if there are any, or else units. */
export interface Stage {
  orderCost: number;
  lotCost: number;
  smallest: number;
  largest: number;
  /** Whether the order must be placed. */
  required: boolean;
  curve: Curve;
}

// Shared by all calls, since allocating typed arrays would be most of the time of a small problem.
let workspace: Marginal[] = [];

function marginals(count: number): Marginal[] {
  if (workspace.length === 0 || workspace[0].values.length < count) {
    workspace = [count, count, count, 2 * count].map((length) => ({
      values: new Float64Array(length),
      masses: new Float64Array(length),
      size: 0,
    }));
  }
  return workspace;
}

/** Stock is summed from the left and shortage from the right, so that a huge shortage cost cancels nothing. */
function costCurve(need: Marginal, floor: number, top: number, overage: number, underage: number): Curve {
  const { values, masses, size } = need;
  let first = 0;
  let below = 0;
  let stock = 0;
  for (; first < size && values[first] <= floor; first++) {
    below += masses[first];
    stock += masses[first] * (floor - values[first]);
  }
  const last = size - first + 1;
  const x = new Array<number>(last + 1);
  const y = new Array<number>(last + 1);
  x[0] = floor;
  y[0] = overage * stock;
  for (let k = 1, i = first; k <= last; k++, i++) {
    x[k] = k < last ? values[i] : top;
    stock += below * (x[k] - x[k - 1]);
    y[k] = overage * stock;
    if (k < last) below += masses[i];
  }
  for (let k = last - 2, above = 0, shortage = 0; k >= 0; k--) {
    above += masses[first + k];
    shortage += above * (x[k + 1] - x[k]);
    y[k] += underage * shortage;
  }
  return { x, y, noise: 0 };
}

/** A total above anything that a best plan orders, in units. */
function totalCeiling(instance: Instance): number {
  const { smallest, largest, packSize } = instance;
  const speculation = speculativePeriods(instance).reduce((sum, pays, t) => (pays ? sum + largest[t] : sum), 0);
  return (greatestNeed(instance) + Math.max(...smallest) + speculation) * 1.01 + 2 * packSize || 1;
}

/**
 * One stage for each order that can arrive within the horizon, under backlogging and a fixed lead time.
 * The curves span the same totals as those of `like`, if it is given.
 */
export function buildStages(instance: Instance, like?: readonly Stage[]): Stage[] {
  const { horizon, leadTime, probability, demand, packSize, serviceLevel, fillRate } = instance;
  const count = probability.length;
  const lot = packSize || 1;
  const inLots = (units: number): number => (packSize > 0 ? Math.round(units / packSize) : units);
  const top = inLots(totalCeiling(instance));
  if (packSize > 0 && top > 1e11) {
    throw new SolverLimitError(`packSize ${packSize} is too small to count against this demand: leave it out`);
  }

  const [{ values: cumulative }, even, odd, lots] = marginals(count);
  cumulative.fill(0, 0, count);
  odd.values[0] = 0;
  odd.masses[0] = odd.size = 1;
  const stages: Stage[] = [];
  let supply = instance.initialStock;
  for (let t = 0; t < horizon; t++) {
    const sorted = t % 2 === 0 ? even : odd;
    const { values, masses } = sorted;
    let meanDemand = 0;
    for (let w = 0; w < count; w++) {
      const wanted = demand[w][t];
      values[w] = cumulative[w] += wanted;
      masses[w] = probability[w];
      meanDemand += probability[w] * wanted;
    }
    sorted.size = count;
    sortWeighted(values, masses, count);
    supply += instance.onOrder[t];
    if (t < leadTime) continue;

    let least = supply;
    if (serviceLevel[t] > 0) least = Math.max(least, serviceFloor(sorted, serviceLevel[t]));
    if (fillRate[t] > 0 && meanDemand > 0) {
      const before = sorted === even ? odd : even;
      least = Math.max(least, fillFloor(before, sorted, (1 - fillRate[t]) * meanDemand, meanDemand));
    }
    let noise = (ROUNDING * (Math.abs(least) + Math.abs(supply))) / lot;
    let floor = least - supply <= noise * lot ? 0 : least - supply;
    if (packSize > 0 && floor > 0) floor = packsAbove(floor / packSize - noise);

    if (like)
      ({
        x: [floor],
        noise,
      } = like[t - leadTime].curve);

    toLots(sorted, supply, packSize, lots);
    const curve = costCurve(lots, floor, top, overageCost(instance, t) * lot, underageCost(instance, t) * lot);
    curve.noise = noise;
    const placed = t - leadTime;
    stages.push({
      orderCost: instance.orderCost[placed],
      lotCost: instance.unitCost[placed] * lot,
      smallest: inLots(instance.smallest[placed]),
      largest: inLots(instance.largest[placed]),
      required: false,
      curve,
    });
  }
  return stages;
}
