// %% [markdown]
// # 4. From data to orders: Algorithm 2
//
// The paper's Algorithm 2 joins [a model of demand](02-garma-models.ipynb) to [the stochastic
// program](03-stochastic-program.ipynb). We take its seven steps one at a time on the paper's own data, mend two things
// that would hurt a real pharmacy, and learn how far to trust the plan that comes out.
//
// **By the end you can**
//
// - carry out Algorithm 2, and tell apart its three readings: `published`, `stated` and `paths`;
// - say why a finite horizon needs terminal values;
// - read a forecast fan, and say what it leaves out;
// - measure what is lost by treating periods as independent;
// - price a plan on futures that it has not seen, and bound its distance from the best plan.
//
// The folded cell holds the imports and a few helpers: `sum`, `runningTotals`, `sd`, and `near`, which asks whether two
// numbers agree to within a given share.

// %% tags=["hide-input"]
import {
  acf,
  algorithm2,
  clusterDemand,
  correlation,
  describe,
  fitGarma,
  forecast,
  ljungBoxTest,
  mean,
  normalCdf,
  normalQuantile,
  pathScenarios,
  planOrders,
  pricePlan,
  quantile,
  samplingGap,
  selectGarma,
  simulateGarma,
  solveExact,
  variance,
  type ConditionedModel,
  type Scenario,
  type Terms,
} from 'garma-lotsize';
import { check, checkQuoted, prose, show } from 'garma-lotsize/notebook';
import { concon } from 'garma-lotsize/paper';
import {
  band,
  bars,
  costTable,
  figure,
  formatNumber,
  histogram,
  line,
  orderTable,
  panels,
  points,
  referenceLine,
  table,
} from 'garma-lotsize/report';

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
const runningTotals = (values: number[]) => values.map((_, t) => sum(values.slice(0, t + 1)));
const sd = (values: number[]) => Math.sqrt(variance(values));
const near = (a: number, b: number, share = 1e-9) => Math.abs(a - b) <= share * Math.abs(b);
const percent = (share: number, digits = 1) => formatNumber(share, { style: 'percent', digits });
const rounded = (value: number, digits = 0) => formatNumber(value, { digits });
const wholeColumns = (...labels: string[]) => labels.map((label) => ({ label, digits: 0 }));
const percentColumns = (...labels: string[]) => labels.map((label) => ({ label, style: 'percent' as const }));

// %% [markdown]
// ## The seven steps
//
// | Step | The paper | Meaning | In `algorithm2` |
// | --- | --- | --- | --- |
// | 1 | $y_t$, $x_{tj}$ | Collect demand and covariates | `demand`, `covariates` |
// | 2 | | Look at shape, memory and covariates | `result.exploration` |
// | 3.1–3.3 | $\hat{\boldsymbol{\theta}}$, $\hat{y}_t$ | Fit models and choose one | `result.selection.best`, `result.means` |
// | 3.4 | $y_{l \times 100}$ | Take a low and a high percentile | `percentiles`; a plan's `centres` |
// | 4 | $y_t^\omega$, $p_t^\omega$ | Simulate around each, and cluster | `draws`, `count`; a plan's `periods` |
// | 5 | $o_t$, $u_t$, $h_t$, $s_t$, $C_t$, $I_0$ | Set costs and limits | `terms` |
// | 6 | $\tilde{Z}_t$, $\tilde{Q}_t$ | Optimise | `plan.placed`, `plan.orders` |
// | 7 | $\tilde{\mathrm{E}}(\mathrm{TC})$ | Report the cost | `plan.expectedCost` |
//
// ### Steps 1 and 2: look
//
// We have 48 months of demand for a drug, and for a second drug, which we call its companion. Step 2 asks three
// questions, one for each panel.

// %%
const { demand, companion } = concon;

// %% tags=["hide-input"]
const memory = acf(demand, { lags: 10 });
show(
  panels({
    title: 'Three questions to ask of the data',
    columns: 3,
    height: 320,
    panels: [
      { title: 'Is it symmetric?', x: 'Demand (units)', y: 'Months', marks: [histogram({ values: demand })] },
      {
        title: 'Does it remember?',
        x: 'Lag (months)',
        y: 'Autocorrelation',
        marks: [bars({ x: memory.lags, y: memory.values }), referenceLine({ y: memory.band, label: 'noise' })],
      },
      {
        title: 'Does the companion help?',
        x: 'Companion (units)',
        y: 'Demand (units)',
        marks: [points({ x: companion, y: demand, size: 5 })],
      },
    ],
  }),
);

checkQuoted('0.18', describe(demand).skewness!);
check('the memory is no accident', ljungBoxTest(demand).pValue < 0.001);
checkQuoted('−0.25', correlation(demand, companion));

