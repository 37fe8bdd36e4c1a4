import type { Color } from '../../report/style.js';
import { type Cell, type Table, table } from '../../report/table.js';

interface Series {
  /** Its entry in the legend and in the exported numbers. */
  name: string;
  color: Color;
  x: readonly number[];
  /** `null` leaves a gap. */
  y: readonly (number | null)[];
  opacity?: number;
}

export type Mark =
  | (Series & { kind: 'line' | 'steps'; dash?: string; width?: number })
  | (Series & { kind: 'dots'; shape: 'circle' | 'ring' | 'diamond' })
  /** `width` and `shift` are in units of x. A bar rises by y from its `base`. */
  | (Series & { kind: 'bars'; width: number; shift?: number; base?: readonly number[] })
  /** From `lower` up to y. */
  | (Series & { kind: 'band'; lower: readonly number[] });

/** A line across the chart at `at`, or a shaded strip from there `to` another value. */
export interface Guide {
  axis: 'x' | 'y';
  at: number;
  to?: number;
  label?: string;
  color?: Color;
}

export interface Axis {
  label: string;
  /** Values that the axis must reach, besides those of the marks. */
  reach?: readonly number[];
  percent?: boolean;
  /** A probability on a square-root scale, where 1% and 3% stay apart beside 50%. */
  chance?: boolean;
  /** For periods and categories: the name of each whole position from 0. */
  names?: readonly string[];
  /** Named ticks fall on divisors or multiples of this. */
  cycle?: number;
}

/** A figure as plain data, to be drawn at any width. */
export interface Chart {
  title: string;
  /** What it shows, for a reader who cannot see it. */
  description: string;
  x: Axis;
  y: Axis;
  marks: Mark[];
  guides?: Guide[];
}

export const positions = (count: number, from = 0): number[] => Array.from({ length: count }, (_, t) => from + t);

/** Every number in a chart, one to a row. */
export function chartTable({ title, x, y, marks }: Chart): Table {
  const rows = marks.flatMap((mark) => {
    const row = (name: string, values: Mark['y']): Cell[][] =>
      mark.x.map((at, i) => [name, x.names?.[at] ?? at, values[i]]).filter(([, , value]) => value !== null);
    if (mark.kind !== 'band') return row(mark.name, mark.y);
    return [...row(`${mark.name}, lower`, mark.lower), ...row(`${mark.name}, upper`, mark.y)];
  });
  return table({ title, columns: ['Series', x.label, y.label], rows });
}
