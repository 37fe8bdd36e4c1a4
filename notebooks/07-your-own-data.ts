// %% [markdown]
// # 7. Your own data
//
// Change one file name, run every cell, and this lesson becomes a report on your own demand: what it looks like, which
// model describes it, what to order, and how that advice would have fared in the past. It starts on the paper's data.
//
// **By the end you can**
//
// - read a demand history from a spreadsheet, and look it over;
// - say why the automatic model is an average of several, and read its reasons;
// - check a forecast's honesty by its PIT histogram, its coverage and its flagged periods;
// - get an order plan, and test the method on your own history without looking ahead;
// - recognise intermittent demand, and say why a normal model fails on it.

// %% tags=["hide-input"]
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DataFrame } from 'danfojs-node';
import {
  backtest,
  diagnose,
  fitDemand,
  fitGarma,
  forecast,
  mean,
  normalCdf,
  normalQuantile,
  pathScenarios,
  planOrders,
  pricePlan,
  quantile,
  simulateGarma,
  type GarmaModel,
  type ReadOptions,
} from 'garma-lotsize';
import { readDemandFile } from 'garma-lotsize/node';
import { check, prose, show } from 'garma-lotsize/notebook';
import {
  bars,
  costTable,
  figure,
  flagFigure,
  flagTable,
  forecastFigure,
  formatNumber,
  histogram,
  line,
  memberTable,
  orderTable,
  panels,
  pitFigure,
  points,
  referenceLine,
  stockFigure,
  table,
} from 'garma-lotsize/report';

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
const percent = (share: number, digits = 0) => formatNumber(share, { style: 'percent', digits });
const percentColumns = (...labels: string[]) =>
  labels.map((label) => ({ label, style: 'percent' as const, digits: 0 }));
const warn = (warnings: string[]) => show(warnings.map((warning) => prose`**Warning.** ${warning}`));

// A notebook runs in notebooks/, and a terminal usually in the folder above.
const located = (path: string) =>
  !existsSync(path) && existsSync(join('notebooks', path)) ? join('notebooks', path) : path;

// %% [markdown]
// ## Your settings
//
// The file may be CSV, TSV or xlsx, with one row for each period, and a dozen periods at least. Dates and a header are
// welcome, but not needed. The costs are the paper's; put in your own, all in one currency and for your file's period.

// %%
const file = '../data/concon.csv';
const reading: ReadOptions = {}; // if the file has several items: { demand: 'column name' }

const costs = { orderCost: 0.86, unitCost: 0.6, holdingCost: 0.0035, shortageCost: 0.33 };
const initialStock = 0;
const horizon = 6;

// %% [markdown]
// | The paper | Meaning | Here |
// | --- | --- | --- |
// | $y_1, \dots, y_n$ | Demand so far; `null` marks a gap | `item.demand` |
// | $x_{tj}$ | Covariates, if you name any in `reading`. Their future values go in last rows whose demand is blank | `item.covariates`, `item.futureCovariates` |
// | $\hat{\boldsymbol{\theta}}$, $\hat{y}_t$ | The fitted model, and its one-step forecasts | `model`, `diagnostics.periods` |
// | $o_t$, $u_t$ | The cost of placing an order, and of a unit | `orderCost`, `unitCost` |
// | $h_t$, $s_t$ | The cost of a unit in stock, and of a unit owed, for one period | `holdingCost`, `shortageCost` |
// | $I_0$, $T$ | Stock today, and the periods to plan | `initialStock`, `horizon` |
//
// The same work from a terminal is `lotsize plan FILE` and `lotsize backtest FILE`.
//
// ## Read and look
//
// A relative path starts from the folder `notebooks`. Where a file is ambiguous, the reader stops and names the option
// that settles it. Its `--date-order` is `dateOrder` in `reading`, and so on.

// %%
const data = await readDemandFile(located(file), reading);
const [item] = data.items;
const known = item.demand.filter((units): units is number => units !== null);

