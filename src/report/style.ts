/** Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness, in order of use. */
export const COLORS = Object.freeze({
  blue: '#0072b2',
  orange: '#e69f00',
  green: '#009e73',
  red: '#d55e00',
  purple: '#cc79a7',
  sky: '#56b4e9',
  black: '#222222',
  grey: '#8a8f98',
});

export type Color = keyof typeof COLORS;

/** A palette colour as CSS, see-through by `opacity`. */
export function translucent(hex: string, opacity: number): string {
  return `rgba(${[1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16)).join(',')},${opacity})`;
}

/** The font whose widths lay out a figure when there is no browser, and fallbacks that are no wider. */
export const FONT = { family: '"DejaVu Sans", Verdana, sans-serif', size: 12, color: '#222222' };

export const AXIS_STYLE = {
  automargin: true,
  showline: true,
  linecolor: '#555555',
  gridcolor: '#e9ebee',
  ticks: 'outside',
  zeroline: false,
  exponentformat: 'power',
  minexponent: 6,
};
