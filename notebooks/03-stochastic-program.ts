// %% [markdown]
// # 3. The stochastic program
//
// Orders must be agreed before demand is known. This lesson follows Section 3 of the paper from a tree of possible
// futures to the best plan, which we find in three ways, and then asks what the trouble was worth.
//
// **By the end you can**
//
// - write the two-stage program of Eqs. (10)–(11) for a scenario tree, and solve it;
// - derive a cut of the recourse function, and follow the L-shaped method as its bounds close;
// - explain why a dynamic program solves the same problem with no branching at all;
// - turn simulated demand into scenarios, and say what clustering and coupling each change;
// - measure what allowing for uncertainty is worth: VSS, EVPI, and the paper's Δ and MAD.
//
// The folded cell holds the imports and a few helpers: `sum`, `runningTotals`, `grid` for evenly spaced numbers,
// `cheapest` for the best item of a list, and `agree` to compare numbers up to rounding.

// %% tags=["hide-input"]
import {
  clusterDemand,
  exportModel,
  mean,
  pathScenarios,
  percentileScenarios,
  planValue,
  pricePlan,
  recourse,
  reduceScenarios,
  rollingHorizon,
  simulateGarma,
  solve,
  solveExact,
  type GarmaModel,
  type Scenario,
} from 'garma-lotsize';
import { check, checkQuoted, prose, show } from 'garma-lotsize/notebook';
import {
  bars,
  figure,
  formatNumber,
  histogram,
  line,
  panels,
  points,
  referenceLine,
  table,
} from 'garma-lotsize/report';

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
const runningTotals = (values: number[]) => values.map((_, t) => sum(values.slice(0, t + 1)));
const grid = (last: number, step: number) => Array.from({ length: last / step + 1 }, (_, i) => i * step);
const agree = (a: number, b: number) => Math.abs(a - b) <= 1e-7 * Math.max(1, Math.abs(b));
const percent = (share: number) => formatNumber(share, { style: 'percent', digits: 1 });
function cheapest<Item>(items: Item[], cost: (item: Item) => number): Item {
  const costs = items.map(cost);
  return items[costs.indexOf(costs.reduce((a, b) => Math.min(a, b)))];
}

// %% [markdown]
// ## A tree of futures
//
// A clinic plans three months of one drug. Each month is quiet (60 units) or busy (140). The first is a coin toss, and
// each later month repeats the one before with probability 0.7. An order costs $o = 120$ and a unit $u = 2$. At the end
// of a month, a unit in stock costs $h = 1$ and a unit owed costs $s = 6$.

// %%
const [o, u, h, s] = [120, 2, 1, 6];
const costs = { orderCost: o, unitCost: u, holdingCost: h, shortageCost: s };

function growTree(months: number, repeat: number): Scenario[] {
  if (months === 0) return [{ probability: 1, demand: [] }];
  return growTree(months - 1, repeat).flatMap(({ probability, demand }) =>
    [60, 140].map((units) => {
      const chance = months === 1 ? 0.5 : units === demand[months - 2] ? repeat : 1 - repeat;
      return { probability: probability * chance, demand: [...demand, units] };
    }),
  );
}
const scenarios = growTree(3, 0.7);
const clinic = { ...costs, scenarios };

// %% tags=["hide-input"]
const heightOf = (demand: number[]) => sum(demand.map((units, t) => (units > 100 ? 2 : -2) / 2 ** t));
const nodes = [1, 2, 3].flatMap((months) => growTree(months, 0.7));
show(
  figure({
    title: 'Eight scenarios: each is one walk from today to a leaf',
    x: { label: 'Month', step: 1, range: [-0.2, 3.4] },
    y: { label: 'Branch', hidden: true, range: [-4, 4.4] },
    height: 440,
    marks: [
      ...nodes.map(({ probability, demand }) =>
        line({
          x: [demand.length - 1, demand.length],
          y: [heightOf(demand.slice(0, -1)), heightOf(demand)],
          color: 'grey',
          width: 0.5 + 10 * probability,
        }),
      ),
      points({ x: [0], y: [0], labels: ['Order'], color: 'black', symbol: 'square', size: 13 }),
      ...[60, 140].map((units) => {
        const own = nodes.filter(({ demand }) => demand[demand.length - 1] === units);
        return points({
          x: own.map(({ demand }) => demand.length),
          y: own.map(({ demand }) => heightOf(demand)),
          labels: own.map(({ probability }) => `p = ${probability.toFixed(3)}`),
          name: `${units > 100 ? 'Busy' : 'Quiet'} month: ${units} units`,
          size: 12,
        });
      }),
    ],
  }),
);