// %% tags=["hide-input"]
const n = item.demand.length;
const zeroShare = known.filter((units) => units === 0).length / known.length;
show(prose`
  Read **${item.name}**: ${n} periods, from ${item.labels[0]} to ${item.labels[n - 1]}, with ${n - known.length}
  gaps.
  ${item.seasonLength ? `The dates imply a season of ${item.seasonLength} periods.` : 'The file implies no season.'}
`);
warn([...data.warnings, ...item.warnings]);
show(
  panels({
    title: `Look before you model: ${item.name}`,
    panels: [
      {
        title: 'Does the level move? Is there a season?',
        x: 'Period',
        y: 'Demand (units)',
        marks: [line({ y: item.demand, markers: n <= 100 })],
      },
      {
        title: 'Is it skewed, or often zero?',
        x: 'Demand (units)',
        y: 'Periods',
        marks: [histogram({ values: known })],
      },
    ],
  }),
);

// %% [markdown]
// A danfojs DataFrame is handy for such questions. Here we cut the history into stretches. If their means differ by
// much more than chance would allow, the level has moved, and old data is a poor guide to the next period.

// %%
const stretches = Math.max(1, Math.min(4, Math.floor(known.length / 3)));
const frame = new DataFrame({
  Stretch: known.map((_, t) => 1 + Math.floor((stretches * t) / known.length)),
  units: known,
});
const summary = frame.groupby(['Stretch']).agg({ units: ['count', 'mean', 'std', 'min', 'max'] });
show(
  summary.rename({
    units_count: 'Periods',
    units_mean: 'Mean',
    units_std: 'SD',
    units_min: 'Least',
    units_max: 'Most',
  }),
  { title: 'Demand (units), from the oldest stretch to the newest', digits: 1 },
);

// %% [markdown]
// ## A model
//
// Start with a forecaster that anyone can build. Keep a *level*, and after each period move it part of the way towards
// the demand just seen. A small step gives a calm forecast, and a large one a nervous forecast.

// %%
function smooth(history: number[], step: number) {
  const levels = [history[0]]; // levels[t] is the forecast of period t + 1 of the history
  for (const units of history.slice(1))
    levels.push(levels[levels.length - 1] + step * (units - levels[levels.length - 1]));
  const errors = history.slice(1).map((units, t) => units - levels[t]);
  return { step, levels, errors, sigma: Math.sqrt(mean(errors.map((error) => error ** 2))) };
}
const smoothers = [0.1, 0.3, 0.8].map((step) => smooth(known, step));

// %% tags=["hide-input"]
const recent = known.map((_, t) => t + 1).slice(-60);
show(
  figure({
    title: 'A calm forecaster, a nervous one, and one between',
    x: 'Period',
    y: 'Demand (units)',
    marks: [
      points({ x: recent, y: known.slice(-60), name: 'Demand', color: 'black', size: 5 }),
      ...smoothers.map(({ step, levels }) =>
        line({ x: recent.map((t) => t + 1), y: levels.slice(-60), name: `Step ${step}`, width: 1.5 }),
      ),
    ],
  }),
);

// %% [markdown]
// This is exponential smoothing, and it is a GARMA(1,1) model in disguise, with $\phi = 1$ and $\lambda = a - 1$ for a
// step $a$:
//
// $$ \mu_{t+1} = \mu_t + a\, (y_t - \mu_t) = y_t + (a - 1)(y_t - \mu_t). $$
//
// Algorithm 2 would now pick the one best model. On a few years of data that pick is partly luck, and a plan that
// stakes everything on it is too sure of itself. So we keep them all, and give each a weight that falls with its
// [AIC](02-garma-models.ipynb):
//
// $$ w_k \propto \exp\big( -\tfrac{1}{2}\, \mathrm{AIC}_k \big), \qquad \text{forecast} = \sum_k w_k \cdot \text{forecast}_k. $$

