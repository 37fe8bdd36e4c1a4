import { checkChoice, checkNumber, checkNumbers, isList, quoted } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { escapePlotly } from './escape.js';
import { COLORS, translucent, type Color } from './style.js';

/** A piece of a plotly figure: a trace, a shape or a layout. */
export type PlotlyObject = Record<string, unknown>;

/** Numbers, or text for categories and dates. `null` leaves a gap. */
export type Values = ArrayLike<number | string | null>;

export interface MarkStyle {
  /** Its entry in the legend. Marks of one name share an entry and a colour, across panels too. */
  name?: string;
  /** By default, the next colour of the palette. */
  color?: Color;
  opacity?: number;
}

export interface SeriesOptions extends MarkStyle {
  /** By default 1, 2, 3, … */
  x?: Values;
  y: Values;
  /** Half-lengths of error bars on y. */
  error?: ArrayLike<number>;
  /** Text to write beside each value. */
  labels?: readonly string[];
}

export interface LineStyle {
  dash?: 'solid' | 'dash' | 'dot';
  width?: number;
}

/** Something to draw, waiting for `figure` to give it a colour. */
export interface Mark {
  name?: string;
  color?: Color;
  draw(color: string): { trace: PlotlyObject } | { shape: PlotlyObject };
}

function checkValues(name: string, values: Values, length?: number): (number | string | null)[] {
  if (!isList(values)) throw new InputError(`${name} must be a list, but is ${quoted(values)}`);
  if (length !== undefined && values.length !== length) {
    throw new InputError(`${name} has ${values.length} values where ${length} are needed`);
  }
  return Array.from(values, (value, i) => {
    if (value === null) return null;
    return typeof value === 'string' ? escapePlotly(value) : checkNumber(`${name}[${i}]`, value);
  });
}

function positions(x: Values | undefined, length: number): (number | string | null)[] {
  return x === undefined ? Array.from({ length }, (_, i) => i + 1) : checkValues('x', x, length);
}

function series({ x, y, error, labels }: SeriesOptions): PlotlyObject {
  const values = checkValues('y', y);
  return {
    x: positions(x, values.length),
    y: values,
    ...(error && { error_y: { array: checkValues('error', error, values.length), thickness: 1.2, width: 3 } }),
    ...(labels && { text: checkValues('labels', labels, values.length), cliponaxis: false }),
  };
}

function mark({ name, color, opacity }: MarkStyle, trace: (color: string) => PlotlyObject): Mark {
  if (color !== undefined) checkChoice('color', color, Object.keys(COLORS));
  return { name, color, draw: (hex) => ({ trace: { ...trace(hex), ...(opacity !== undefined && { opacity }) } }) };
}

function scatter(options: SeriesOptions, mode: string, style: (color: string) => PlotlyObject): Mark {
  const data = series(options);
  const modes = options.labels ? { mode: `${mode}+text`, textposition: 'top center' } : { mode };
  return mark(options, (color) => ({ type: 'scatter', ...modes, ...data, ...style(color) }));
}

/** A line through the values, with a dot on each if `markers` is set. */
export function line(options: SeriesOptions & LineStyle & { markers?: boolean }): Mark {
  const { dash = 'solid', width = 2, markers } = options;
  return scatter(options, markers ? 'lines+markers' : 'lines', (color) => ({ line: { color, dash, width } }));
}

/** A staircase that holds each value until the next x. */
export function steps(options: SeriesOptions & LineStyle): Mark {
  const { dash = 'solid', width = 2 } = options;
  return scatter(options, 'lines', (color) => ({ line: { color, dash, width, shape: 'hv' } }));
}

/** A dot for each value. `size` is a diameter in pixels, for all or for each. */
export function points(
  options: SeriesOptions & {
    size?: number | readonly number[];
    symbol?: 'circle' | 'circle-open' | 'diamond' | 'square' | 'x';
  },
): Mark {
  const { size = 7, symbol = 'circle' } = options;
  return scatter(options, 'markers', (color) => ({ marker: { color, size, symbol } }));
}

/** A bar for each value. If `horizontal`, x holds the lengths and y the categories. `width` is in axis units. */
export function bars(options: SeriesOptions & { horizontal?: boolean; width?: number }): Mark {
  const { horizontal, width } = options;
  const { error_y: error, ...data } = series(options);
  return mark(options, (color) => ({
    type: 'bar',
    ...data,
    ...(error !== undefined && { [horizontal ? 'error_x' : 'error_y']: error }),
    ...(horizontal && { orientation: 'h' }),
    ...(width !== undefined && { width }),
    ...(options.labels && { textposition: 'outside' }),
    marker: { color },
  }));
}

