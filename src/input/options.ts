import { checkChoice, checkNumber, quoted } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { LIMITS } from '../core/limits.js';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const MISSING_RULES = ['gap', 'zero'] as const;
export const PERIOD_UNITS = ['day', 'week', 'month', 'quarter', 'year'] as const;

export type DateOrder = (typeof DATE_ORDERS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type PeriodUnit = (typeof PERIOD_UNITS)[number];

/** What to read, and how to settle what a file leaves open. Messages name each as its flag: `--date-order`. */
export interface ReadOptions {
  /** Columns, or items of a long file, or `all`. A string may list several with commas; `#3` is the third column. */
  demand?: string | readonly string[];
  covariates?: string | readonly string[];
  /** `none` takes the rows in file order. */
  dateColumn?: string;
  /** In a long file, the column that names the item. */
  itemColumn?: string;
  /** In a long file, the column that holds demand. */
  valueColumn?: string;
  dateOrder?: DateOrder;
  decimal?: DecimalMark;
  /** One character, or `tab`. */
  delimiter?: string;
  /** A WHATWG encoding label, such as `windows-1250`. */
  encoding?: string;
  /** A worksheet's name, or its number from 1. */
  sheet?: string | number;
  /** The line of the column names, from 1; 0 if there are none. */
  headerLine?: number;
  /** Whether a period without a value is unknown (the default) or had no demand. */
  missing?: (typeof MISSING_RULES)[number];
  /** Adds up the rows that fall in one such period, and averages their covariates. */
  sumBy?: PeriodUnit;
  /** How many periods to come get a label. Default 52. */
  horizon?: number;
}

/** Refuses options of the wrong kind. */
export function checkReadOptions(options: ReadOptions): void {
  const choices = { dateOrder: DATE_ORDERS, decimal: DECIMAL_MARKS, missing: MISSING_RULES, sumBy: PERIOD_UNITS };
  for (const [name, allowed] of Object.entries(choices)) {
    const value = options[name as keyof typeof choices];
    if (value !== undefined) checkChoice<string>(name, value, allowed);
  }
  for (const name of ['demand', 'covariates', 'dateColumn', 'itemColumn', 'valueColumn', 'delimiter'] as const) {
    const wrong = [options[name] ?? []].flat().filter((value) => typeof value !== 'string');
    if (wrong.length) throw new InputError(`${name} must be text, but holds ${quoted(wrong[0])}`);
  }
  checkNumber('headerLine', options.headerLine ?? 0, { whole: true, min: 0 });
  checkNumber('horizon', options.horizon ?? 0, { whole: true, min: 0, max: LIMITS.horizon });
}