// %% [markdown]
// A skewness of 0.18 is near enough to symmetric, so we use the normal family. The memory is beyond doubt, so we need
// ARMA terms. The correlation with the companion, −0.25, is weak, but we keep it as the paper does.
//
// ### Step 3: fit, and look ahead
//
// `selectGarma` compares the paper's six orders under the identity and the log link.

// %%
const data = { demand, covariates: { companion } };
const fit = selectGarma({ ...data, family: 'normal', trend: false }).best;
check('it picks GARMA(1,0) with the identity link', `${fit.order} ${fit.link}` === '1,0 identity');

const [phi, sigma] = [fit.ar[0], fit.sigma!];
const regression = (x: number) => fit.coefficients.intercept + fit.coefficients.companion * x;
const lastDeviation = demand[47] - regression(companion[47]);
const means = [1, 2, 3].map((ahead) => regression(247) + phi ** ahead * lastDeviation);

// %% tags=["hide-input"]
checkQuoted('247', mean(companion));
show(prose`
  It picks GARMA(1,0), with $\hat\phi = ${rounded(phi, 2)}$ and $\hat\sigma = ${rounded(sigma)}$. (The paper
  picks (2,0); [the case study](05-2-case-study.ipynb) explains the difference.) To look ahead we assume that
  the companion stays at its mean, 247. Last month's deviation from the regression then fades by a factor
  $\hat\phi$ a month, and the next three means are ${means.map((units) => rounded(units)).join(', ')}.
`);

// %% [markdown]
// ### Steps 3.4 and 4: a low case and a high case
//
// Now comes the algorithm's most unusual move. It does not simulate around those means. It goes out to a percentile,
// and simulates around *that*.

// %%
const centreAt = (percentile: number, mu: number) => mu + sigma * normalQuantile(percentile / 100);
const drawAround = (centre: number, seed: number) =>
  simulateGarma(
    { family: 'normal', link: 'identity', coefficients: { intercept: centre }, sigma },
    { length: 1000, seed },
  ).demand;
const highDraws = means.map((mu, t) => drawAround(centreAt(95, mu), t + 1));

// %% tags=["hide-input"]
const bins = { range: [1300, 3900], bins: 40, scale: 'share' } as const;
const edges = Array.from({ length: 41 }, (_, i) => 1300 + 65 * i);
const below = (units: number) => normalCdf((units - means[0]) / sigma);
show(
  figure({
    title: 'Next month: Algorithm 2 plans for two shifted copies of the forecast',
    x: 'Demand (units)',
    y: { label: 'Share of draws', percent: true, range: [0, 0.13] },
    height: 340,
    marks: [
      histogram({ values: drawAround(centreAt(5, means[0]), 5), name: 'Low case', color: 'blue', ...bins }),
      histogram({ values: highDraws[0], name: 'High case', color: 'orange', ...bins }),
      line({ x: edges, y: edges.map((y) => below(y + 32.5) - below(y - 32.5)), name: 'The forecast', color: 'black' }),
      referenceLine({ x: centreAt(5, means[0]), label: '5th percentile' }),
      referenceLine({ x: centreAt(95, means[0]), label: '95th percentile' }),
    ],
  }),
);

// %% [markdown]
// For the normal family, the draws of the case at level $l$ are
//
// $$ y_t^* \sim \mathrm{N}\big( \hat\mu_t + \hat\sigma\, \Phi^{-1}(l),\; \hat\sigma^2 \big), \qquad l = 0.05 \text{ or } 0.95. $$
//
// So each case is a stress test, and neither is what the model expects to happen. We follow the high one. Each month's
// draws go into 100 clusters. The months were drawn apart, so joining the $i$-th draw of each pairs them at random.

// %%
const highNodes = highDraws.map((draws) => clusterDemand(draws, { count: 100, method: 'optimal' }));
const nodeOf = (units: number, t: number) =>
  highNodes[t].centres.reduce((best, centre) => (Math.abs(centre - units) < Math.abs(best - units) ? centre : best));
const highScenarios = highDraws[0].map((_, i) => ({
  probability: 1 / 1000,
  demand: highDraws.map((draws, t) => nodeOf(draws[i], t)),
}));

// %% [markdown]
// ### Steps 5 to 7: set the costs, and solve
//
// These are the case study's costs, in dollars. After our own solve, `algorithm2` does all seven steps in one call. It
// draws its own random numbers, so it agrees with us closely but not exactly.

// %%
const costs = { orderCost: 0.86, unitCost: 0.6, holdingCost: 0.0035, shortageCost: 0.33 };
const byHand = solveExact({ ...costs, scenarios: highScenarios });