// %% [markdown]
// The tree branches three times, but there is only one moment of decision, the square: all three orders are fixed
// today. That is what makes the program *two-stage*. It suits a hospital that must put its purchases out to tender.
//
// | The paper | Meaning | In the library |
// | --- | --- | --- |
// | $\Omega$, $y_t^\omega$, $p^\omega$ | The scenarios, their demand and probability | `scenarios`, with `demand` and `probability` |
// | $o_t$, $u_t$, $h_t$, $s_t$ | The four costs | `orderCost`, `unitCost`, `holdingCost`, `shortageCost` |
// | $C_t$ | The limit on an order: in units in Eq. (11), in money in Eq. (12) | `capacity`, `budget` |
// | $Z_t$, $Q_t$ | First stage: whether to order, and how much | `plan.placed`, `plan.orders` |
// | $I_t^\omega$, $S_t^\omega$ | Second stage: stock and backlog | `stock` and `shortage` of `plan.outcomes[ω]` |
// | $\mathrm{E}(\mathrm{TC})$ | Expected total cost | `plan.expectedCost` |
// | $\gamma_2$ | The recourse function | `recourse(problem, orders)` |
// | $\Delta$, MAD | What ignoring uncertainty costs | `delta` and `mad` of `rollingHorizon` |
//
// ## 3.1 The program
//
// Try the obvious plan: order the mean demand, 100 units, every month.

// %% tags=["hide-input"]
const monthAxis = { label: 'Month', step: 1 };
show(
  figure({
    title: 'One plan, eight outcomes: thicker lines are likelier',
    x: monthAxis,
    y: 'Stock (+) or backlog (−), in units',
    height: 340,
    marks: [
      ...scenarios.map(({ probability, demand }) =>
        line({
          x: [0, 1, 2, 3],
          y: [0, ...runningTotals(demand.map((units) => 100 - units))],
          color: 'blue',
          width: 16 * probability,
          opacity: 0.6,
        }),
      ),
      referenceLine({ y: 0 }),
    ],
  }),
);

// %% [markdown]
// Each line is a scenario's *net stock*. Above zero it is stock $I_t^\omega$ and costs $h$ a unit; below zero it is
// backlog $S_t^\omega$ and costs $s$. A cost with a corner is not linear, but it becomes so once the two sides are
// separate variables:
//
// $$ \min \; \sum_{t=1}^{T} \big( o_t Z_t + u_t Q_t \big) + \sum_{\omega \in \Omega} p^\omega \sum_{t=1}^{T} \big( h_t I_t^\omega + s_t S_t^\omega \big) \tag{10} $$
//
// $$ Q_t + (I_{t-1}^\omega - S_{t-1}^\omega) - (I_t^\omega - S_t^\omega) = y_t^\omega, \qquad Q_t \le C_t Z_t, \tag{11} $$
//
// with $Z_t \in \{0, 1\}$ and $Q$, $I$, $S \ge 0$. Nothing forbids stock and backlog at once, but no optimum pays for
// both. Our example is small enough to try every plan in steps of 20 units.

// %%
const firstStage = (orders: number[]) => sum(orders.map((order) => (order > 0 ? o : 0) + u * order));
const monthCost = (net: number) => (net > 0 ? h * net : -s * net);
const netStock = (orders: number[], demand: number[]) => runningTotals(orders.map((order, t) => order - demand[t]));
const secondStage = (orders: number[]) =>
  sum(scenarios.map(({ probability, demand }) => probability * sum(netStock(orders, demand).map(monthCost))));
const totalCost = (orders: number[]) => firstStage(orders) + secondStage(orders);

const sizes = grid(420, 20);
const allPlans = sizes.flatMap((first) => sizes.flatMap((second) => sizes.map((third) => [first, second, third])));
const bestByTrial = cheapest(allPlans, totalCost);

// %% [markdown]
// The solver `milp` writes Eqs. (10)–(11) out, one balance row for each month of each scenario, and hands them to GLPK
// (through glpk.js). This is called the **extensive form**.

// %%
const milpPlan = await solve(clinic, { solver: 'milp' });
check('GLPK finds the plan that trial found', agree(milpPlan.expectedCost, totalCost(bestByTrial)));

// %% tags=["hide-input"]
check(
  'it orders 140 twice',
  bestByTrial.join() === '140,140,0' && milpPlan.orders.map(Math.round).join() === '140,140,0',
);
show(prose`
  GLPK agrees with the best of our ${allPlans.length} trials: order **${bestByTrial.join(', ')}**, at an
  expected cost of ${milpPlan.expectedCost}. Ordering the mean costs ${totalCost([100, 100, 100])}. Here is the
  model as a solver reads it, cut down to two months and two scenarios. \`I_2_1\` is the stock of month 2 in
  scenario 1.
`);

// %%
const allQuietOrAllBusy = [60, 140].map((units) => ({ probability: 0.5, demand: [units, units] }));
console.log(exportModel({ ...costs, scenarios: allQuietOrAllBusy }, { plain: true }).trim());

