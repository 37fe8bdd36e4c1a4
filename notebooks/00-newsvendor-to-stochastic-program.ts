// %% [markdown]
// # 0. From the newsvendor to the stochastic program
//
// Two classic problems each hold half of the question that Rojas et al. (2019), "the paper", set out to answer. The
// newsvendor faces uncertain demand, but only once. Wagner and Whitin plan many periods, but know the demand. This short
// lesson solves both by hand and joins them.
//
// **By the end you can**
//
// - find a newsvendor's order as a quantile of demand;
// - find the best lot sizes for known demand by a short recursion;
// - read the paper's stochastic program, Eqs. (10)–(11), and say why planning for one forecast is not enough.

// %%
import { pricePlan, solve } from 'garma-lotsize';
import { check, checkQuoted, prose, show } from 'garma-lotsize/notebook';
import { bars, figure, formatNumber, line, panels, referenceLine, steps, table } from 'garma-lotsize/report';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const runningTotals = (values: number[]) => values.map((_, t) => sum(values.slice(0, t + 1)));

// %% [markdown]
// The three problems share one vocabulary.
//
// | The paper | Meaning | In the library |
// | --- | --- | --- |
// | $Q_t$ | Units ordered in period $t$ | `plan.orders` |
// | $Z_t$ | 1 if an order is placed, else 0 | `plan.placed` |
// | $I_t$, $S_t$ | Units in stock, and units owed, as the period ends | `plan.expectedStock`, `plan.expectedShortage` (their means) |
// | $o_t$, $u_t$ | Cost of placing an order, and of each unit | `orderCost`, `unitCost` |
// | $h_t$, $s_t$ | Cost of a unit in stock, and of a unit owed | `holdingCost`, `shortageCost` |
// | $y_t^\omega$, $p^\omega$ | Demand in scenario $\omega$, and the scenario's probability | `scenarios[ω].demand`, `scenarios[ω].probability` |
//
// ## One period, uncertain demand
//
// A pharmacy orders a vaccine once for the season. A dose left over costs $h = 1$, and a dose short costs $s = 4$.
// Demand takes one of seven values, so we can price any order by averaging over them.

// %%
const doses = [40, 50, 60, 70, 80, 90, 100];
const chances = [0.1, 0.2, 0.25, 0.2, 0.12, 0.08, 0.05];
const [h, s] = [1, 4];

const leftOverCost = (order: number) => sum(doses.map((y, i) => chances[i] * h * Math.max(order - y, 0)));
const shortCost = (order: number) => sum(doses.map((y, i) => chances[i] * s * Math.max(y - order, 0)));
const seasonCost = (order: number) => leftOverCost(order) + shortCost(order);

// %% tags=["hide-input"]
const meanDoses = sum(doses.map((y, i) => chances[i] * y));
show(
  panels({
    title: 'The cheapest order lies above the mean demand',
    panels: [
      {
        title: 'What demand may be',
        x: 'Demand (doses)',
        y: 'Probability',
        marks: [bars({ x: doses, y: chances, color: 'grey' })],
      },
      {
        title: 'What each order costs on average',
        x: 'Order (doses)',
        y: 'Expected cost',
        marks: [
          line({ x: doses, y: doses.map(seasonCost), name: 'Total', markers: true }),
          line({ x: doses, y: doses.map(leftOverCost), name: 'Doses left over', dash: 'dot' }),
          line({ x: doses, y: doses.map(shortCost), name: 'Doses short', dash: 'dash' }),
          referenceLine({ x: meanDoses, label: 'mean demand' }),
        ],
      },
    ],
  }),
);

// %% [markdown]
// The total falls steeply and rises gently. To find where it turns, add one dose to an order $Q$. With probability
// $F(Q) = P(Y \le Q)$ that dose is left over and costs $h$; otherwise it is used and saves $s$. Adding doses pays while
// $h\,F(Q) < s\,(1 - F(Q))$, so the best order is the smallest $Q$ with
//
// $$ F(Q) \ge \frac{s}{s + h}. $$
//
// That is a quantile of demand, not its mean. Here is the rule, and then the library on the same problem.

// %%
const cumulativeChances = runningTotals(chances);
const bestOrder = doses[cumulativeChances.findIndex((F) => F >= s / (s + h))];

const newsvendor = {
  scenarios: doses.map((y, i) => ({ probability: chances[i], demand: [y] })),
  orderCost: 0,
  unitCost: 0,
  holdingCost: h,
  shortageCost: s,
};
const seasonPlan = await solve(newsvendor);
check('the rule and the library agree', seasonPlan.orders[0] === bestOrder);

// %% tags=["hide-input"]
show(prose`
  Both order **${bestOrder} doses**, at an expected cost of ${seasonPlan.expectedCost}. Ordering the mean demand,
  ${meanDoses} doses, would cost ${seasonCost(meanDoses)}.
`);

