import type { GarmaFit } from './fit.js';

export function influenceOf(fit: GarmaFit, period: number): number | null {
  return fit && period ? null : null;
}