// %% [markdown]
// We set no limit $C_t$, so the library took the most that could ever be needed. If you write such a model yourself,
// resist a huge number there. A solver accepts $Z_t = 0.000001$ as zero, and under a huge $C_t$ that buys a real order
// without its fixed cost.
//
// ### The recourse function and its cuts
//
// The extensive form grows with every scenario, although the decisions are still only three orders. So let us fold the
// whole second stage into one function of the orders, the **recourse function** $\gamma_2$. It is our `secondStage`. To
// draw it, allow a single order, in month 1.

// %% tags=["hide-input"]
const orderAxis = 'Order in month 1 (units)';
const touching = [30, 160, 380];
const gamma = (order: number) => recourse(clinic, [order, 0, 0]);
show(
  figure({
    title: 'The recourse function is convex and piecewise linear, so every tangent lies below it',
    x: orderAxis,
    y: { label: 'Expected holding and shortage cost', range: [0, 3800] },
    marks: [
      line({ x: sizes, y: sizes.map((order) => gamma(order).value), name: 'γ₂', color: 'black', width: 3 }),
      ...touching.flatMap((at) => {
        const { value, slopes } = gamma(at);
        const name = `Cut at ${at}`;
        return [
          line({ x: [0, 420], y: [0, 420].map((order) => value + slopes[0] * (order - at)), name, dash: 'dash' }),
          points({ x: [at], y: [value], name, size: 10 }),
        ];
      }),
    ],
  }),
);

// %% [markdown]
// A tangent is called a **cut**, and duality gives it. Write $X_t = Q_1 + \dots + Q_t$ for all that has been ordered,
// and $D_t^\omega$ for all that has been demanded. Month $t$ of scenario $\omega$ is then a tiny linear program:
//
// $$ \min_{I, S \ge 0} \big\{ h I + s S : S - I = D_t^\omega - X_t \big\} \;=\; \max_{-h \le \pi \le s} \pi\, (D_t^\omega - X_t). $$
//
// (These are the paper's Eqs. (13)–(15). It prints two multipliers, but one balance row has one.) The best $\pi$ is $s$
// when the scenario is short and $-h$ when it is not. Find those multipliers at a trial plan and freeze them. They stay
// *feasible* for any other plan, so for all orders
//
// $$ \gamma_2(Q) \;\ge\; \sum_\omega p^\omega \sum_t \pi_t^\omega\, (D_t^\omega - X_t), $$
//
// with equality at the trial plan. The right side is linear in the orders. That is the cut.

// %%
function cutAt(trial: number) {
  let [intercept, slope] = [0, 0];
  for (const { probability, demand } of scenarios) {
    for (const needed of runningTotals(demand)) {
      const pi = needed > trial ? s : -h;
      intercept += probability * pi * needed;
      slope -= probability * pi;
    }
  }
  return (order: number) => intercept + slope * order;
}
const library = recourse(clinic, [160, 0, 0]);
check('our cut touches γ₂', agree(cutAt(160)(160), library.value));
check('it has the library’s slope', agree(cutAt(160)(161) - cutAt(160)(160), library.slopes[0]));

// %% [markdown]
// ### The L-shaped method
//
// We need not know all of $\gamma_2$, only its shape near the optimum. So pretend that it is the highest of the cuts
// found so far, order what would then be best, and cut again there. We still allow only the one order.

// %%
const amounts = grid(420, 5); // the orders to choose among
const cuts = [cutAt(0)];
const rounds: { estimate: number[]; order: number; lower: number; upper: number }[] = [];
for (let lower = -Infinity, upper = totalCost([0, 0, 0]); upper - lower > 1e-6;) {
  const estimate = (order: number) => firstStage([order]) + Math.max(...cuts.map((cut) => cut(order)));
  const order = cheapest(amounts, estimate);
  lower = estimate(order);
  upper = Math.min(upper, totalCost([order, 0, 0]));
  rounds.push({ estimate: amounts.map(estimate), order, lower, upper });
  cuts.push(cutAt(order));
}

// %% tags=["hide-input"]
const trueCosts = amounts.map((order) => totalCost([order, 0, 0]));
const lastRound = rounds[rounds.length - 1];
check('the cuts find the best single order', agree(lastRound.upper, Math.min(...trueCosts)));
show(
  panels({
    title: 'Each cut lifts the estimate where the last proposal was, until the two meet',
    height: 560,
    panels: [1, 2, 3, rounds.length - 1].map((i) => ({
      title: `${i + 1} cuts: optimum in [${rounds[i].lower.toFixed(0)}, ${rounds[i].upper.toFixed(0)}]`,
      x: orderAxis,
      y: { label: 'Total cost', range: [300, 2600] },
      marks: [
        line({ x: amounts, y: trueCosts, name: 'True cost', color: 'black' }),
        line({ x: amounts, y: rounds[i].estimate, name: 'Estimate from the cuts', color: 'blue', dash: 'dash' }),
        points({ x: [rounds[i].order], y: [rounds[i].lower], name: 'Proposal', color: 'red', size: 10 }),
      ],
    })),
  }),
);
check('one order is a little dearer than two', lastRound.upper > milpPlan.expectedCost);
show(prose`
  The best single order is ${lastRound.order} units, proved with only ${rounds.length} cuts. It costs
  ${lastRound.upper}, a little more than the ${milpPlan.expectedCost} of ordering twice.
`);