// %% [markdown]
// ## Many periods, known demand
//
// Now let demand be known for a year ahead, and let every order carry a fixed cost. Ordering each month pays that cost
// twelve times; ordering once fills the store. This is the example that Wagner and Whitin published in 1958, with a
// holding cost of 1 a unit a month and no shortages allowed.

// %%
const demand = [69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56];
const orderCost = [85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114];

// %% tags=["hide-input"]
const monthAxis = { label: 'Month', step: 1 };
const everyFourth = demand.map((_, t) => (t % 4 === 0 ? sum(demand.slice(t, t + 4)) : 0));
const [suppliedSoFar, neededSoFar] = [everyFourth, demand].map(runningTotals);
show(
  figure({
    title: 'One possible plan: every fourth month, order four months of demand',
    x: monthAxis,
    y: 'Units',
    marks: [
      bars({ y: demand, name: 'Demand', color: 'grey' }),
      bars({ y: everyFourth, name: 'Order' }),
      line({
        y: suppliedSoFar.map((units, t) => units - neededSoFar[t]),
        name: 'Stock at the end of the month',
        markers: true,
      }),
    ],
  }),
);

// %% [markdown]
// In this plan each order arrives just as stock reaches zero, and covers a whole number of months. Some best plan always
// has that shape: stock that is left when an order arrives could have come with that order, and saved its holding
// cost. So the only question is *when* to order. Let $V_t$ be the least cost of the first $t$ months.
// Their last order comes in some month $j$, and holds month $k$'s demand for $k - j$ months:
//
// $$ V_0 = 0, \qquad V_t = \min_{1 \le j \le t} \Big\{ V_{j-1} + o_j + h \sum_{k=j}^{t} (k - j)\, y_k \Big\}. $$

// %%
const leastCost = [0];
for (let t = 1; t <= demand.length; t++) {
  // Arrays count from 0, so this j is the formula's j − 1.
  const holding = (j: number) => h * sum(demand.slice(j, t).map((units, wait) => wait * units));
  leastCost.push(Math.min(...leastCost.map((before, j) => before + orderCost[j] + holding(j))));
}
checkQuoted('864', leastCost[12]);

// %% [markdown]
// The recursion gives 864, as Wagner and Whitin did. To the library, known demand is one scenario of probability 1, and
// "no shortages" is a service level of 1.

// %%
const costs = { orderCost, unitCost: 0, holdingCost: h, shortageCost: s };
const knownPlan = await solve({ ...costs, scenarios: [{ probability: 1, demand }], serviceLevel: 1 });
checkQuoted('864', knownPlan.expectedCost);
show(
  table({
    title: 'The best plan for known demand, in units',
    columns: ['Month', ...demand.map((_, t) => String(t + 1))],
    rows: [
      ['Demand', ...demand],
      ['Order', ...knownPlan.orders],
      ['Stock', ...knownPlan.expectedStock],
    ],
  }),
);

// %% [markdown]
// ## Many periods, uncertain demand
//
// Suppose that those twelve numbers were only a forecast, and that the year may turn out quiet, as forecast, or busy.
// Each possible future is a **scenario**. Orders are agreed before the year starts, so one plan must serve all three.
// Demand that finds no stock waits, at a cost of $s$ a unit a month.

// %%
const years = [
  { name: 'Quiet', probability: 0.25, level: 0.8 },
  { name: 'As forecast', probability: 0.45, level: 1 },
  { name: 'Busy', probability: 0.3, level: 1.2 },
];
const scenarios = years.map(({ probability, level }) => ({
  probability,
  demand: demand.map((units) => level * units),
}));
const problem = { ...costs, scenarios };

// %% tags=["hide-input"]
function againstScenarios(title: string, orders: number[]) {
  const needs = scenarios.map((scenario, i) =>
    line({ y: runningTotals(scenario.demand), name: years[i].name, dash: 'dot', markers: true }),
  );
  const supply = steps({ y: runningTotals(orders), name: 'Ordered', color: 'black' });
  return figure({ title, x: monthAxis, y: 'Units since the start of the year', marks: [...needs, supply] });
}
show(againstScenarios('The plan for known demand falls ever further behind a busy year', knownPlan.orders));

// %% [markdown]
// Where the staircase is above a scenario's dot, the gap is stock, $I_t^\omega$. Where it is below, the gap is owed,
// $S_t^\omega$. The paper's program chooses the staircase with the least expected cost:
//
// $$ \min \; \sum_{t=1}^{T} \Big( o_t Z_t + u_t Q_t + \sum_{\omega} p^\omega \big( h_t I_t^\omega + s_t S_t^\omega \big) \Big) \tag{10} $$
//
// $$ I_t^\omega - S_t^\omega = I_{t-1}^\omega - S_{t-1}^\omega + Q_t - y_t^\omega, \qquad Q_t \le C_t Z_t. \tag{11} $$
//
// $Q$, $I$ and $S$ cannot be negative, and $C_t$ is the largest order allowed, so that $Q_t > 0$ forces $Z_t = 1$.
// Notice which variables carry an $\omega$. The orders do not: they are the **first stage**, decided in ignorance. Stock
// and shortage do: they are the **second stage**, settled once demand is seen. With one period this is the newsvendor,
// and with one scenario it is Wagner and Whitin's problem with shortages allowed.
//
// Pricing a given plan takes a few lines. Finding the best is a mixed-integer program, which we leave to `solve`.