const nextQuarter = { companion: [247, 247, 247] };
const steps = { ...data, horizon: 3, futureCovariates: nextQuarter, clustering: 'optimal', seed: 1 } as const;
const stated = algorithm2({ ...steps, terms: costs, method: 'stated' });
check('it has our means', near(sum(stated.means), sum(means)));
check('it has our cost, within 1%', near(stated.plans[1].plan.expectedCost, byHand.expectedCost, 0.01));

// %% [markdown]
// ## Three readings
//
// What we have just done is what the paper's text describes, and the library calls it `stated`. It does not give the
// costs of the paper's Table 11, but [a simpler rule does](05-2-case-study.ipynb). With our own repair, which we come
// to shortly, that makes three methods.
//
// | `method` | Scenarios | Orders |
// | --- | --- | --- |
// | `published` | Around a percentile, each month alone | Each month orders its scenarios' mean, and nothing is carried over. **This is our inference from the printed numbers, not the authors' code** |
// | `stated` | The same, joined at random (the paper names no way) | The optimum of Eqs. (10)–(11) |
// | `paths`, the default | Whole futures from the fitted model | The optimum of Eqs. (10)–(11) |

// %%
const readings = (terms: Terms) =>
  (['published', 'stated', 'paths'] as const).flatMap((method) =>
    algorithm2({ ...steps, terms, method }).plans.map(({ percentile, plan }) => ({
      name: percentile ? `${method}, ${percentile}th` : method,
      ...plan,
    })),
  );
const asInThePaper = readings(costs);

// %% tags=["hide-input"]
const inferred = '“published” is our inference from the paper’s numbers.';
const monthColumns = wholeColumns('Month 1', 'Month 2', 'Month 3');
show(
  table({
    title: 'Orders (units) under each reading',
    columns: ['Method', ...monthColumns, ...wholeColumns('Its own expected cost ($)')],
    rows: asInThePaper.map(({ name, orders, expectedCost }) => [name, ...orders, expectedCost]),
    note: inferred,
  }),
);
check(
  'no optimum orders in month 3',
  asInThePaper.slice(2).every(({ orders }) => orders[2] === 0),
);

// %% [markdown]
// ## The end of the world
//
// Something is wrong. Every true optimum orders *nothing* in month 3, and too little in month 2. The solver is not at
// fault. In the last month a unit costs 0.60 to buy and 0.33 to owe, and then the model's world ends and the debt is
// forgiven. A longer horizon only postpones the trouble, as the left panel shows.

// %%
const ahead = (horizon: number) => ({ horizon, covariates: { companion: new Array<number>(horizon).fill(247) } });
const halfYear = pathScenarios(fit, { ...ahead(6), seed: 1 });
const ongoing = { ...costs, terminalShortageCost: costs.unitCost, salvageValue: costs.unitCost };
const [worldEnds, worldGoesOn] = [costs, ongoing].map((terms) => solveExact({ ...terms, scenarios: halfYear }));

// %% tags=["hide-input"]
const monthAxis = { label: 'Months ahead', step: 1 };
show(
  panels({
    title: 'A plan that believes the world will end stops buying',
    panels: Object.entries({ 'The paper’s model': worldEnds, 'With terminal values': worldGoesOn }).map(
      ([title, plan]) => ({
        title,
        x: monthAxis,
        y: { label: 'Units', range: [0, 4200] },
        marks: [
          bars({ y: plan.orders, name: 'Order' }),
          line({ y: plan.expectedDemand, name: 'Expected demand', color: 'black', dash: 'dot' }),
          line({ y: plan.expectedShortage, name: 'Expected backlog', color: 'red', markers: true }),
        ],
      }),
    ),
  }),
);
check('terminal values restore the last order', worldEnds.orders[5] === 0 && worldGoesOn.orders[5] > 2000);

// %% [markdown]
// The cure is to settle up at the horizon $T$. What is still owed must be bought, and what is left will save a
// purchase. So we add to Eq. (10)
//
// $$ \sum_\omega p^\omega \big( b\, S_T^\omega - v\, I_T^\omega \big), \qquad b = v = u. $$
//
// These **terminal values** are `terminalShortageCost` and `salvageValue`. `solve` and `algorithm2` leave them at zero,
// like the paper. `planOrders`, which we meet below, sets them for you unless you pass `ongoing: false`.
//
// ## Whole futures
//
// The second repair is `paths`. Draw next month from the model, feed that draw back in as if it had been observed, draw
// the month after, and so on. One such walk is a scenario. Many of them make a fan.

// %%
let state = 2019;
const surprise = () => sigma * normalQuantile((state = (state * 48271) % 2147483647) / 2147483647); // seeded
function walk(months: number) {
  let deviation = lastDeviation;
  return Array.from({ length: months }, () => regression(247) + (deviation = phi * deviation + surprise()));
}
const walks = Array.from({ length: 4000 }, () => walk(6));