// %% [markdown]
// The search for the lowest estimate is the **master problem**, the paper's Eq. (12). With all three orders free, it is
// a small mixed-integer program in which one variable $\theta$ stands in for $\gamma_2$:
//
// $$ \min \; \sum_t (o_t Z_t + u_t Q_t) + \theta \quad \text{subject to} \quad Q_t \le C_t Z_t, \quad \theta \ge \text{every cut so far}. $$
//
// Cuts never overstate, so its optimum is a **lower bound**. Every proposal is a real plan, so the best true cost so
// far is an **upper bound**. When they meet, the plan is proved optimal. One may also keep a separate $\theta$, with
// its own cuts, for each scenario or each period. The master grows faster, but learns more from each round.

// %%
const single = await solve(clinic, { solver: 'l-shaped', cuts: 'single' });
const byScenario = await solve(clinic, { solver: 'l-shaped', cuts: 'multi' });
const byPeriod = await solve(clinic, { solver: 'l-shaped', cuts: 'period' });

// %% tags=["hide-input"]
const decomposed = { 'One cut a round': single, 'One for each scenario': byScenario, 'One for each period': byPeriod };
check(
  'all three reach the optimum',
  Object.values(decomposed).every((plan) => agree(plan.expectedCost, milpPlan.expectedCost)),
);
show(
  panels({
    title: 'The bounds close on the optimum (the first lower bound is far below the frame)',
    columns: 3,
    height: 360,
    panels: Object.entries(decomposed).map(([title, { iterations }]) => ({
      title,
      x: { label: 'Round', step: 2, range: [0.5, single.iterations!.length + 0.5] },
      y: { label: 'Expected cost', range: [0, 3800] },
      marks: [
        line({ y: iterations!.map(({ upperBound }) => upperBound), name: 'Upper bound', markers: true }),
        line({ y: iterations!.map(({ lowerBound }) => lowerBound), name: 'Lower bound', markers: true }),
      ],
    })),
  }),
);

// %% [markdown]
// ### A dynamic program that needs no solver
//
// Both methods branch on the $Z_t$, which gets slow as the horizon grows. But look again at the tiny linear program:
// month $t$'s cost depends on the orders only through *one number*, their total $X_t$. Call its expected value
// $f_t(X_t)$. Then we can work month by month, as Wagner and Whitin did in [the opening
// lesson](00-newsvendor-to-stochastic-program.ipynb), keeping the cheapest way to reach each total.

// %%
const f = (t: number, total: number) =>
  sum(scenarios.map(({ probability, demand }) => probability * monthCost(total - runningTotals(demand)[t])));

// leastCost[t][i]: the least cost of the first t months, among plans that order amounts[i] in all.
const leastCost = [amounts.map((total) => (total === 0 ? 0 : Infinity))];
for (let t = 0; t < 3; t++) {
  const ways = (i: number) =>
    leastCost[t].slice(0, i + 1).map((cost, j) => cost + firstStage([amounts[i] - amounts[j]]));
  leastCost.push(amounts.map((total, i) => f(t, total) + Math.min(...ways(i))));
}
const optimum = Math.min(...leastCost[3]);

// %% tags=["hide-input"]
const totalAxis = 'Total ordered so far, X (units)';
show(
  panels({
    title: 'The lowest point of the last curve is the optimum',
    panels: [
      {
        title: 'f: what one month costs',
        x: totalAxis,
        y: 'Expected cost',
        marks: [0, 1, 2].map((t) => line({ x: sizes, y: sizes.map((total) => f(t, total)), name: `Month ${t + 1}` })),
      },
      {
        title: 'V: the least cost up to that month',
        x: totalAxis,
        y: { label: 'Expected cost', zero: true },
        marks: [
          ...[1, 2, 3].map((t) => line({ x: amounts, y: leastCost[t], name: `Month ${t}` })),
          points({ x: [amounts[leastCost[3].indexOf(optimum)]], y: [optimum], color: 'black', size: 10 }),
        ],
      },
    ],
  }),
);

// %% [markdown]
// To stand at a total $X$ after month $t$, either we stood there already, or we came from below and paid for an order:
//
// $$ V_t(X) = f_t(X) + \min\Big\{ V_{t-1}(X),\; \min_{q > 0} \big[ o_t + u_t\, q + V_{t-1}(X - q) \big] \Big\}. $$
//
// We used a grid of 5 units. The library's solver `exact` needs none: sums and minima of piecewise-linear functions are
// piecewise linear, so it carries the corners of each $V_t$. It is not in the paper, and `solve` picks it whenever it
// applies. More scenarios only add corners, so it takes in its stride a problem that is far beyond the extensive form.