/** The area between two curves, such as an interval. Nested bands of one colour make a fan. */
export function band(options: MarkStyle & { x?: Values; lower: ArrayLike<number>; upper: ArrayLike<number> }): Mark {
  const lower = Array.from(checkNumbers('lower', options.lower));
  const upper = checkValues('upper', checkNumbers('upper', options.upper), lower.length);
  const x = positions(options.x, lower.length);
  return mark({ ...options, opacity: undefined }, (color) => ({
    type: 'scatter',
    mode: 'lines',
    x: [...x, ...x.toReversed()],
    y: [...upper, ...lower.toReversed()],
    fill: 'toself',
    fillcolor: translucent(color, options.opacity ?? 0.2),
    line: { width: 0, color },
    hoverinfo: 'skip',
  }));
}

/** A histogram, binned here so that the figure holds the counts and not the sample. */
export function histogram(
  options: MarkStyle & {
    values: ArrayLike<number>;
    bins?: number;
    /** By default the sample's own. Values outside it count in the total but are not drawn. */
    range?: readonly [number, number];
    /** What a bar's height is: a count (the default), a share of the sample, or a density of area 1. */
    scale?: 'count' | 'share' | 'density';
  },
): Mark {
  const values = Array.from(checkNumbers('values', options.values, { minLength: 1 }));
  const bins = checkNumber('bins', options.bins ?? Math.min(50, Math.ceil(2 * Math.cbrt(values.length))), {
    min: 1,
    max: 10_000,
    whole: true,
  });
  let [low, high] = options.range ?? [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  if (!options.range && low === high) [low, high] = [low - 0.5, high + 0.5];
  const width = (checkNumber('range[1]', high, { above: checkNumber('range[0]', low) }) - low) / bins;
  const counts = new Array<number>(bins).fill(0);
  for (const value of values) {
    if (value >= low && value <= high) counts[Math.min(bins - 1, Math.floor((value - low) / width))]++;
  }
  const divisors = { count: 1, share: values.length, density: values.length * width };
  const divisor = divisors[checkChoice('scale', options.scale ?? 'count', ['count', 'share', 'density'])];
  return mark({ opacity: 0.65, ...options }, (color) => ({
    type: 'bar',
    x: counts.map((_, bin) => low + (bin + 0.5) * width),
    y: counts.map((count) => count / divisor),
    // An explicit offset lays histograms over one another, where other bars stand side by side.
    width,
    offset: -width / 2,
    marker: { color, line: { color: '#ffffff', width: 0.5 } },
  }));
}

/** A box plot worked out elsewhere, such as one adjusted for skewness. `lower` and `upper` end the whiskers. */
export interface BoxSummary {
  lower: number;
  q1: number;
  median: number;
  q3: number;
  upper: number;
  outliers?: readonly number[];
}

/** A box over the category `at` (by default its name): Tukey's for a sample, or a summary as given. */
export function box(options: MarkStyle & { at?: string; values: ArrayLike<number> | BoxSummary }): Mark {
  const { values } = options;
  const at = escapePlotly(options.at ?? options.name ?? ' ');
  let data: PlotlyObject;
  if (isList(values)) {
    data = { x0: at, y: Array.from(checkNumbers('values', values, { minLength: 1 })) };
  } else {
    const [lowerfence, q1, median, q3, upperfence] = (['lower', 'q1', 'median', 'q3', 'upper'] as const).map((part) => [
      checkNumber(`values.${part}`, values?.[part]),
    ]);
    const outliers = Array.from(checkNumbers('outliers', values.outliers ?? []));
    // Given an empty sample beside the summary, plotly draws no box.
    data = { x: [at], lowerfence, q1, median, q3, upperfence, ...(outliers.length > 0 && { y: [outliers] }) };
  }
  return mark(options, (color) => ({
    type: 'box',
    ...data,
    boxpoints: 'outliers',
    marker: { color },
    line: { width: 1.5 },
  }));
}

/** A line across the whole panel, upright at `x` or level at `y`, with `label` written on it. */
export function referenceLine(
  options: LineStyle & { x?: number | string; y?: number; label?: string; color?: Color },
): Mark {
  const { x, y, label, color = 'black', dash = 'dash', width = 1 } = options;
  if ((x === undefined) === (y === undefined)) throw new InputError('a reference line needs either x or y');
  const at = typeof x === 'string' ? escapePlotly(x) : checkNumber(x === undefined ? 'y' : 'x', x ?? y);
  const place =
    x === undefined
      ? { xref: 'x domain', x0: 0, x1: 1, yref: 'y', y0: at, y1: at }
      : { xref: 'x', x0: at, x1: at, yref: 'y domain', y0: 0, y1: 1 };
  const anchor = x === undefined ? { xanchor: 'right', yanchor: 'bottom' } : { xanchor: 'left', yanchor: 'top' };
  const text = label && {
    label: { text: escapePlotly(label), textposition: 'end', textangle: 0, font: { size: 11 }, ...anchor },
  };
  return {
    color: checkChoice('color', color, Object.keys(COLORS) as Color[]),
    draw: (hex) => ({ shape: { type: 'line', ...place, line: { color: hex, dash, width }, ...text } }),
  };
}