const fan = forecast(fit, { ...ahead(6), paths: 20_000, levels: [0.5, 0.9] });

// %% tags=["hide-input"]
const future = [48, 49, 50, 51, 52, 53, 54];
const fromToday = (values: number[]) => [demand[47], ...values];
show(
  figure({
    title: 'Four walks, and the fan that thousands of them make',
    x: 'Month',
    y: 'Demand (units)',
    marks: [
      ...fan.intervals.map(({ level, lower, upper }) =>
        band({
          x: future,
          lower: fromToday(lower),
          upper: fromToday(upper),
          name: `${100 * level}% interval`,
          color: 'blue',
          opacity: 0.45 - level / 3,
        }),
      ),
      line({ x: demand.map((_, t) => t + 1).slice(24), y: demand.slice(24), name: 'History', color: 'black' }),
      ...walks
        .slice(0, 4)
        .map((path) => line({ x: future, y: fromToday(path), name: 'A walk', color: 'red', width: 1 })),
    ],
  }),
);

// %% [markdown]
// The fan widens, then levels off. A month $k$ steps ahead carries its own surprise and the fading traces of those
// before it, the $\psi$ weights of Section 2:
//
// $$ \mathrm{Var}(Y_{n+k} \mid \boldsymbol{H}_{n+1}) = \sigma^2 \big( 1 + \phi^2 + \dots + \phi^{2(k-1)} \big). $$
//
// This treats the estimates as the truth, though they rest on only 48 months. With `parameterUncertainty`, the walks
// first draw their parameters from the estimates' own distribution.

// %%
const traces = [0, 1, 2, 3, 4, 5].map((lag) => phi ** lag);
const monthSd = runningTotals(traces.map((psi) => psi ** 2)).map((total) => sigma * Math.sqrt(total));

const [trusting, doubting] = [false, true].map((parameterUncertainty) =>
  pathScenarios(fit, { ...ahead(6), paths: 20_000, seed: 1, parameterUncertainty }).map((path) => path.demand),
);
const sdByMonth = (paths: number[][]) => traces.map((_, t) => sd(paths.map((path) => path[t])));
check(
  'our walks and the library’s paths follow the formula',
  [walks, trusting].every((paths) => sdByMonth(paths).every((spread, t) => near(spread, monthSd[t], 0.04))),
);

// %% tags=["hide-input"]
const totalSd = (paths: number[][]) => sd(paths.map(sum));
show(
  table({
    title: 'The SD of future demand (units)',
    columns: ['', ...wholeColumns(...traces.map((_, t) => `Month ${t + 1}`), 'All six')],
    rows: [
      ['The formula', ...monthSd, null],
      ['Our walks', ...sdByMonth(walks), totalSd(walks)],
      ['pathScenarios', ...sdByMonth(trusting), totalSd(trusting)],
      ['…with parameter uncertainty', ...sdByMonth(doubting), totalSd(doubting)],
    ],
  }),
);
const firstWidening = sdByMonth(doubting)[0] / sdByMonth(trusting)[0] - 1;
const totalWidening = totalSd(doubting) / totalSd(trusting) - 1;
check('doubt widens the total more than the first month', totalWidening > firstWidening && firstWidening > 0);
show(prose`
  Doubt about the parameters widens next month by ${percent(firstWidening, 0)}, but the six-month total by
  ${percent(totalWidening, 0)}: a wrong level is wrong in the same direction every month. Neither allows for
  having chosen the wrong *model*. This one climbs back towards the four-year mean, though the picture suggests
  that the level has fallen. [Your own data](07-your-own-data.ipynb) averages several models for that reason.
`);

// %% [markdown]
// ## What independence costs
//
// Algorithm 2 uses the model's memory for the means, and then draws each month by itself. To see what that alone does,
// take whole paths and scramble them: month 1 from one path, month 2 from the next, and so on. Every month keeps its
// distribution exactly, and only the links between months are cut.

// %%
const scramble = (paths: Scenario[]) =>
  paths.map(({ probability, demand }, i) => ({
    probability,
    demand: demand.map((_, t) => paths[(i + t) % paths.length].demand[t]),
  }));

// %% tags=["hide-input"]
const totalsOf = (paths: Scenario[]) => paths.map((path) => sum(path.demand));
const totalBins = { range: [12_000, 20_000], bins: 40, scale: 'share' } as const;
show(
  figure({
    title: 'Scrambled months make the half-year look safer than it is',
    x: 'Total demand in six months (units)',
    y: { label: 'Share of scenarios', percent: true },
    height: 320,
    marks: [
      histogram({ values: totalsOf(halfYear), name: 'Whole paths', ...totalBins }),
      histogram({ values: totalsOf(scramble(halfYear)), name: 'Scrambled', ...totalBins }),
    ],
  }),
);