// %%
const exactPlan = await solve(clinic);
check('all the methods agree', agree(exactPlan.expectedCost, optimum) && agree(optimum, milpPlan.expectedCost));

const model: GarmaModel = {
  family: 'normal',
  link: 'identity',
  coefficients: { intercept: 100 },
  ar: [0.6],
  sigma: 20,
};
const today = { ...model, history: { demand: [100], covariates: {} } };
const longPlan = await solve({ ...costs, scenarios: pathScenarios(today, { horizon: 52, paths: 2000, seed: 1 }) });

// %% tags=["hide-input"]
show(prose`
  That was 52 periods and 2000 scenarios, or ${formatNumber(52 * 2000, { style: 'grouped', digits: 0 })} balance
  rows. The solver was *${longPlan.solver}*, the status is *${longPlan.status}*, and the plan places
  ${sum(longPlan.placed)} orders.
`);

// %% [markdown]
// ## 3.2 Where scenarios come from
//
// Real demand is not just quiet or busy. From here on the clinic's demand follows the GARMA(1,0) `model` of the last
// cell, with a mean of 100. The paper simulates 1000 demands for a month, and groups them into clusters. Each cluster
// becomes a node of the tree: its mean is the demand, and its share of the draws is the probability.

// %%
const series = simulateGarma(model, { length: 10_000, seed: 1 }).demand.map((units) => Math.max(0, units));
const stretches = grid(9990, 10).map((from) => series.slice(from + 7, from + 10)); // 1000 runs of three months
const draws = stretches.map((months) => months[0]);

// k-means: give each draw to its nearest centre, move each centre to the mean of its draws, and repeat.
const nearest = (centres: number[], units: number) => cheapest(centres, (centre) => Math.abs(centre - units));
let centres = draws.slice(0, 6).sort((a, b) => a - b);
let groups: number[][] = [];
for (let round = 0; round < 40; round++) {
  const homes = draws.map((units) => nearest(centres, units));
  groups = centres.map((centre) => draws.filter((_, i) => homes[i] === centre));
  centres = groups.map(mean);
}

// %% tags=["hide-input"]
show(
  panels({
    title: 'A thousand draws become six nodes',
    panels: [
      {
        title: 'The draws, coloured by cluster',
        x: { label: 'Demand (units)', range: [10, 190] },
        y: 'Draws',
        marks: groups.map((values) => histogram({ values, range: [10, 190], bins: 45, opacity: 0.8 })),
      },
      {
        title: 'The nodes',
        x: { label: 'Demand (units)', range: [10, 190] },
        y: 'Probability',
        marks: centres.map((centre, j) => bars({ x: [centre], y: [groups[j].length / draws.length], width: 4 })),
      },
    ],
    stacked: true,
  }),
);

// %% [markdown]
// A good clustering moves the draws as little as possible. With $c(y)$ the centre that draw $y$ is given to, the loss
// is
//
// $$ W = \frac{1}{N} \sum_{i=1}^{N} \big( y_i - c(y_i) \big)^2. $$
//
// The paper names two methods. **k-means** is our loop: it lowers $W$ at each step, but can stall short of the best.
// **Ward's method** starts with every draw alone, and keeps merging the two clusters whose union adds least to $W$. On
// a line, clusters are intervals, so the **optimal** ones can also be found exactly.

// %%
const methods = ['k-means', 'ward', 'optimal'] as const;
const average = mean(draws);
function varianceLost(count: number, method: (typeof methods)[number]) {
  const clusters = clusterDemand(draws, { count, method, seed: 1 });
  const kept = sum(clusters.centres.map((centre, j) => clusters.probabilities[j] * (centre - average) ** 2));
  return 1 - kept / mean(draws.map((units) => (units - average) ** 2)); // W, as a share of the variance
}
const losses = [3, 6, 20, 100].map((count) => [count, ...methods.map((method) => varianceLost(count, method))]);

// %% tags=["hide-input"]
show(
  table({
    title: 'The share of the draws’ variance that clustering loses',
    columns: [
      'Nodes',
      ...['k-means', 'Ward', 'Optimal'].map((label) => ({ label, style: 'percent' as const, digits: 3 })),
    ],
    rows: losses,
  }),
);
check(
  'optimal is never beaten',
  losses.every(([, kMeans, ward, best]) => best <= Math.min(kMeans, ward) + 1e-12),
);
check('100 nodes lose under a thousandth', Math.max(...losses[3].slice(1)) < 0.001);

// %% [markdown]
// Every method keeps the mean and loses some spread. At the paper's 100 nodes, all three lose less than a thousandth of
// the variance, so the choice hardly matters. The next choice does.
//
// ### Joining the months
//
// Clustering gives nodes for each month. But Eq. (11) carries stock from month to month, so it needs whole scenarios:
// which node of month 2 follows which node of month 1? The paper does not say. We can pair them at random, or by rank,
// low with low. Or we can keep the simulated runs whole.