// %%
// For normal errors, and models of one size, AIC is n log σ² and a constant.
const scores = smoothers.map(({ errors, sigma }) => errors.length * Math.log(sigma ** 2 + 1e-12));
const likelihoods = scores.map((score) => Math.exp((Math.min(...scores) - score) / 2));
const weights = likelihoods.map((likelihood) => likelihood / sum(likelihoods));
const nextByHand = sum(smoothers.map(({ levels }, k) => weights[k] * levels[levels.length - 1]));

// %% [markdown]
// `fitDemand` does this on a larger scale. It tries the families that suit the data, both links, levels that move and
// levels that return, a trend and a season. Its weights are flatter than ours, since none of its models is the truth.
// Give it an `order`, and it fits one model as the paper does.

// %%
const history = {
  demand: item.demand,
  covariates: item.covariates,
  labels: item.labels,
  seasonLength: item.seasonLength,
};
const model = fitDemand(history);
const ahead = { horizon, covariates: item.futureCovariates };
const fan = forecast(model, ahead);

// %% tags=["hide-input"]
show([
  memberTable(model.members),
  table({ title: 'Why this model', columns: ['Reason'], rows: model.reasons.map((reason) => [reason]) }),
]);
warn(model.warnings);
show(forecastFigure(item, fan));
show(prose`
  Our three forecasters got weights of ${weights.map((weight) => percent(weight)).join(', ')}, and together
  expect ${nextByHand} units in the next period. The library expects **${fan.mean[0]}**, and gives nine chances
  in ten to the range from ${fan.intervals[1].lower[0]} to ${fan.intervals[1].upper[0]}.
`);

// %% [markdown]
// ## Is the forecast honest?
//
// Safety stock is bought on the *width* of the fan, so the width must be right. To test it, ask of each past period: at
// what percentile of its own forecast did demand fall? Here is the answer for our best forecaster, and for two versions
// of it that misjudge their errors.

// %%
const best = smoothers[weights.indexOf(Math.max(...weights))];
const percentiles = (width: number) => best.errors.map((error) => normalCdf(error / (width * best.sigma || 1)));

// %% tags=["hide-input"]
const shareInTenth = (width: number, k: number) =>
  mean(percentiles(width).map((p) => +(Math.min(9, Math.floor(10 * p)) === k)));
const tallest =
  1.05 * Math.max(...[0.5, 1, 2].flatMap((width) => Array.from({ length: 10 }, (_, k) => shareInTenth(width, k))));
show(
  panels({
    title: 'An honest forecast is surprised by just as much as it says',
    columns: 3,
    height: 320,
    panels: Object.entries({ 'Half as wide: too sure': 0.5, 'As fitted': 1, 'Twice as wide: too timid': 2 }).map(
      ([title, width]) => ({
        title,
        x: { label: 'Percentile', percent: true },
        y: { label: 'Share of periods', percent: true, range: [0, tallest] },
        marks: [
          histogram({ values: percentiles(width), range: [0, 1], bins: 10, scale: 'share' }),
          referenceLine({ y: 0.1 }),
        ],
      }),
    ),
  }),
);

// %% [markdown]
// That percentile is the **probability integral transform**, or PIT:
//
// $$ p_t = F(y_t \mid \boldsymbol{H}_t). $$
//
// If the forecast is right, $p_t$ is uniform and the histogram flat, give or take chance. A U says too narrow, a hump
// too wide, and a slope says biased. The paper's quantile residual, Eq. (9), is $\Phi^{-1}(p_t)$. **Coverage** reads
// one number off the same picture: a 90% interval should hold demand in 90% of periods.

// %%
const coverageByHand = (level: number) => mean(percentiles(1).map((p) => +(Math.abs(p - 0.5) <= level / 2)));
const diagnostics = diagnose(model, { labels: item.labels });