// %% [markdown]
// On a whole path, a surprise adds to its own month *and* to every later one, so its traces add up before they are
// squared. For the total $D_T$ of $T$ months,
//
// $$ \mathrm{Var}(D_T) = \sigma^2 \sum_{k=0}^{T-1} \big( 1 + \phi + \dots + \phi^k \big)^2, \quad \text{but scrambled,} \quad \sigma^2 \sum_{k=0}^{T-1} \big( 1 + \phi^2 + \dots + \phi^{2k} \big). $$
//
// Stock is a buffer against *total* demand, so a scrambled plan holds too little. How much does that cost? We need a
// case where the truth is known and the memory can be turned up. A ward uses 100 units a month, with surprises of SD
// 10. A unit costs 1 a month to hold and 9 to owe, so the best plan is short one month in ten.

// %%
const ward = (phi: number): ConditionedModel => ({
  family: 'normal',
  link: 'identity',
  coefficients: { intercept: 100 },
  ar: [phi],
  sigma: 10,
  history: { demand: [100], covariates: {} },
});
const wardCosts = { orderCost: 0, unitCost: 0, holdingCost: 1, shortageCost: 9 };

const phis = [0, 0.2, 0.4, 0.6, 0.8, 0.9];
const contests = phis.map((phi) => {
  const [seen, unseen] = [1, 2].map((seed) => pathScenarios(ward(phi), { horizon: 6, paths: 4000, seed }));
  const [whole, scrambled] = [seen, scramble(seen)].map((scenarios) => solveExact({ ...wardCosts, scenarios }));
  const price = (orders: number[]) => pricePlan({ ...wardCosts, scenarios: unseen }, orders);
  return { whole: price(whole.orders), scrambled: price(scrambled.orders), promised: scrambled.expectedCost };
});

// %% tags=["hide-input"]
check(
  'the two variances of the total are as written',
  near(totalSd(trusting), sigma * Math.hypot(...runningTotals(traces)), 0.03) &&
    near(sd(totalsOf(scramble(halfYear))), Math.hypot(...monthSd), 0.05),
);
const versusPhi = (name: string, y: number[], dash: 'solid' | 'dot' = 'solid') =>
  line({ x: phis, y, name, dash, markers: true });
const [wholePlans, scrambledPlans] = [contests.map(({ whole }) => whole), contests.map(({ scrambled }) => scrambled)];
const [costOf, riskOf] = [
  (plan: { expectedCost: number }) => plan.expectedCost,
  (plan: { serviceLevel: number }) => 1 - plan.serviceLevel,
];
const promises = contests.map(({ promised }) => promised);
show(
  panels({
    title: 'The stronger the memory, the more an independent plan costs, and the less it admits',
    panels: [
      {
        title: 'Cost on fresh futures',
        x: 'Memory ϕ',
        y: { label: 'Expected cost', zero: true },
        marks: [
          versusPhi('Plan from whole paths', wholePlans.map(costOf)),
          versusPhi('Plan from scrambled paths', scrambledPlans.map(costOf)),
          versusPhi('What the scrambled plan promised', promises, 'dot'),
        ],
      },
      {
        title: 'Months that end short',
        x: 'Memory ϕ',
        y: { label: 'Share of months', percent: true, zero: true },
        marks: [
          versusPhi('Plan from whole paths', wholePlans.map(riskOf)),
          versusPhi('Plan from scrambled paths', scrambledPlans.map(riskOf)),
        ],
      },
    ],
  }),
);
const strong = contests[phis.indexOf(0.8)];
check('without memory nothing is lost', near(costOf(contests[0].scrambled), costOf(contests[0].whole), 0.005));
show(prose`
  Without memory nothing is lost. At $\phi = 0.8$ the scrambled plan costs
  **${percent(costOf(strong.scrambled) / costOf(strong.whole) - 1, 0)} more** than the best one, and is short in
  ${percent(riskOf(strong.scrambled), 0)} of months, not ${percent(riskOf(strong.whole), 0)}. Worse is what it
  tells its owner: it promises a cost of ${rounded(strong.promised)} and delivers
  ${rounded(costOf(strong.scrambled))}.
`);

// %% [markdown]
// ## Judging a plan on fresh futures
//
// The lesson of that dotted line is general: never take a plan's word for its cost. Back at the pharmacy, we give all
// five plans terminal values, and run them through the same 2000 futures that none of them has seen.

// %%
const fresh = { ...ongoing, scenarios: pathScenarios(fit, { ...ahead(3), paths: 2000, seed: 99 }) };
const candidates = readings(ongoing);

