import { addCurve, lowerEnvelope, Pieces, TIE } from './pieces.js';
import type { Stage } from './stages.js';
import { NO_ORDERS, Trails } from './trails.js';

/** Buffers above this many pieces are let go after a solve. Smaller ones serve the next. */
const KEPT_PIECES = 200_000;
const NOWHERE = new Pieces();
const buffers = [new Pieces(), new Pieces(), new Pieces(), new Pieces()];

/**
 * The cost of each total after ordering exactly the stage's `end` quantity. A largest order can be best only from
 * where V rises faster than the price, and a smallest order only from where it rises more slowly.
 */
function orderAtBound(
  from: Pieces,
  stage: Stage,
  t: number,
  end: 'smallest' | 'largest',
  trails: Trails,
  into: Pieces,
): void {
  const { data } = from;
  const quantity = stage[end];
  const cost = stage.orderCost + stage.lotCost * quantity;
  const wantFalling = end === 'smallest';
  let before = NaN;
  let trail = NO_ORDERS;
  into.size = 0;
  for (let piece = 0, i = 0; piece < from.size; piece++, i += 4) {
    const falling = data[i + 3] - data[i + 2] < stage.lotCost * (data[i + 1] - data[i]);
    if (falling !== wantFalling && stage.smallest < stage.largest) continue;
    if (from.trail[piece] !== before) trail = trails.ordering(quantity, t, (before = from.trail[piece]));
    const start = data[i] + quantity;
    const stop = data[i + 1] + quantity;
    if (start < stop) into.push(start, stop, data[i + 2] + cost, data[i + 3] + cost, trail);
    else {
      const least = Math.min(data[i + 2], data[i + 3]) + cost;
      into.push(start, stop, least, least, trail);
    }
  }
}

/** The local minima of V(X) − price·X, as X, V(X) and trail. Only from these can an order within its bounds be best. */
function valleys({ data, trail, size }: Pieces, price: number): number[] {
  const found: number[] = [];
  let wasFalling = false;
  for (let piece = 0, i = 0; piece < size; piece++, i += 4) {
    const falling = data[i + 3] - data[i + 2] < price * (data[i + 1] - data[i]);
    const joined = piece > 0 && data[i - 3] === data[i];
    if (wasFalling && !(joined && data[i + 2] <= data[i - 1])) found.push(data[i - 3], data[i - 1], trail[piece - 1]);
    const coveredByPrevious = joined && !wasFalling && data[i - 1] <= data[i + 2];
    if (!falling && !coveredByPrevious) found.push(data[i], data[i + 2], trail[piece]);
    wasFalling = falling;
  }
  if (wasFalling) found.push(data[4 * size - 3], data[4 * size - 1], trail[size - 1]);
  return found;
}

/** The cost of each total after an order from the best valley within reach: a sliding-window minimum. */
function orderFromValleys(from: Pieces, stage: Stage, t: number, trails: Trails, into: Pieces): void {
  const { orderCost, lotCost, smallest, largest, curve } = stage;
  const top = curve.x[curve.x.length - 1];
  const points = valleys(from, lotCost);
  const queue: number[] = [];
  let head = 0;
  let done = 0;
  into.size = 0;
  const write = (valley: number, end: number): void => {
    const total = points[valley];
    const start = Math.max(done, total + smallest);
    if (end < start) return;
    const base = points[valley + 1] + orderCost;
    const trail = trails.startingAt(total, t, points[valley + 2]);
    into.push(start, end, base + lotCost * (start - total), base + lotCost * (end - total), trail);
    done = end;
  };
  for (let next = 0; next <= points.length; next += 3) {
    const opens = next < points.length ? Math.min(top, points[next] + smallest) : top;
    for (; head < queue.length && points[queue[head]] + largest < opens; head++) {
      write(queue[head], points[queue[head]] + largest);
    }
    const leader = head < queue.length ? queue[head] : -1;
    if (opens === top) {
      if (leader >= 0) write(leader, top);
      return;
    }
    while (queue.length > head) {
      const rival = queue[queue.length - 1];
      if (points[rival + 1] + lotCost * (points[next] - points[rival]) <= points[next + 1] * (1 + TIE)) break;
      queue.pop();
    }
    if (leader >= 0 && queue.length === head) write(leader, opens);
    queue.push(next);
  }
}

