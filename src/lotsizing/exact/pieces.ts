import { SolverLimitError } from '../errors.js';
import { along, type Curve } from './curve.js';

/** The most pieces in one function. Four functions of this size take about 400 MB. */
export const PIECE_LIMIT = 3_000_000;

/** Costs closer than this share are a tie. Without it, rounding would shred two equal functions into slivers. */
export const TIE = 1e-13;

export function tooManyPieces(): SolverLimitError {
  return new SolverLimitError(
    `the exact solver would need more than ${PIECE_LIMIT} linear pieces for this problem: use the milp solver, ` +
      'fewer scenarios, or more room between minimumOrder and the capacity',
  );
}

/**
 * A piecewise-linear function that may have jumps, gaps and isolated points: closed pieces from left to right,
 * the lowest of which counts where they touch. Each piece names the trail of orders that attains it.
 */
export class Pieces {
  /** Four numbers a piece: its two ends, then its value at each. */
  data: Float64Array = new Float64Array(4 * 256);
  trail: Int32Array = new Int32Array(256);
  size = 0;

  at(piece: number, x: number): number {
    const { data } = this;
    const i = 4 * piece;
    return along(data[i], data[i + 1], data[i + 2], data[i + 3], x);
  }

  /** Appends a piece, dropping any single point that a neighbour covers at no more cost. */
  push(x0: number, x1: number, y0: number, y1: number, trail: number): void {
    let i = 4 * this.size;
    if (i > 0 && this.data[i - 3] === x0) {
      if (x0 === x1 && this.data[i - 1] <= y0) return;
      if (this.data[i - 4] === x0 && this.data[i - 1] > y0) i = 4 * --this.size;
    }
    if (i === this.data.length) this.grow();
    const { data } = this;
    data[i] = x0;
    data[i + 1] = x1;
    data[i + 2] = y0;
    data[i + 3] = y1;
    this.trail[this.size++] = trail;
  }

  private grow(): void {
    if (this.size >= PIECE_LIMIT) throw tooManyPieces();
    const { data, trail } = this;
    this.trail = new Int32Array(Math.min(2 * this.size, PIECE_LIMIT));
    this.data = new Float64Array(4 * this.trail.length);
    this.data.set(data);
    this.trail.set(trail);
  }
}

/** Writes `from` + `curve` to `into`, on the curve's domain. */
export function addCurve(from: Pieces, { x, y, noise }: Curve, into: Pieces): void {
  const { data, trail } = from;
  const last = x.length - 1;
  const [floor, top] = [x[0], x[last]];
  into.size = 0;
  for (let piece = 0, k = 1; piece < from.size; piece++) {
    const x0 = data[4 * piece];
    const x1 = data[4 * piece + 1];
    const y0 = data[4 * piece + 2];
    const y1 = data[4 * piece + 3];
    if (x0 > top) break;
    if (x1 < floor) {
      if (x1 >= floor - noise) into.push(floor, floor, y1 + y[0], y1 + y[0], trail[piece]);
      continue;
    }
    let left = x0 > floor ? x0 : floor;
    const right = x1 < top ? x1 : top;
    while (k < last && x[k] <= left) k++;
    let value = along(x0, x1, y0, y1, left) + along(x[k - 1], x[k], y[k - 1], y[k], left);
    for (; x[k] < right; k++) {
      const next = along(x0, x1, y0, y1, x[k]) + y[k];
      into.push(left, x[k], value, next, trail[piece]);
      left = x[k];
      value = next;
    }
    const end = along(x0, x1, y0, y1, right) + along(x[k - 1], x[k], y[k - 1], y[k], right);
    into.push(left, right, value, end, trail[piece]);
  }
}

/** Writes the smaller of two functions to `into`. Ties go to `a`. */
export function lowerEnvelope(a: Pieces, b: Pieces, into: Pieces): void {
  into.size = 0;
  let lastSource: Pieces | undefined;
  let lastPiece = -1;
  // A piece that wins several stretches in a row stays one piece.
  const keep = (source: Pieces, piece: number, from: number, to: number): void => {
    const end = 4 * into.size - 3;
    if (source === lastSource && piece === lastPiece && into.data[end] === from) {
      into.data[end] = to;
      into.data[end + 2] = source.at(piece, to);
      return;
    }
    into.push(from, to, source.at(piece, from), source.at(piece, to), source.trail[piece]);
    lastSource = from < to ? source : undefined;
    lastPiece = piece;
  };

  let i = 0;
  let j = 0;
  // Everything left of `done` is written.
  let done = -Infinity;
  while (i < a.size || j < b.size) {
    const aStart = i < a.size ? Math.max(a.data[4 * i], done) : Infinity;
    const bStart = j < b.size ? Math.max(b.data[4 * j], done) : Infinity;
    const aEnd = i < a.size ? a.data[4 * i + 1] : Infinity;
    const bEnd = j < b.size ? b.data[4 * j + 1] : Infinity;
    if (aEnd <= bStart) keep(a, i++, aStart, (done = aEnd));
    else if (bEnd <= aStart) keep(b, j++, bStart, (done = bEnd));
    else if (aStart < bStart) {
      if (bStart === bEnd && b.at(j, bStart) >= a.at(i, bStart) * (1 - TIE)) j++;
      else keep(a, i, aStart, (done = bStart));
    } else if (bStart < aStart) {
      if (aStart === aEnd && a.at(i, aStart) * (1 - TIE) > b.at(j, aStart)) i++;
      else keep(b, j, bStart, (done = aStart));
    } else {
      done = Math.min(aEnd, bEnd);
      const [aLeft, aRight] = [a.at(i, aStart), a.at(i, done)];
      const [leftLead, rightLead] = [aLeft - b.at(j, aStart), aRight - b.at(j, done)];
      if (leftLead <= TIE * aLeft && rightLead <= TIE * aRight) keep(a, i, aStart, done);
      else if (leftLead >= 0 && rightLead >= 0) keep(b, j, aStart, done);
      else {
        const crossing = Math.min(done, aStart + ((done - aStart) * leftLead) / (leftLead - rightLead));
        if (leftLead > 0) keep(b, j, aStart, crossing);
        keep(a, i, leftLead > 0 ? crossing : aStart, leftLead > 0 ? done : crossing);
        if (leftLead <= 0) keep(b, j, crossing, done);
      }
      if (aEnd === done) i++;
      if (bEnd === done) j++;
    }
  }
}