function live(orders: number[], path: number[]) {
  const net = runningTotals(orders.map((order, t) => order - path[t]));
  const buying = sum(orders.map((order) => (order > 0 ? costs.orderCost : 0) + costs.unitCost * order));
  const keeping = sum(net.map((units) => (units > 0 ? costs.holdingCost * units : -costs.shortageCost * units)));
  return {
    cost: buying + keeping - costs.unitCost * net[2], // the last term settles up
    late: sum(net.map((units, t) => Math.min(path[t], Math.max(0, -units)))), // units that had to wait
    goodMonths: net.filter((units) => units >= 0).length,
  };
}
const lives = candidates.map(({ orders }) => fresh.scenarios.map((path) => live(orders, path.demand)));
const costsOf = lives.map((runs) => runs.map(({ cost }) => cost));

// %% tags=["hide-input"]
show(
  figure({
    title: 'What each plan costs: the mean, and the middle 90% of futures (“published” is our inference)',
    x: 'Cost of the quarter ($)',
    y: 'Method',
    height: 320,
    marks: candidates.flatMap(({ name, expectedCost }, i) => [
      line({ x: [0.05, 0.95].map((p) => quantile(costsOf[i], p)), y: [name, name], color: 'sky', width: 8 }),
      points({ x: [mean(costsOf[i])], y: [name], name: 'Mean on fresh futures', color: 'black', size: 10 }),
      points({ x: [expectedCost], y: [name], name: 'What it promised', color: 'red', symbol: 'x', size: 9 }),
    ]),
  }),
);

// %% [markdown]
// With $N$ independent futures, the mean cost has a **standard error** of $\mathrm{SD} / \sqrt{N}$. Two more figures
// say how patients fare, and they are easily confused:
//
// $$ \text{service level} = \frac{\text{months that end with nothing owed}}{\text{all months}}, \qquad \text{fill rate} = \frac{\text{units handed over at once}}{\text{all units demanded}}. $$

// %%
const allDemand = sum(fresh.scenarios.map((path) => sum(path.demand)));
const verdicts = candidates.map(({ name, orders }, i) => {
  const priced = pricePlan(fresh, orders);
  check('the cost is ours', near(priced.expectedCost, mean(costsOf[i])));
  check('so is its error', near(priced.standardError, sd(costsOf[i]) / Math.sqrt(2000), 1e-3));
  check('and the service level', near(priced.serviceLevel, mean(lives[i].map((run) => run.goodMonths)) / 3));
  check('and the fill rate', near(priced.fillRate, 1 - sum(lives[i].map((run) => run.late)) / allDemand));
  return { name, ...priced };
});

// %% tags=["hide-input"]
const extras = costsOf.map((own) => own.map((cost, j) => cost - costsOf[4][j]));
const errorOf = (values: number[]) => sd(values) / Math.sqrt(values.length);
show(
  table({
    title: 'Five plans on the same fresh futures',
    columns: [
      'Method',
      ...wholeColumns('Cost ($)', 'Its error'),
      ...['More than paths ($)', 'Its error'].map((label) => ({ label, digits: 1 })),
      ...percentColumns('Service level', 'Fill rate'),
    ],
    rows: verdicts.map(({ name, expectedCost, standardError, serviceLevel, fillRate }, i) => [
      name,
      expectedCost,
      standardError,
      ...(i < 4 ? [mean(extras[i]), errorOf(extras[i])] : [null, null]),
      serviceLevel,
      fillRate,
    ]),
    note: inferred,
  }),
);
check(
  'the low cases promise the least and cost the most',
  [0, 2].every((low) =>
    [1, 3, 4].every(
      (i) => costOf(candidates[low]) < costOf(candidates[i]) && costOf(verdicts[low]) > costOf(verdicts[i]),
    ),
  ),
);
check(
  'paths is the cheapest',
  extras.slice(0, 4).every((extra) => mean(extra) > 0),
);
check(
  'the high cases are within 1% of it',
  mean(extras[1]) < 0.01 * mean(costsOf[4]) && mean(extras[3]) < 0.01 * mean(costsOf[4]),
);
show(prose`
  Three things stand out. The low cases promise the least and cost the most. The high cases come within 1% of
  \`paths\`, because this drug is so cheap to hold that too much stock hardly hurts (Exercise 2 changes that). And a fill
  rate flatters: the first plan ends only ${percent(verdicts[0].serviceLevel, 0)} of months with nothing owed, yet
  hands over ${percent(verdicts[0].fillRate, 0)} of units at once.

  Note too that a *difference* between two plans can be far more precise than either cost. Both meet the same futures,
  so most of the luck cancels.
`);

// %% [markdown]
// `planOrders` is the everyday route. It draws paths, sets terminal values, solves, and prices the plan on fresh paths.

