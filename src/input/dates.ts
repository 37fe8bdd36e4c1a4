import { fold } from './names.js';
import type { DateOrder, PeriodUnit } from './options.js';

/** A period as written: its length, and its first day counted from 1970-01-01. An `index` is a bare period number. */
export interface Stamp {
  unit: PeriodUnit | 'index';
  day: number;
}

export const DAY_MS = 86_400_000;
/** Excel's serial number for 1970-01-01. */
const EXCEL_EPOCH = 25_569;

const MONTH_NAMES = [
  'january enero',
  'february febrero',
  'march marzo',
  'april abril',
  'may mayo',
  'june junio',
  'july julio',
  'august agosto',
  'september septiembre setiembre',
  'october octubre',
  'november noviembre',
  'december diciembre',
].map((names) => names.split(' '));
const WEEKDAY =
  /^(mon|tue|wed|thu|fri|sat|sun|lun|mar|martes|mie|jue|vie|sab|dom)(day|s|sday|nesday|r|rs|rsday|urday|es|rcoles|ves|rnes|ado|ingo)?$/;
const FILLER = /^(de|del|of|st|nd|rd|th|o|m)$/;
const TIME_OF_DAY = /(?:t|,? )\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]\.? ?m\.?)? ?(z|utc|gmt)?([+-]\d\d:?(\d\d)?)?$/;

/** The month, from 1, that a name or its first three or more letters mean; 0 if none. */
export function monthNamed(word: string): number {
  return word.length < 3 ? 0 : 1 + MONTH_NAMES.findIndex((names) => names.some((name) => name.startsWith(word)));
}

function fullYear(text: string): number {
  if (/^\d\d$/.test(text)) return Number(text) + (Number(text) < 69 ? 2000 : 1900);
  return /^(1[6-9]|2[0-2])\d\d$/.test(text) ? Number(text) : NaN;
}

function stampOf(unit: PeriodUnit, year: number, month: number, day = 1): Stamp | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? { unit, day: +date / DAY_MS } : undefined;
}

/** Weeks from Monday to Sunday, counted from the one that holds 1970-01-01, a Thursday. */
export function weekOf(day: number): number {
  return Math.floor((day + 3) / 7);
}

/** The ISO week 1 is the one that holds 4 January. */
export function firstWeekOf(year: number): number {
  return weekOf(Date.UTC(year, 0, 4) / DAY_MS);
}

function weekStamp(year: number, number: number): Stamp | undefined {
  const week = firstWeekOf(year) + number - 1;
  return number >= 1 && week < firstWeekOf(year + 1) ? { unit: 'week', day: 7 * week - 3 } : undefined;
}

const small = (text: string): number => (/^\d\d?$/.test(text) ? Number(text) : NaN);

/** 2012-Q1, 1T2012, W05 2012 and the like. */
function markedPeriod(tokens: string[], marker: number, order: DateOrder): Stamp | undefined {
  const [a, b] = tokens.toSpliced(marker, 1);
  const yearFirst = a.length === 4 || (marker === 1 && a.length === 2 && (b.length === 1 || order === 'ymd'));
  const [year, number] = yearFirst ? [fullYear(a), small(b)] : [fullYear(b), small(a)];
  return /^[qt]/.test(tokens[marker]) ? stampOf('quarter', year, 3 * number - 2) : weekStamp(year, number);
}

function namedMonth(month: number, [a, b, ...extra]: string[], order: DateOrder): Stamp | undefined {
  if (a === undefined || extra.length) return undefined;
  if (b === undefined) return stampOf('month', fullYear(a), month);
  const yearFirst = a.length === 4 || (order === 'ymd' && b.length < 4);
  return yearFirst ? stampOf('day', fullYear(a), month, small(b)) : stampOf('day', fullYear(b), month, small(a));
}

function numericDate([a, b, c, ...extra]: string[], order: DateOrder): Stamp | undefined {
  if (b === undefined || extra.length) return undefined;
  const yearFirst = a.length === 4 || order === 'ymd';
  if (c === undefined) {
    return yearFirst && b.length < 4
      ? stampOf('month', fullYear(a), small(b))
      : stampOf('month', fullYear(b), small(a));
  }
  if (yearFirst) return stampOf('day', fullYear(a), small(b), small(c));
  const [day, month] = order === 'dmy' ? [a, b] : [b, a];
  return stampOf('day', fullYear(c), small(month), small(day));
}

/** A date in any usual spelling but a bare number. `order` decides only what the spelling leaves open. */
export function parseDate(written: string, order: DateOrder): Stamp | undefined {
  if (written.length > 60) return undefined;
  const text = fold(written).replace(TIME_OF_DAY, '');
  // 2012.1 could be January or, with its zero lost, October.
  if (!/^[a-z\d][a-z\d ,./'’–°-]*$/.test(text) || /^\d+[.,]\d$|^\d\d?[.,]\d\d$/.test(text)) return undefined;
  const tokens = (text.match(/[a-z]+|\d+/g) ?? []).filter((token) => !FILLER.test(token));
  if (tokens.length === 4 && WEEKDAY.test(tokens[0])) tokens.shift();
  const word = tokens.findIndex((token) => token >= 'a');
  if (word < 0) return numericDate(tokens, order);
  if (tokens.length === 3 && /^(q|qtr|quarter|t|trim|trimestre|w|wk|week|sem|semana)$/.test(tokens[word])) {
    return markedPeriod(tokens, word, order);
  }
  return namedMonth(monthNamed(tokens[word]), tokens.toSpliced(word, 1), order);
}

/** A bare number in a column of dates: 20120131, 201201, 2012 or an Excel serial from 1927 to 2119. */
export function parseDateNumber(value: number): Stamp | undefined {
  if (value >= 10_000 && value < 80_000) return { unit: 'day', day: Math.floor(value + 1e-6) - EXCEL_EPOCH };
  const [, year, month, day] = /^(\d{4})(\d\d)?(\d\d)?$/.exec(String(value)) ?? [];
  if (!year) return undefined;
  return stampOf(day ? 'day' : month ? 'month' : 'year', fullYear(year), Number(month ?? 1), Number(day ?? 1));
}