// %% tags=["hide-input"]
const checked = diagnostics.periods.length;
const chance = (level: number) => 2 * Math.sqrt((level * (1 - level)) / checked);
show(pitFigure(diagnostics));
show(
  table({
    title: 'How often demand fell inside the one-step interval',
    columns: percentColumns('Interval', 'Our forecaster', 'The library’s model', 'Chance allows ±'),
    rows: diagnostics.coverage.map(({ level, observed }) => [level, coverageByHand(level), observed, chance(level)]),
  }),
);
const astray = diagnostics.coverage.filter(({ level, observed }) => Math.abs(observed - level) > chance(level));
show(prose`
  With ${checked} periods, chance alone can move a bar of the histogram by ${Math.round(100 * chance(0.1))} points or so.
  Read its shape and not its bumps.
  ${
    astray.length === 0
      ? 'Every interval of the library’s model covers as it should, within chance.'
      : `Coverage is off by more than chance at ${astray.map(({ level }) => percent(level)).join(', ')}: treat the risks below with care.`
  }
`);

// %% [markdown]
// Single periods can mislead a model too. One is *outlying* if demand was very far from its forecast, and *influential*
// if leaving it out would move the estimates by more than a standard error. A flag is a question for whoever keeps the
// records. If the period was a typing error or a stock-out, blank its cell, and the model will bridge the gap. If it
// was real demand, keep it, and see in the reasons above how the model has treated it.

// %%
show(flagFigure(item, diagnostics));
if (diagnostics.flags.length > 0) show(flagTable(diagnostics));

// %% [markdown]
// ## What to order
//
// Here is the next period's demand, as the model simulates it.

// %%
const nextDraws = pathScenarios(model, { ...ahead, horizon: 1 }).map(({ demand }) => demand[0]);
const criticalRatio = costs.shortageCost / (costs.shortageCost + costs.holdingCost);

// %% tags=["hide-input"]
show(
  figure({
    title: 'How much to have on the shelf, if we could order afresh in every period at no charge',
    x: 'Demand in the next period (units)',
    y: { label: 'Share of futures', percent: true },
    height: 320,
    marks: [
      histogram({ values: nextDraws, scale: 'share' }),
      referenceLine({
        x: quantile(nextDraws, criticalRatio),
        label: `covers ${percent(criticalRatio, 1)}`,
        color: 'red',
      }),
    ],
  }),
);

// %% [markdown]
// That is [the newsvendor's rule](00-newsvendor-to-stochastic-program.ipynb): stock up to the quantile
//
// $$ F^{-1}\Big( \frac{s}{s + h} \Big). $$
//
// It ignores the cost of placing an order. `planOrders` solves the whole program of Eqs. (10)–(11), so where that cost
// matters it gathers several periods into one order. It also takes every rule of [the previous
// lesson](06-beyond-the-paper.ipynb), such as `leadTime` and `packSize`.

// %%
const newsvendorOrder = Math.max(0, quantile(nextDraws, criticalRatio) - initialStock);
const plan = await planOrders(model, { ...ahead, ...costs, initialStock });

// %% tags=["hide-input"]
const view = { labels: item.futureLabels, forecast: plan.forecast };
warn(plan.warnings);
show([orderTable(plan.outOfSample, view), stockFigure(plan.outOfSample, view), costTable(plan)]);
show(prose`
  **Order ${plan.orders[0]} units now.** The newsvendor's rule says ${newsvendorOrder}. The later orders are
  what to sign for if all must be fixed today, so their margin must cover all the surprises until then. If you
  are free to, place only the first, and run this again when the period is over.
`);

// %% [markdown]
// ## Would it have worked?
//
// All the checks so far used the data that the model was fitted to. A **backtest** does not. It goes back in time, fits
// on what was known then, orders, and only then looks at the demand that came. Here is one for our own forecaster and
// the newsvendor's rule, over the last third of the history (24 periods at most).

// %%
const train = Math.max(8, n - Math.min(24, Math.ceil(n / 3)));

