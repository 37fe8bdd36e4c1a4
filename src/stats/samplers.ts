// Written here because the simulation study spends most of its time drawing, and @stdlib's gamma takes 550 ns a draw.
import gammaln from '@stdlib/math-base-special-gammaln';
import type { Random } from './random.js';

// The ziggurat of Marsaglia and Tsang (2000): 128 layers of equal area under exp(−x²/2).
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const bell = (x: number): number => Math.exp(-0.5 * x * x);
const edges = new Float64Array(LAYERS + 1);
edges[0] = LAYER_AREA / bell(TAIL_START);
edges[1] = TAIL_START;
for (let i = 2; i < LAYERS; i++) edges[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[i - 1] + bell(edges[i - 1])));
const heights = edges.map(bell);

function drawNormalTail(random: Random): number {
  for (;;) {
    const excess = -Math.log(random.uniform()) / TAIL_START;
    if (-2 * Math.log(random.uniform()) > excess * excess) return TAIL_START + excess;
  }
}

/** A standard normal draw. */
export function drawNormal(random: Random): number {
  for (;;) {
    // The layer and the position come from different bits, or they would be correlated.
    const bits = random.bits();
    const layer = bits & (LAYERS - 1);
    const x = ((bits >> 7) + 0.5) * 2 ** -24 * edges[layer];
    if (Math.abs(x) < edges[layer + 1]) return x;
    if (layer === 0) return Math.sign(x) * drawNormalTail(random);
    if (heights[layer] + random.uniform() * (heights[layer + 1] - heights[layer]) < bell(x)) return x;
  }
}

/** A gamma draw of unit scale, by Marsaglia and Tsang's squeeze. */
export function drawGamma(random: Random, shape: number): number {
  if (shape < 1) return drawGamma(random, shape + 1) * random.uniform() ** (1 / shape);
  const centre = shape - 1 / 3;
  const slope = 1 / Math.sqrt(9 * centre);
  for (;;) {
    const z = drawNormal(random);
    const root = 1 + slope * z;
    if (root <= 0) continue;
    const cube = root * root * root;
    const u = random.uniform();
    const square = z * z;
    if (u < 1 - 0.0331 * square * square || Math.log(u) < 0.5 * square + centre * (1 - cube + Math.log(cube))) {
      return centre * cube;
    }
  }
}

/** A Poisson draw: by inversion for a small mean, else by Hörmann's transformed rejection (1993). */
export function drawPoisson(random: Random, mean: number): number {
  if (mean < 10) {
    let count = 0;
    let mass = Math.exp(-mean);
    for (let u = random.uniform() - mass; u > 0; u -= mass) mass *= mean / ++count;
    return count;
  }
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  for (;;) {
    const u = random.uniform() - 0.5;
    const v = random.uniform();
    const margin = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / margin + b) * u + mean + 0.43);
    if (margin >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return count;
    if (count < 0 || (margin < 0.013 && v > margin)) continue;
    const hat = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (margin * margin) + b);
    if (Math.log(hat) <= count * Math.log(mean) - mean - gammaln(count + 1)) return count;
  }
}

/** An inverse Gaussian draw with variance mean³ / shape, by Michael, Schucany and Haas (1976). */
export function drawInverseGaussian(random: Random, mean: number, shape: number): number {
  const half = (mean * drawNormal(random) ** 2) / (2 * shape);
  // The larger root over the mean; the smaller root is its reciprocal, which avoids cancellation.
  const ratio = 1 + half + Math.sqrt(half * (half + 2));
  return random.uniform() * (1 + ratio) <= ratio ? mean / ratio : mean * ratio;
}
