import { checkNumber, quoted } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';

/** Stops the notebook unless a claim made in its text holds. */
export function check(claim: string, holds: boolean): void {
  if (typeof holds !== 'boolean')
    throw new InputError(`the check of ${quoted(claim)} needs true or false, but got ${quoted(holds)}`);
  if (!holds) throw new Error(`The text claims that ${claim}, and that does not hold.`);
}

/** Stops the notebook unless `value` rounds to a number as its text writes it: '864', '0.46', '3,846.4' or '12%'. */
export function checkQuoted(written: string, value: number): void {
  const match = typeof written === 'string' && /^([-−+]?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.(\d+))?)(%?)$/.exec(written);
  if (!match)
    throw new InputError(`the quoted number must be text such as "864" or "12.5%", but is ${quoted(written)}`);
  const [, digits, decimals = '', percent] = match;
  const computed = checkNumber(`the value quoted as ${written}`, value) * (percent ? 100 : 1);
  const gap = Math.abs(computed - Number(digits.replace('−', '-').replaceAll(',', '')));
  // A tie may be rounded either way.
  if (gap > 0.5000001 * 10 ** -decimals.length) {
    throw new Error(`The text quotes ${written}, but the computed value is ${computed}${percent}.`);
  }
}
