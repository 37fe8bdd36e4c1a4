import type { NumberLine } from './number-line.js';

/** Lloyd's iteration ends by itself, long before this; the cap guards against a cycle made by rounding. */
const MOST_SWEEPS = 1000;

let reached = new Float64Array(0);

/**
 * Cuts at equal steps of Σ √gap. The best quantiser spaces its cells by the cube root of the density (Panter and
 * Dite, 1951); a square root is nearly as good a start, and far cheaper.
 */
function startingCuts({ length, values }: NumberLine, count: number): number[] {
  if (reached.length < length) reached = new Float64Array(length);
  const totals = reached;
  let total = 0;
  for (let i = 1; i < length; i++) totals[i] = total += Math.sqrt(values[i] - values[i - 1]);
  const cuts = [0];
  for (let j = 1, cut = 1; j < count; j++, cut++) {
    const goal = (j * total) / count;
    // Each cluster still to come needs a value of its own.
    while (totals[cut] < goal && cut < length - (count - j)) cut++;
    cuts.push(cut);
  }
  cuts.push(length);
  return cuts;
}

/**
 * k-means on a line, for `count` up to the line's length. Each cut slides to the midpoint of the means on either
 * side until none moves, which is Lloyd's fixed point. Running totals make a sweep cost O(count), not O(n · count).
 */
export function fastCuts(line: NumberLine, count: number): number[] {
  const { values, counts, sums } = line;
  const cuts = startingCuts(line, count);
  for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
    moved = false;
    for (let j = 1; j < count; j++) {
      const from = cuts[j - 1];
      const to = cuts[j + 1];
      let cut = cuts[j];
      const left = (sums[cut] - sums[from]) / (counts[cut] - counts[from]);
      const right = (sums[to] - sums[cut]) / (counts[to] - counts[cut]);
      const midpoint = (left + right) / 2;
      while (cut > from + 1 && values[cut - 1] > midpoint) cut--;
      while (cut < to - 1 && values[cut] < midpoint) cut++;
      if (cut !== cuts[j]) moved = true;
      cuts[j] = cut;
    }
  }
  return cuts;
}