// %%
function costIn(year: number[], orders: number[]) {
  const netStock = runningTotals(orders.map((order, t) => order - year[t])); // I − S
  return sum(netStock.map((net, t) => (orders[t] > 0 ? orderCost[t] : 0) + (net > 0 ? h * net : -s * net)));
}
const expectedCost = (orders: number[]) => sum(scenarios.map((year) => year.probability * costIn(year.demand, orders)));

const hedgedPlan = await solve(problem);
check('our pricing is the library’s', Math.abs(expectedCost(hedgedPlan.orders) - hedgedPlan.expectedCost) < 1e-6);

// %% tags=["hide-input"]
show(againstScenarios('The stochastic plan keeps closer to the busy year', hedgedPlan.orders));
const compared = [knownPlan, hedgedPlan].map(({ orders }) => [
  ...scenarios.map((year) => costIn(year.demand, orders)),
  expectedCost(orders),
]);
show(
  table({
    title: 'The cost of each plan in each year',
    columns: ['Plan', ...[...years.map(({ name }) => name), 'Expected'].map((label) => ({ label, digits: 0 }))],
    rows: [
      ['For the forecast', ...compared[0]],
      ['Stochastic', ...compared[1]],
    ],
  }),
);
check(
  'the stochastic plan wins only in the busy year',
  years.every((_, i) => compared[1][i] < compared[0][i] === (i === 2)),
);
show(prose`
  The stochastic plan is insurance. It costs more in two years out of the three, and so much less in the busy one that
  it saves ${formatNumber(1 - hedgedPlan.expectedCost / expectedCost(knownPlan.orders), { style: 'percent' })} on average.
`);

// %% [markdown]
// We made those scenarios up. The paper draws them from a model of demand that is fitted to its history, and that
// model is the subject of [the next lesson](02-garma-models.ipynb).
//
// ## Exercises

// %% [markdown] tags=["exercise"]
// ### 1. The price of never running short
//
// How high must the vaccine's shortage cost be before the pharmacy orders all 100 doses? Work it out from the quantile
// rule, then confirm it with `solve`.

// %% [markdown] tags=["solution"]
// An order of 90 stops being enough when $F(90) = 0.95 < s / (s + 1)$, which is when $s > 19$.

// %% tags=["solution"]
checkQuoted('0.95', cumulativeChances[5]);
checkQuoted('19', cumulativeChances[5] / (1 - cumulativeChances[5]));
for (const shortageCost of [18.9, 19.1]) {
  const { orders } = await solve({ ...newsvendor, shortageCost });
  show(prose`With $s = ${shortageCost}$ the order is ${orders[0]} doses.`);
}

// %% [markdown] tags=["exercise"]
// ### 2. Dearer orders
//
// For steady demand, the economic order quantity grows as the square root of the order cost, so four times the cost
// should halve the number of orders. Does that hold for Wagner and Whitin's uneven demand?

// %% tags=["solution"]
const orderCounts: number[][] = [];
for (const factor of [1, 4, 16]) {
  const dearer = orderCost.map((cost) => factor * cost);
  const plan = await solve({ ...costs, orderCost: dearer, scenarios: [{ probability: 1, demand }], serviceLevel: 1 });
  orderCounts.push([factor, sum(plan.placed), sum(knownPlan.placed) / Math.sqrt(factor)]);
}
show(
  table({
    title: 'Orders in the year',
    columns: ['Order cost times', 'Best plan', 'Square-root rule'],
    rows: orderCounts,
  }),
);
check(
  'the rule is never more than one order out',
  orderCounts.every(([, best, rule]) => Math.abs(best - rule) <= 1),
);
show(prose`Roughly. The rule is never more than one order out, but it cannot say in which months to order.`);

// %% [markdown] tags=["exercise"]
// ### 3. What a perfect forecast is worth
//
// An oracle offers to tell you, before you order, which of the three years is coming. What is the most that you should
// pay? *Hint: you would solve each scenario on its own.*

// %% tags=["solution"]
let costWithOracle = 0;
for (const year of scenarios) {
  const plan = await solve({ ...costs, scenarios: [{ probability: 1, demand: year.demand }] });
  costWithOracle += year.probability * plan.expectedCost;
}
const costWithout = pricePlan(problem, hedgedPlan.orders).expectedCost;
show(prose`
  With the oracle you expect to spend ${costWithOracle}, and without it ${costWithout}. The difference,
  **${costWithout - costWithOracle}**, is the *expected value of perfect information*. No forecast can be worth more.
`);