// %%
const eachMonth = { means: [100, 100, 100], percentile: 50, clustering: 'optimal', seed: 1 } as const;
const oneMonth = { family: 'normal', sigma: 25 } as const; // the model's SD: 20 / √(1 − 0.6²)
const couplings = {
  'At random': percentileScenarios(oneMonth, { ...eachMonth, coupling: 'independent' }).scenarios,
  'Whole runs': stretches.map((demand) => ({ probability: 1 / stretches.length, demand })),
  'By rank': percentileScenarios(oneMonth, { ...eachMonth, coupling: 'rank' }).scenarios,
};

// %% tags=["hide-input"]
show(
  panels({
    title: 'The same demand in each month, joined in three ways',
    columns: 3,
    height: 340,
    panels: Object.entries(couplings).map(([title, joined]) => {
      const some = joined.filter((_, i) => i % Math.ceil(joined.length / 250) === 0);
      const [x, y] = [0, 1].map((t) => some.map(({ demand }) => Math.round(demand[t])));
      const range = [10, 190] as const;
      return {
        title,
        x: { label: 'Month 1 (units)', range },
        y: { label: 'Month 2 (units)', range },
        marks: [points({ x, y, size: 4, opacity: 0.6 })],
      };
    }),
  }),
);

// %% [markdown]
// Month by month the three are alike. But $f_t$ depends on *total* demand, and a total's variance counts every pair of
// months:
//
// $$ \mathrm{Var}(D_3) = \sum_t \mathrm{Var}(Y_t) + 2 \sum_{t < k} \mathrm{Cov}(Y_t, Y_k). $$

// %%
const coupled = Object.entries(couplings).map(([name, joined]) => {
  const plan = solveExact({ ...costs, scenarios: joined });
  const squares = joined.map(({ probability, demand }) => probability * (sum(demand) - sum(plan.expectedDemand)) ** 2);
  return { name, spread: Math.sqrt(sum(squares)), plan };
});

// %% tags=["hide-input"]
show(
  table({
    title: 'The coupling changes the problem',
    columns: [
      'Coupling',
      ...['SD of total demand', 'Units ordered', 'Expected cost'].map((label) => ({ label, digits: 0 })),
    ],
    rows: coupled.map(({ name, spread, plan }) => [name, spread, sum(plan.orders), plan.expectedCost]),
  }),
);
const [atRandom, whole, byRank] = coupled.map(({ plan }) => plan.expectedCost);
check('whole runs lie between the two couplings', atRandom < whole && whole < byRank);

// %% [markdown]
// Random pairing lets busy and quiet months cancel, and promises too low a cost. Pairing by rank never lets them, and
// promises too high a one. Only whole runs have the model's own memory, so they are the library's default. [The next
// lesson](04-algorithm-2.ipynb) measures what the wrong choice costs.
//
// ## What is the program worth?
//
// A classic example, from the book *Hands-On Mathematical Optimization with Python*, is a pop-up shop that stocks up
// once for an event. It sells 650 units if the day is sunny (probability 0.1), 400 if it is fair (0.6) and 200 if it is
// poor (0.3). A unit left over loses 10, and a sale missed loses 28.

// %%
const weather = [
  { probability: 0.1, demand: [650] },
  { probability: 0.6, demand: [400] },
  { probability: 0.3, demand: [200] },
];
const shop = { orderCost: 0, unitCost: 0, holdingCost: 10, shortageCost: 28, scenarios: weather };
const loss = (order: number, demand: number) => (order > demand ? 10 * (order - demand) : 28 * (demand - order));
const expectedLoss = (order: number) => sum(weather.map((day) => day.probability * loss(order, day.demand[0])));

const meanSales = sum(weather.map((day) => day.probability * day.demand[0]));
const bestStock = cheapest(grid(700, 5), expectedLoss);
const eev = expectedLoss(meanSales); // plan for the mean
const rp = expectedLoss(bestStock); // plan for all three
const ws = sum(weather.map((day) => day.probability * loss(day.demand[0], day.demand[0]))); // plan knowing the weather

// %% tags=["hide-input"]
const stocks = [200, 400, 650];
show(
  figure({
    title: 'Three shopkeepers: one plans for the mean, one for every scenario, and one knows the weather',
    x: 'Order (units)',
    y: { label: 'Expected loss', range: [-200, 4800] },
    marks: [
      line({ x: stocks, y: stocks.map(expectedLoss), name: 'Ordering in ignorance', color: 'black' }),
      points({ x: [meanSales], y: [eev], name: `EEV = ${eev.toFixed(0)}`, color: 'orange', size: 12 }),
      points({ x: [bestStock], y: [rp], name: `RP = ${rp.toFixed(0)}`, color: 'blue', size: 12 }),
      line({ x: [200, 650], y: [ws, ws], name: `WS = ${ws}`, color: 'green', dash: 'dash' }),
    ],
  }),
);

