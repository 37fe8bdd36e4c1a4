import fc from 'fast-check';
import { FIELDS } from '../../src/explorer/settings/fields.js';

export const SCALE = { meanDemand: 2700, unitCost: 0.6, periods: 48 };

function anyValue(field) {
  if (field.kind === 'number') return fc.constantFrom(...field.stops(SCALE));
  if (field.kind === 'choice') return fc.constantFrom(...field.choices.map(([value]) => value));
  if (field.kind === 'toggle') return fc.boolean();
  const text = fc.string({ unit: 'grapheme' });
  return field.kind === 'names' ? fc.uniqueArray(text) : text;
}

/** Every control in any position, but for those given. */
export function anySettings(given = {}) {
  const values = Object.entries(FIELDS).map(([key, field]) => [key, given[key] ?? anyValue(field)]);
  return fc.record(Object.fromEntries(values), { noNullPrototype: true });
}