// %%
const plan = await planOrders(fit, { ...ahead(3), ...costs, seed: 1 });
show([orderTable(plan.outOfSample, { forecast: plan.forecast }), costTable(plan)]);

// %% [markdown]
// ## Were there enough scenarios?
//
// A plan is optimal for its *sample* of futures, and so it is partly fitted to that sample's luck. Here is the ward,
// with $\phi = 0.6$, planned from samples of several sizes, many times over.

// %%
const wardProblem = (paths: number, seed: number) => ({
  ...wardCosts,
  scenarios: pathScenarios(ward(0.6), { horizon: 6, paths, seed }),
});

// %% tags=["hide-input"]
const truth = wardProblem(10_000, 0);
const sampleSizes = [5, 10, 20, 50, 200];
const trials = sampleSizes.map((paths) => Array.from({ length: 200 }, (_, i) => solveExact(wardProblem(paths, i + 1))));
const claimed = trials.map((plans) => mean(plans.map(costOf)));
const delivered = trials.map((plans) => mean(plans.slice(0, 20).map(({ orders }) => costOf(pricePlan(truth, orders)))));
show(
  figure({
    title: 'A small sample promises less than is possible, and delivers worse',
    x: 'Paths in the sample',
    y: 'Cost, averaged over samples',
    height: 340,
    marks: [
      line({ x: sampleSizes.map(String), y: delivered, name: 'The plan’s cost on fresh futures', markers: true }),
      line({ x: sampleSizes.map(String), y: claimed, name: 'The sample’s own optimum', markers: true }),
      referenceLine({ y: solveExact(truth).expectedCost }),
    ],
  }),
);

// %% [markdown]
// The true optimum $z^*$ (the dashed line, estimated from 10,000 paths) is squeezed between the curves. No plan
// can beat it, and on average a sample's own optimum $z_N$ is below it. Mak, Morton and Wood (1999) turn that into a
// test of any plan $\hat{Q}$. Draw a fresh batch of $N$ paths, price the plan on it, and subtract the batch's optimum:
//
// $$ G = \mathrm{cost}_N(\hat{Q}) - z_N, \qquad \mathrm{E}(G) \;\ge\; \mathrm{cost}(\hat{Q}) - z^*. $$
//
// The right side is the plan's **sampling gap**. Over 20 batches, the mean of $G$ plus 1.729 standard errors (Student's
// $t$) bounds it from above with 95% confidence.

// %%
const hasty = solveExact(wardProblem(20, 1));
const gaps = Array.from({ length: 20 }, (_, batch) => {
  const problem = wardProblem(1000, 100 + batch);
  return pricePlan(problem, hasty.orders).expectedCost - solveExact(problem).expectedCost;
});
const boundByHand = mean(gaps) + (1.729 * sd(gaps)) / Math.sqrt(20);

const test = { ...wardCosts, horizon: 6, paths: 1000, batches: 20, seed: 7 };
const hastyGap = await samplingGap(ward(0.6), { ...test, orders: hasty.orders });
const carefulGap = await samplingGap(ward(0.6), { ...test, orders: solveExact(wardProblem(2000, 1)).orders });

// %% tags=["hide-input"]
checkQuoted('1.729', (hastyGap.upperBound - hastyGap.gap) / hastyGap.standardError);
check(
  'the library’s gap is ours, within sampling error',
  Math.abs(hastyGap.gap - mean(gaps)) < 4 * hastyGap.standardError,
);
show(prose`
  A plan from 20 paths is within ${rounded(boundByHand, 1)} of the best by our batches, and within
  ${rounded(hastyGap.upperBound, 1)} by those of \`samplingGap\`: that is
  ${percent(hastyGap.upperBound / hastyGap.expectedCost)} of its cost. A plan from 2000 paths, the default, is
  within **${percent(carefulGap.upperBound / carefulGap.expectedCost, 2)}**. This speaks only of sampling. If
  the model is wrong, no number of paths will show it; that takes a [backtest](07-your-own-data.ipynb).
`);

// %% [markdown]
// ## Exercises

// %% [markdown] tags=["exercise"]
// ### 1. When does the last order come back?
//
// Without terminal values, how high must the shortage cost be before month 3 orders anything? Reason about one unit
// that is sure to be demanded, then test your answer on the `paths` method.

// %% [markdown] tags=["solution"]
// Buying that unit costs $u$ and saves one month of $s$, so it cannot pay until $s$ passes $u = 0.60$. Soon after that
// the order returns, but the plan still runs short on purpose. It is a newsvendor who loses $s - u$ on a unit too few
// and $u + h$ on a unit too many.