function replayByHand(demand: number[]) {
  let stock = 0;
  return demand.map((units, t) => {
    const past = item.demand.slice(0, train + t).filter((y): y is number => y !== null); // nothing later is seen
    const { levels, sigma } = smooth(past, 0.3);
    const order = Math.max(0, levels[levels.length - 1] + sigma * normalQuantile(criticalRatio) - stock);
    stock += order - units;
    return order;
  });
}

const replaying = { ...history, ...costs, train, horizon, paths: 1000 };
const replay = await backtest(replaying);
const ourOrders = replayByHand(replay.demand);

// %% tags=["hide-input"]
const settled = { ...costs, terminalShortageCost: costs.unitCost, salvageValue: costs.unitCost };
const ours = pricePlan({ ...settled, scenarios: [{ probability: 1, demand: replay.demand }] }, ourOrders);
const baselineNames = {
  independent: 'A normal model with no memory',
  'paper-5': 'Algorithm 2, 5th percentile',
  'paper-95': 'Algorithm 2, 95th percentile',
};
const contenders = [
  { name: 'The library’s model', ...replay },
  { name: 'Our forecaster', ...ours, stock: ours.expectedStock, shortage: ours.expectedShortage },
  ...replay.baselines.map((result) => ({ name: baselineNames[result.method], ...result })),
];
const replayed = replay.demand.map((_, t) => train + t + 1);
warn(replay.warnings.filter((warning) => !model.warnings.includes(warning)));
show(
  figure({
    title: 'What each method would have left on the shelf: the aim is to be low, but above zero',
    x: 'Period',
    y: 'Stock (+) or backlog (−), in units',
    height: 420,
    marks: [
      ...contenders.map(({ name, stock, shortage }, k) =>
        line({ x: replayed, y: stock.map((units, t) => units - shortage[t]), name, width: k === 0 ? 3.5 : 1.5 }),
      ),
      referenceLine({ y: 0, dash: 'solid' }),
    ],
  }),
);

// %% [markdown]
// Every method pays the same for the units that were demanded, so we compare the rest, the *running cost*:
//
// $$ \sum_{t > \text{train}} \big( o\, Z_t + h\, I_t + s\, S_t \big). $$
//
// Besides its own model, `backtest` has run a model with no memory, and the paper's Algorithm 2 as its text states it.

// %% tags=["hide-input"]
const runningCost = ({ costs }: Pick<typeof replay, 'costs'>) => costs.ordering + costs.holding + costs.shortage;
show(
  table({
    title: `The last ${replay.demand.length} periods, replayed`,
    columns: [
      'Method',
      ...['Running cost', 'Ordering', 'Holding', 'Shortage'].map((label) => ({ label, digits: 2 })),
      ...percentColumns('Periods with no backlog'),
    ],
    rows: contenders.map((each) => [
      each.name,
      runningCost(each),
      each.costs.ordering,
      each.costs.holding,
      each.costs.shortage,
      each.serviceLevel,
    ]),
  }),
);
const [winner] = [...contenders].sort((a, b) => runningCost(a) - runningCost(b));
const tested = replay.coverage.find(({ level }) => level === 0.9);
show(prose`
  The cheapest was **${winner.name}**.
  ${tested ? `The library’s 90% intervals held ${percent(tested.observed)} of this unseen demand.` : ''} Do not
  make much of one ranking. These costs call for a shortage about once in ${Math.round(1 / (1 - criticalRatio))}
  periods, and we have replayed ${replay.demand.length}, so a method that holds too little may simply not have
  been caught yet. A ranking means more over many items, which \`lotsize backtest FILE --demand all\` runs at
  once.
`);

// %% [markdown]
// ## When demand is mostly zero
//
// Spare parts and rare drugs sell nothing in most periods, and then several units at once. The paper's Section 6 leaves
// such *intermittent* demand for later. We simulate some, so this section is the same whatever your file.