// %% [markdown]
// The three have standard names. EEV is the *expected* cost of the plan for the *expected value*, here an order of 365.
// RP is the optimum of the *recourse problem*, our stochastic program, which orders 400. WS is the cost if we could
// *wait and see*; it is zero here because the shop would order exactly what it sells. More knowledge never hurts, so
// $\mathrm{WS} \le \mathrm{RP} \le \mathrm{EEV}$, and the two gaps are
//
// $$ \mathrm{VSS} = \mathrm{EEV} - \mathrm{RP}, \qquad \mathrm{EVPI} = \mathrm{RP} - \mathrm{WS}. $$
//
// The **value of the stochastic solution**, 581, is what better modelling earns. The **expected value of perfect
// information**, 1300, is the most that any forecast could add.

// %%
const worth = await planValue(shop);
check('the library agrees', agree(worth.vss, eev - rp) && agree(worth.evpi, rp - ws));
checkQuoted('365', meanSales);
checkQuoted('400', worth.stochasticPlan.orders[0]);
checkQuoted('581', worth.vss);
checkQuoted('1300', worth.evpi);

// %% [markdown]
// ## 3.3 Out of sample, on a rolling horizon
//
// VSS judges a plan on the scenarios that made it, and assumes that nobody ever changes an order. The paper's test is
// closer to life. Draw a *fresh* future. Place only the plan's first order, see that month's demand, and plan the
// remaining months again from the stock that is left. Do this once with the stochastic model, and once with a
// deterministic one that takes the mean demand as certain.

// %%
const planned = pathScenarios(today, { horizon: 3, paths: 200, seed: 1 });
const certain = [{ probability: 1, demand: [0, 1, 2].map((t) => mean(planned.map(({ demand }) => demand[t]))) }];
const futures = pathScenarios(today, { horizon: 3, paths: 200, seed: 2 }).map(({ demand }) => demand);

function roll(beliefs: Scenario[], future: number[]) {
  let [stock, cost] = [0, 0];
  future.forEach((units, t) => {
    const remaining = beliefs.map(({ probability, demand }) => ({ probability, demand: demand.slice(t) }));
    const [order] = solveExact({ ...costs, scenarios: remaining, initialStock: stock }).orders;
    stock += order - units;
    cost += firstStage([order]) + monthCost(stock);
  });
  return cost;
}
const increases = futures.map((future) => 100 * (roll(certain, future) / roll(planned, future) - 1));

// %% tags=["hide-input"]
show(
  figure({
    title: 'Ignoring uncertainty sometimes saves a little, and sometimes costs a lot',
    x: 'Extra cost of the deterministic model (%)',
    y: 'Futures',
    height: 320,
    marks: [
      histogram({ values: increases, bins: 30 }),
      referenceLine({ x: 0, dash: 'solid' }),
      referenceLine({ x: mean(increases), label: 'Δ', color: 'red', width: 2 }),
    ],
  }),
);

// %% [markdown]
// With $\mathrm{DC}_j$ and $\mathrm{SC}_j$ the deterministic and the stochastic model's costs in future $j$, the paper
// sums up this picture in two numbers:
//
// $$ \Delta = \frac{100\%}{J} \sum_{j=1}^{J} \frac{\mathrm{DC}_j - \mathrm{SC}_j}{\mathrm{SC}_j}, \qquad \mathrm{MAD} = \frac{100\%}{J} \sum_{j=1}^{J} \left| \frac{\mathrm{DC}_j - \mathrm{SC}_j}{\mathrm{SC}_j} \right|. $$

// %%
const rolled = rollingHorizon({ ...costs, scenarios: planned }, { outcomes: futures });
check('Δ and MAD are ours', agree(rolled.delta, mean(increases)) && agree(rolled.mad, mean(increases.map(Math.abs))));

// %% tags=["hide-input"]
const lucky = increases.filter((increase) => increase < 0).length;
check(
  'the deterministic model loses on average, but not always',
  rolled.delta > 2 * rolled.standardError! && lucky > 0,
);
show(prose`
  Here Δ is **${percent(rolled.delta / 100)}**, with a standard error of
  ${formatNumber(rolled.standardError!, { digits: 1 })} points, and MAD is **${percent(rolled.mad / 100)}**.
  Despite its name, this MAD is no deviation about the mean: it is the mean size of the difference, whoever
  wins. It exceeds Δ because the deterministic model was the cheaper in ${lucky} of the ${futures.length}
  futures. Insurance is wasted whenever nothing goes wrong.
`);

// %% [markdown]
// ## Exercises

// %% [markdown] tags=["exercise"]
// ### 1. The two outermost cuts
//
// On the tree, with a single order in month 1, what is the slope of $\gamma_2$ when the order is tiny? And when it is
// huge? Answer from the multipliers, then ask `recourse` for the slopes in all three orders.

