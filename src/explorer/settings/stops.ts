/** The values at which a slider stops. The box beside it takes any value between them too. */

/** Without the dust that sums of decimals leave. */
export const tidy = (value: number, digits = 12): number => Number(value.toPrecision(digits));

export function evenStops(from: number, to: number, step = 1): number[] {
  return Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => Number((from + i * step).toFixed(6)));
}

const ROUND_NUMBERS = [1, 1.2, 1.5, 1.8, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9];

/** Round numbers from 10^`from` to 10^`to`, with the `extra` values in their places. */
export function decadeStops(from: number, to: number, ...extra: number[]): number[] {
  const round = evenStops(from, to - 1).flatMap((power) => ROUND_NUMBERS.map((value) => tidy(value * 10 ** power)));
  return [...new Set([...round, 10 ** to, ...extra])].sort((a, b) => a - b);
}

/** Multiples of a typical amount, closest together near that amount itself. */
export function stopsAround(typical: number): number[] {
  const multiples = [...evenStops(0.5, 2, 0.025), ...evenStops(2.1, 4, 0.1), ...evenStops(4.5, 12, 0.5)];
  return [...new Set(multiples.map((multiple) => tidy(multiple * (typical || 1), 3)))];
}

/** The position of the stop nearest to `value`. */
export function nearestStop(stops: readonly (number | null)[], value: number | null): number {
  if (value === null) return stops.indexOf(null);
  const distances = stops.map((stop) => (stop === null ? Infinity : Math.abs(stop - value)));
  return distances.indexOf(Math.min(...distances));
}
