import { formatNumber } from '../../report/numbers.js';
import type { Color } from '../../report/style.js';
import type { Method } from '../compute/view.js';

/** Each method keeps one name, colour and dash in every figure. */
export const METHOD_STYLES: Record<Method, { name: string; color: Color; dash?: string }> = {
  garma: { name: 'GARMA', color: 'blue' },
  glm: { name: 'GLM', color: 'orange', dash: '6 3' },
  deterministic: { name: 'Deterministic', color: 'green', dash: '2 3' },
};

/** Decimals for three significant figures or more. */
export function decimalsOf(value: number): number {
  return value === 0 ? 0 : Math.min(6, Math.max(0, 2 - Math.floor(Math.log10(Math.abs(value)))));
}

export const amount = (value: number): string =>
  formatNumber(value, { style: 'grouped', digits: Number.isInteger(value) ? 0 : decimalsOf(value) });

export const percent = (value: number): string => formatNumber(value, { style: 'percent' }).replace('.0%', '%');

export const counted = (count: number, noun: string): string => `${amount(count)} ${noun}${count === 1 ? '' : 's'}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A library message, which is a bare clause, as a sentence. */
export const sentence = (text: string): string => capitalised(text) + (/[.?]$/.test(text) ? '' : '.');

/** A period's name within a sentence: a date stands alone, and a number needs its unit. */
export const periodName = (label: string, unit: string): string => (/^\d+$/.test(label) ? `${unit} ${label}` : label);
