import type { GarmaFit } from '../garma/fit.js';
import { hasMovingLevel } from '../garma/naming.js';
import type { FittedMember } from './average.js';

const ASPECTS: [string, (fit: GarmaFit) => string][] = [
  ['Family', ({ family }) => family],
  ['Link', ({ link }) => link],
  [
    'Memory',
    (fit) =>
      hasMovingLevel(fit)
        ? 'a level that moves'
        : fit.ar.length > 0
          ? `GARMA(${fit.order.join(',')}) about a fixed level`
          : 'none',
  ],
  ['Trend', ({ trend }) => (trend ? 'a straight line' : 'none')],
  ['Season', ({ harmonics, seasonLength }) => (harmonics > 0 ? `one of ${seasonLength} periods` : 'none')],
];

/** How the weight divides over each choice, in sentences. */
export function explainAverage(members: FittedMember[], compared: number): string[] {
  const shares = ASPECTS.map(([aspect, of]) => {
    const weights = new Map<string, number>();
    for (const { fit, weight } of members) weights.set(of(fit), (weights.get(of(fit)) ?? 0) + weight);
    const parts = [...weights]
      .sort((a, b) => b[1] - a[1])
      .map(([choice, weight]) => `${choice} ${Math.round(100 * weight)}%`);
    return `${aspect}: ${parts.join(', ')}.`;
  });
  const summary =
    `The forecast averages the best ${members.length} of ${compared} models, weighted by how well each forecast ` +
    `the same ${members[0].fit.n} observations one step ahead, less a charge for its parameters.`;
  return [summary, ...shares];
}