// %% [markdown] tags=["solution"]
// With a tiny order every scenario is short in every month, so each $\pi$ is $s$ and the slope is $-3s = -18$. With a
// huge one each $\pi$ is $-h$ and the slope is $3h = 3$. A later order reaches fewer months, so its slope is gentler.

// %% tags=["solution"]
{
  const [tiny, huge] = [1, 1000].map((order) => recourse(clinic, [order, 0, 0]).slopes);
  checkQuoted('-18', tiny[0]);
  checkQuoted('3', huge[0]);
  const rows = [0, 1, 2].map((t) => [t + 1, tiny[t], huge[t]]);
  const slopeColumns = ['Tiny first order', 'Huge first order'].map((label) => ({ label, digits: 0 }));
  show(table({ title: 'The slope of γ₂ in each order', columns: ['Order of month', ...slopeColumns], rows }));
}

// %% [markdown] tags=["exercise"]
// ### 2. Memory in the tree
//
// `growTree(3, repeat)` makes every month busy half the time, whatever the chance that it repeats the last. Before you
// compute: does a higher `repeat` raise or lower the best cost? And EVPI?

// %% tags=["solution"]
{
  const rows: number[][] = [];
  for (const repeat of [0.1, 0.3, 0.5, 0.7, 0.9]) {
    const { stochasticPlan, vss, evpi } = await planValue({ ...costs, scenarios: growTree(3, repeat) });
    rows.push([repeat, stochasticPlan.expectedCost, vss, evpi]);
  }
  const valueColumns = ['Best cost', 'VSS', 'EVPI'].map((label) => ({ label, digits: 0 }));
  show(table({ title: 'The stickier the demand, the dearer', columns: ['Chance of a repeat', ...valueColumns], rows }));
  check(
    'cost and EVPI rise with memory',
    rows.slice(1).every((row, i) => row[1] > rows[i][1] && row[3] > rows[i][3]),
  );
  show(prose`
    It raises both. Memory makes next month easier to forecast *once this month is seen*, but a two-stage plan
    never gets to see it. To such a plan, memory only means that errors pile up and do not cancel.
  `);
}

// %% [markdown] tags=["exercise"]
// ### 3. How few scenarios are enough?
//
// `reduceScenarios` clusters whole runs. Reduce the 1000 runs to 1, 2, 5, 20 and 50 scenarios. Compare the cost that
// each reduced problem promises with what its plan costs on all the runs (`pricePlan`). Why is the promise too low?

// %% tags=["solution"]
{
  const full = { ...costs, scenarios: couplings['Whole runs'] };
  const counts = [1, 2, 5, 20, 50];
  const plans = counts.map((count) => solveExact({ ...costs, scenarios: reduceScenarios(full.scenarios, { count }) }));
  const promised = plans.map(({ expectedCost }) => expectedCost);
  const paid = plans.map(({ orders }) => pricePlan(full, orders).expectedCost);
  check(
    'the promise is below the optimum, and the price above it',
    counts.every((_, i) => promised[i] <= whole && whole <= paid[i] + 1e-9),
  );
  const x = counts.map(String);
  show(
    figure({
      title: 'Few scenarios promise too little and cost too much',
      x: 'Scenarios kept',
      y: 'Expected cost',
      height: 320,
      marks: [
        line({ x, y: paid, name: 'On all the runs', markers: true }),
        line({ x, y: promised, name: 'Promised', markers: true }),
        referenceLine({ y: whole }),
      ],
    }),
  );
  show(prose`
    Cost is convex in demand, so replacing a cluster by its mean can only lower it (Jensen's inequality). The
    plan recovers sooner than the promise: with 5 scenarios it is ${percent(paid[2] / whole - 1)} above the
    optimum, the dashed line, while the promise is still ${percent(1 - promised[2] / whole)} below.
  `);
}

// %% [markdown] tags=["exercise"]
// ### 4. A budget
//
// On the tree, the clinic may now spend at most 240 a month on units. What is the largest order? Find the new plan with
// all three solvers, and say what the limit costs.

// %% tags=["solution"]
{
  const rows: (string | number)[][] = [];
  const limited = cheapest(
    allPlans.filter((orders) => Math.max(...orders) <= 240 / u),
    totalCost,
  );
  for (const solver of ['exact', 'milp', 'l-shaped'] as const) {
    const plan = await solve({ ...clinic, budget: 240 }, { solver });
    check(`${solver} agrees with trial`, agree(plan.expectedCost, totalCost(limited)));
    rows.push([solver, ...plan.orders.map(Math.round), plan.expectedCost]);
  }
  const columns = ['Solver', 'Month 1', 'Month 2', 'Month 3', { label: 'Expected cost', digits: 1 }];
  show(table({ title: 'Orders (units) under the budget', columns, rows }));
  show(prose`The largest order is ${240 / u} units, and the limit adds ${totalCost(limited) - optimum} to the cost.`);
}