// %%
const rareDrug: GarmaModel = {
  family: 'zero-inflated-poisson',
  link: 'log',
  coefficients: { intercept: Math.log(2) },
  zeroProbability: 0.7,
};
const lumpy = simulateGarma(rareDrug, { length: 260, seed: 1 }).demand;
const asNormal = fitGarma({ demand: lumpy, order: [0, 0], family: 'normal', link: 'identity' });

// %% tags=["hide-input"]
const counts = Array.from({ length: 21 }, (_, i) => i - 6);
const bell = (units: number) => normalCdf((units - asNormal.coefficients.intercept) / asNormal.sigma!);
show(
  panels({
    title: 'No bell curve fits intermittent demand',
    panels: [
      {
        title: 'Five years of a rare drug',
        x: 'Week',
        y: 'Demand (units)',
        marks: [bars({ y: lumpy, name: 'Demand' })],
      },
      {
        title: 'Its distribution',
        x: 'Demand (units)',
        y: { label: 'Share of weeks', percent: true },
        marks: [
          bars({ x: counts, y: counts.map((k) => mean(lumpy.map((units) => +(units === k)))), name: 'Demand' }),
          line({ x: counts, y: counts.map((k) => bell(k + 0.5) - bell(k - 0.5)), name: 'The best normal model' }),
        ],
      },
    ],
  }),
);

// %% [markdown]
// The normal model expects negative demand, and misses both the spike and the lump. A **zero-inflated** family tosses a
// coin first. With probability $\nu$ (`zeroProbability`) there is no demand, and otherwise it is an ordinary count:
//
// $$ P(Y = y) = \nu\, [y = 0] + (1 - \nu)\, f\Big(y;\ \frac{\mu}{1 - \nu}\Big), $$
//
// so that $\mu$ is still the mean. When the lump lies well clear of zero, $\nu$ is just the share of zeros. For demand
// that is not a count, such as litres, the family is `zero-adjusted-gamma`. `fitDemand` turns to these families by
// itself.

// %%
const nuByHand = mean(lumpy.map((units) => +(units === 0)));
const inflated = fitGarma({ demand: lumpy, order: [0, 0], family: 'zero-inflated-poisson', link: 'log' });
check('ν is nearly the share of zeros', Math.abs(inflated.zeroProbability! - nuByHand) < 0.01);

const automatic = fitDemand({ demand: lumpy });

// %% tags=["hide-input"]
const realWeeks = simulateGarma(rareDrug, { length: 20_000, seed: 2 }).demand;
const promises = [0.6, 0.8, 0.9, 0.99];
const stockFor = [asNormal, automatic].map((candidate) => {
  const draws = pathScenarios(candidate, { horizon: 1, paths: 20_000 }).map(({ demand }) => demand[0]);
  return promises.map((promise) => quantile(draws, promise));
});
show(
  table({
    title: 'Units to stock for a given chance of covering the week',
    columns: [
      ...percentColumns('Chance'),
      ...['The truth', 'Normal model', 'fitDemand'].map((label) => ({ label, digits: 0 })),
    ],
    rows: promises.map((promise, i) => [promise, quantile(realWeeks, promise), stockFor[0][i], stockFor[1][i]]),
  }),
);
check(
  'the normal model stocks too much at 60%, and too little at 99%',
  stockFor[0][0] > quantile(realWeeks, 0.6) + 1 && stockFor[0][3] < quantile(realWeeks, 0.99) - 1,
);
show(prose`
  The normal model stocks too much for a modest promise, and too little for a strict one. \`fitDemand\` explains
  itself: "${automatic.reasons[0]}" In your own file, ${percent(zeroShare)} of periods are zero.
`);

// %% [markdown]
// ## Exercises
//
// The solutions run on your file, so your numbers will differ.

// %% [markdown] tags=["exercise"]
// ### 1. You do not know your shortage cost
//
// Few people do. Plan again with a quarter of it, and with four times it. How far does the first order move?