/**
 * For each stage, a total up to which more stock can do no harm in any later stage. A minimum order ahead spoils
 * that, because the later order could not shrink by what was bought early.
 */
function harmlessTotals(stages: readonly Stage[]): number[] {
  const totals = new Array<number>(stages.length).fill(-Infinity);
  for (let t = stages.length - 1, least = Infinity; t > 0 && stages[t].smallest === 0; t--) {
    const { x, y } = stages[t].curve;
    let k = 0;
    while (k + 1 < x.length && y[k + 1] <= y[k]) k++;
    totals[t - 1] = least = Math.min(least, x[k]);
  }
  return totals;
}

/** Drops the totals left of the cheapest harmless one: they cost more and leave less. This keeps V_t short. */
function dropDominated(pieces: Pieces, harmless: number): void {
  const { data } = pieces;
  let best = 0;
  for (let piece = 0, least = Infinity; piece < pieces.size && data[4 * piece + 1] <= harmless; piece++) {
    const cost = Math.min(data[4 * piece + 2], data[4 * piece + 3]);
    if (cost >= least * (1 - TIE)) continue;
    least = cost;
    best = piece;
  }
  if (best === 0) return;
  data.copyWithin(0, 4 * best, 4 * pieces.size);
  pieces.trail.copyWithin(0, best, pieces.size);
  pieces.size -= best;
}

/** The cheapest end of any piece, and the smallest total among ties, as a position in `data`. */
function cheapestEnd({ data, size }: Pieces, price: number): number {
  let best = 0;
  for (let i = 0; i < 4 * size; i += i % 4 === 0 ? 1 : 3) {
    if (data[i + 2] < data[best + 2] - TIE * (Math.abs(data[i + 2]) + price * data[i])) best = i;
  }
  return best;
}

/**
 * The cheapest orders in lots, or nothing if the stages' floors cannot be reached. It carries
 * V_t(X) = f_t(X) + min(V_{t−1}(X), o_t + min over q of [u_t·q + V_{t−1}(X − q)]) exactly, in time linear in its pieces.
 */
export function cheapestOrders(stages: readonly Stage[]): number[] | undefined {
  const trails = new Trails();
  const harmless = harmlessTotals(stages);
  const [value, option] = buffers;
  let [, , best, spare] = buffers;
  try {
    value.size = 0;
    value.push(0, 0, 0, 0, NO_ORDERS);
    for (let t = 0; t < stages.length; t++) {
      const stage = stages[t];
      const { smallest, largest, curve } = stage;
      let reached = stage.required ? NOWHERE : value;
      const admit = (): void => {
        lowerEnvelope(reached, option, spare);
        reached = spare;
        [best, spare] = [spare, best];
      };
      if (smallest < largest) orderFromValleys(value, stage, t, trails, option);
      else option.size = 0;
      admit();
      if (smallest > 0 && smallest < largest) {
        orderAtBound(value, stage, t, 'smallest', trails, option);
        admit();
      }
      if (largest > 0 && largest < curve.x[curve.x.length - 1]) {
        orderAtBound(value, stage, t, 'largest', trails, option);
        admit();
      }
      addCurve(reached, curve, value);
      if (value.size === 0) return undefined;
      dropDominated(value, harmless[t]);
    }
    const dearest = stages.reduce((most, { lotCost }) => Math.max(most, lotCost), 0);
    const end = cheapestEnd(value, dearest);
    const total = value.data[end];
    return trails.orders(value.trail[end >> 2], total, stages.length).map((order, t) => {
      const { smallest, largest } = stages[t];
      if (order === 0 || (smallest === 0 && order <= 8 * Number.EPSILON * total)) return 0;
      return Math.min(largest, Math.max(smallest, order));
    });
  } finally {
    buffers.forEach((buffer, i) => {
      if (buffer.trail.length > KEPT_PIECES) buffers[i] = new Pieces();
    });
  }
}