// %% tags=["solution"]
{
  const plans = [0.59, 0.65, 1.2].map((shortageCost) => ({
    shortageCost,
    ...solveExact({ ...costs, shortageCost, scenarios: fresh.scenarios }),
  }));
  check('the order returns between 0.59 and 0.65', plans[0].orders[2] === 0 && plans[1].orders[2] > 0);
  show(
    table({
      title: 'Orders (units) without terminal values',
      columns: ['Shortage cost ($)', ...monthColumns, ...percentColumns('Risk of ending short')],
      rows: plans.map(({ shortageCost, orders, shortageProbability }) => [
        shortageCost,
        ...orders,
        shortageProbability[2],
      ]),
    }),
  );
}

// %% [markdown] tags=["exercise"]
// ### 2. A drug that is dear to hold
//
// The high case did well above. Suppose that the drug must be frozen, and that holding costs as much as owing, 0.33.
// Which plans suffer? Price all five on the fresh futures again.

// %% tags=["solution"]
{
  const frozen = { ...ongoing, holdingCost: 0.33 };
  const priced = readings(frozen).map(({ name, orders }) => ({ name, ...pricePlan({ ...fresh, ...frozen }, orders) }));
  const excess = priced.map(({ expectedCost }) => expectedCost / priced[4].expectedCost - 1);
  show(
    table({
      title: 'When holding costs as much as owing',
      columns: ['Method', ...wholeColumns('Cost ($)'), ...percentColumns('More than paths')],
      rows: priced.map(({ name, expectedCost }, i) => [name, expectedCost, excess[i]]),
      note: inferred,
    }),
  );
  check('both cases suffer', Math.min(...excess.slice(0, 4)) > 0.05);
  show(prose`
    Now both cases cost at least ${percent(Math.min(...excess.slice(0, 4)))} too much. A fixed percentile
    builds in a margin whatever the costs are. With \`paths\`, the costs choose the margin.
  `);
}

// %% [markdown] tags=["exercise"]
// ### 3. Negative memory
//
// Patients who collect two months' supply at once make a busy month lead to a quiet one. With $\phi = -0.6$ at the
// ward, does the scrambled plan hold too much stock or too little?

// %% tags=["solution"]
{
  const [seen, unseen] = [1, 2].map((seed) => pathScenarios(ward(-0.6), { horizon: 6, paths: 4000, seed }));
  const [whole, scrambled] = [seen, scramble(seen)].map((scenarios) =>
    pricePlan({ ...wardCosts, scenarios: unseen }, solveExact({ ...wardCosts, scenarios }).orders),
  );
  check('it holds too much', mean(scrambled.expectedStock) > mean(whole.expectedStock));
  show(prose`
    Too much: ${rounded(mean(scrambled.expectedStock))} units on average against
    ${rounded(mean(whole.expectedStock))}, at ${percent(costOf(scrambled) / costOf(whole) - 1, 0)} more cost.
    Surprises now partly cancel, so total demand is *steadier* than independent months would make it.
  `);
}

// %% [markdown] tags=["exercise"]
// ### 4. Does doubt pay?
//
// Give the ward ($\phi = 0.6$) only 18 months of history. Fit GARMA(1,0), plan with and without `parameterUncertainty`,
// and price both plans on futures from the *true* model. Repeat for 100 histories. Which plan is cheaper?

// %% tags=["solution"]
{
  const results = Array.from({ length: 100 }, (_, seed) => {
    const history = { demand: simulateGarma(ward(0.6), { length: 18, seed }).demand, covariates: {} };
    const fitted = fitGarma({ ...history, order: [1, 0], family: 'normal', link: 'identity' });
    const real = pathScenarios({ ...ward(0.6), history }, { horizon: 6, paths: 300, seed: 1000 + seed });
    return [false, true].map((parameterUncertainty) => {
      const scenarios = pathScenarios(fitted, { horizon: 6, paths: 300, seed, parameterUncertainty });
      return pricePlan({ ...wardCosts, scenarios: real }, solveExact({ ...wardCosts, scenarios }).orders);
    });
  });
  const savings = results.map(([sure, unsure]) => costOf(sure) - costOf(unsure));
  const [sureRisk, unsureRisk] = [0, 1].map((k) => mean(results.map((pair) => riskOf(pair[k]))));
  check('doubt pays, but does not reach the aim', mean(savings) > 2 * errorOf(savings) && unsureRisk > 0.1);
  show(prose`
    The doubting plan saves ${rounded(mean(savings))} on average (standard error ${rounded(errorOf(savings))}),
    out of ${rounded(mean(results.map(([sure]) => costOf(sure))))}. It is short in ${percent(unsureRisk, 0)} of
    months against ${percent(sureRisk, 0)}. Both miss the aim of one in ten, for a short history tends to
    understate memory.
  `);
}
