import type { Forecast } from '../../forecasting/forecast.js';
import type { HistoryView, View } from '../compute/view.js';
import { type Axis, type Chart, type Mark, positions } from './chart.js';
import { amount, capitalised, counted, METHOD_STYLES, percent } from './words.js';

/** Older periods still count in the fit, but would crowd out the forecast. */
const SHOWN_PERIODS = 104;

export function timeAxis({ unit, seasonLength }: HistoryView, names: string[]): Axis {
  return { label: capitalised(unit), names, cycle: seasonLength === 12 ? 12 : undefined };
}

/** Nested intervals, the widest first. */
export function fan({ intervals }: Forecast, x: number[]): Mark[] {
  return intervals.toReversed().map(({ level, lower, upper }, i) => ({
    kind: 'band',
    name: `${percent(level)} of futures`,
    color: 'blue',
    opacity: 0.14 + 0.12 * i,
    x,
    lower,
    y: upper,
  }));
}

export function forecastChart({ history, model, forecast }: View): Chart | undefined {
  if (!history) return undefined;
  const { unit, heldBack } = history;
  const [demand, labels] = [history.demand.slice(-SHOWN_PERIODS), history.labels.slice(-SHOWN_PERIODS)];
  const now = demand.length;
  const horizon = forecast?.garma.mean.length ?? 0;
  const [past, future] = [positions(now), positions(horizon, now)];
  const ahead = Math.max(horizon, heldBack.length);
  const marks: (Mark | false | undefined)[] = [
    { kind: 'line', name: 'Demand', color: 'black', width: 1.4, x: past, y: demand },
    model && { kind: 'line', name: 'One-step fit', color: 'sky', width: 1.6, x: past, y: model.fitted.slice(-now) },
    ...(forecast ? fan(forecast.garma, future) : []),
    forecast && { kind: 'line', ...METHOD_STYLES.garma, x: future, y: forecast.garma.mean },
    forecast?.glmMean && { kind: 'line', ...METHOD_STYLES.glm, x: future, y: forecast.glmMean },
    forecast?.trueMean && { kind: 'line', name: 'True mean', color: 'purple', x: future, y: forecast.trueMean },
    heldBack.length > 0 && {
      kind: 'dots',
      shape: 'ring',
      name: 'What came',
      color: 'black',
      x: positions(heldBack.length, now),
      y: heldBack,
    },
  ];
  const widest = forecast?.garma.intervals.at(-1);
  const outlook = widest
    ? ` In the last of ${counted(horizon, unit)} to come, ${percent(widest.level)} of futures lie between ` +
      `${amount(widest.lower[horizon - 1])} and ${amount(widest.upper[horizon - 1])}.`
    : '';
  return {
    title: `Demand for ${history.name}`,
    description: `${counted(history.demand.length, unit)} of history.${outlook}`,
    x: timeAxis(history, [...labels, ...history.futureLabels.slice(0, ahead)]),
    y: { label: `Units a ${unit}` },
    marks: marks.filter((mark) => !!mark),
    guides: ahead > 0 ? [{ axis: 'x', at: now - 0.5, label: ahead > now / 6 ? 'Now' : undefined }] : [],
  };
}

export function memoryChart({ history, model }: View): Chart | undefined {
  const memory = model?.memory;
  if (!history || !memory?.garma) return undefined;
  const { band, lags, values } = memory.garma;
  const marks = (['glm', 'garma'] as const).flatMap((method, i): Mark[] => {
    const y = memory[method]?.values.slice(0, lags.length);
    const place = { width: 0.36, shift: i === 0 ? -0.19 : 0.19 };
    return y ? [{ kind: 'bars', ...METHOD_STYLES[method], ...place, x: positions(y.length), y }] : [];
  });
  const plain = memory.glm ? `, and the GLM’s ${memory.glm.values[0].toFixed(2)}` : '';
  return {
    title: 'Memory left in each model’s errors',
    description: `At a lag of one, the GARMA model’s errors have a correlation of ${values[0].toFixed(2)}${plain}.`,
    x: { label: `Lag, in ${history.unit}s`, names: lags.map(String) },
    y: { label: 'Autocorrelation', reach: [-1.3 * band, 1.3 * band] },
    marks,
    guides: [{ axis: 'y', at: -band, to: band, label: 'Could be chance' }],
  };
}