// %% tags=["solution"]
{
  const rows: number[][] = [];
  for (const factor of [0.25, 1, 4]) {
    const shortageCost = factor * costs.shortageCost;
    const { orders, outOfSample } = await planOrders(model, { ...ahead, ...costs, initialStock, shortageCost });
    rows.push([shortageCost, orders[0], sum(orders), 1 - outOfSample.serviceLevel]);
  }
  const amounts = ['First order', 'All orders'].map((label) => ({ label, digits: 0 }));
  const columns = ['Shortage cost', ...amounts, { label: 'Periods that end short', style: 'percent' as const }];
  show(table({ title: 'A sixteen-fold range of shortage costs', columns, rows }));
  show(prose`
    The first order goes from ${rows[0][1]} to ${rows[2][1]} units. The cost sets a *probability*, and where
    demand has thin tails, a large change in a small probability takes few units. If the orders differ too much
    for comfort, state a \`serviceLevel\` that you can defend.
  `);
}

// %% [markdown] tags=["exercise"]
// ### 2. A slip of the finger
//
// Spoil a period near the end: type three times the largest demand there. Is it flagged? What happens to the next
// period's forecast and stock, and does blanking the cell repair it?

// %% tags=["solution"]
{
  const spoiltAt = n - 3;
  const refit = (units: number | null) =>
    fitDemand({ ...history, demand: item.demand.map((y, t) => (t === spoiltAt ? units : y)) });
  const versions = { 'As read': model, Spoilt: refit(3 * Math.max(1, ...known)), Blanked: refit(null) };
  const rows = Object.entries(versions).map(([name, version]) => {
    const draws = pathScenarios(version, { ...ahead, horizon: 1 }).map(({ demand }) => demand[0]);
    const flagged = diagnose(version, { influence: false }).flags.some(({ index }) => index === spoiltAt);
    return [name, flagged, mean(draws), quantile(draws, criticalRatio)];
  });
  const amounts = ['Next period’s mean', 'Stock it calls for'].map((label) => ({ label, digits: 1 }));
  show(table({ title: 'What one bad cell does (units)', columns: ['History', 'Flagged', ...amounts], rows }));
  show(prose`
    Any gap between the first two rows is the work of one typing error. No model can know whether a leap was a
    slip or the start of something, but you can find out. A blank costs only that one observation. Never replace
    a doubtful value by zero, which is an outlier of its own.
  `);
}

// %% [markdown] tags=["exercise"]
// ### 3. Is it worth fitting again?
//
// The backtest kept its first parameters, and only fed the model new demand. Use `refitEvery` to fit again twice along
// the way. Does the running cost fall?

// %% tags=["solution"]
{
  const refitEvery = Math.ceil(replay.demand.length / 3);
  const refitted = await backtest({ ...replaying, refitEvery, baselines: [] });
  show(prose`
    Fitting again every ${refitEvery} periods gives ${runningCost(refitted)}, against ${runningCost(replay)}
    without. Expect a small change, of either sign. A model with memory follows the level without new
    parameters, so refitting matters most when the first history was short, or the spread of demand has changed.
  `);
}

// %% [markdown] tags=["exercise"]
// ### 4. A supplier with rules
//
// Your supplier takes one period to deliver, and sells packs of about half a period's demand. One and a half periods'
// demand is on the shelf. Plan again. Which period's risk can no order change?

// %% tags=["solution"]
{
  const packSize = Math.max(1, Number((mean(known) / 2).toPrecision(1)));
  const rules = { leadTime: 1, packSize, initialStock: Math.round(1.5 * fan.mean[0]) };
  const { outOfSample } = await planOrders(model, { ...ahead, ...costs, ...rules });
  show(orderTable(outOfSample, { labels: item.futureLabels, leadTime: 1 }));
  show(prose`
    The orders are multiples of ${packSize}. The first period lives on the ${rules.initialStock} units in stock,
    so its risk, ${percent(outOfSample.shortageProbability[0], 1)}, is already settled.
  `);
}
