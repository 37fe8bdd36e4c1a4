import { checkChoice, checkNumber, quoted } from '../core/checks.js';
import { InputError } from '../core/errors.js';

export const NUMBER_STYLES = ['plain', 'grouped', 'percent', 'p-value'] as const;

export interface NumberFormat {
  /** Decimal places. */
  digits?: number;
  /** `grouped` is 12,345.6; `percent` shows 0.25 as 25.0%; `p-value` shows a tiny value as <0.001. */
  style?: (typeof NUMBER_STYLES)[number];
}

const DEFAULT_DIGITS = { plain: 2, grouped: 2, percent: 1, 'p-value': 3 };

/** A number as people read it, the same in every locale, and never "-0.0". */
export function formatNumber(value: number, format: NumberFormat = {}): string {
  if (typeof value !== 'number' || Number.isNaN(value))
    throw new InputError(`value must be a number, but is ${quoted(value)}`);
  const style = checkChoice('style', format.style ?? 'plain', NUMBER_STYLES);
  const digits = checkNumber('digits', format.digits ?? DEFAULT_DIGITS[style], { min: 0, max: 20, whole: true });
  if (Math.abs(value) === Infinity) return value > 0 ? '∞' : '-∞';
  if (style === 'p-value' && value < 10 ** -digits) return `<${(10 ** -digits).toFixed(digits)}`;
  const text = (style === 'percent' ? 100 * value : value).toFixed(digits).replace(/^-(?=[0.]+$)/, '');
  if (style === 'grouped') return text.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
  return style === 'percent' ? `${text}%` : text;
}
