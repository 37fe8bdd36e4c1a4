// %% [markdown]
// # 6. Beyond the paper
//
// The paper closes with what its method cannot do: lead times, service levels, several products. A hospital pharmacy
// meets those on its first day, along with packs, minimum orders and patients who will not wait. This lesson takes the
// case study through each rule, and ends by asking what it is worth to change one's mind.
//
// **By the end you can**
//
// - plan with a lead time, a service level, a fill rate, packs and a minimum order;
// - read the message for an impossible demand, and find the failing period yourself;
// - say why lost sales, random lead times, risk and shared budgets need a different solver;
// - draw the price of service and the price of safety as frontiers;
// - compare a fixed plan with re-planning and with an $(s, S)$ policy.
//
// The folded cell holds the imports and a few helpers: `sum`, `runningTotals`, `agree` to compare numbers up to
// rounding, and `compare`, which sets plans side by side in a table. `months` is the list 0, …, 5.

// %% tags=["hide-input"]
import {
  InfeasibleError,
  comparePolicies,
  correlation,
  drawLeadTimes,
  fitGarma,
  mean,
  optimalPolicy,
  pathScenarios,
  planOrders,
  planProducts,
  pricePlan,
  quantile,
  quantileResiduals,
  solve,
  type Costs,
  type OrderPlan,
  type PolicyCost,
  type PricedPlan,
  type Problem,
} from 'garma-lotsize';
import { check, checkQuoted, prose, show } from 'garma-lotsize/notebook';
import { CASE_STUDY_COSTS, concon } from 'garma-lotsize/paper';
import {
  band,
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
const agree = (a: number, b: number) => Math.abs(a - b) <= 1e-6 * Math.max(1, Math.abs(b));
const percent = (share: number, digits = 1) => formatNumber(share, { style: 'percent', digits });
const rounded = (value: number, digits = 0) => formatNumber(value, { digits });
const wholeColumns = (...labels: string[]) => labels.map((label) => ({ label, digits: 0 }));

const months = [0, 1, 2, 3, 4, 5];
const monthAxis = { label: 'Month', step: 1 };
const runningCost = ({ costs }: { costs: Costs }) => costs.ordering + costs.holding + costs.shortage;

function compare(title: string, plans: Record<string, PricedPlan>) {
  const shares = ['Risk', 'Fill rate'].map((label) => ({ label, style: 'percent' as const }));
  return table({
    title,
    columns: ['Plan', ...wholeColumns('Q₁', 'Q₂', 'Q₃', 'Q₄', 'Q₅', 'Q₆', 'Running cost ($)'), ...shares],
    rows: Object.entries(plans).map(([name, plan]) => [
      name,
      ...plan.orders,
      runningCost(plan),
      Math.max(...plan.shortageProbability),
      Math.min(...plan.periodFillRate),
    ]),
    note: 'Orders are in units. The risk of running short and the fill rate are those of the worst month.',
  });
}

// %% [markdown]
// ## The starting point
//
// We use the paper's fitted model, its Eq. (18), and plan six months on 2000 whole futures with terminal values, as in
// [lesson 4](04-algorithm-2.ipynb). We change one of its costs. At 0.86 dollars an order it is best to order every
// month, which leaves no lots to size, so we suppose that a delivery costs 40.

// %%
const normal = { family: 'normal', link: 'identity' } as const;
const fit = fitGarma({ ...normal, demand: concon.demand, covariates: { companion: concon.companion }, order: [2, 0] });
const ahead = { horizon: 6, covariates: { companion: months.map(() => 247) } };
const scenarios = pathScenarios(fit, { ...ahead, paths: 2000, seed: 1 });
const futures = scenarios.map(({ demand }) => demand);

const costs = { ...CASE_STUDY_COSTS, orderCost: 40 };
const base = { ...costs, terminalShortageCost: costs.unitCost, salvageValue: costs.unitCost, scenarios };
const plain = await solve(base);

/** The stock, or if negative the backlog, as each month ends. */
const netStock = (arrivals: number[], demand: number[]) => runningTotals(demand.map((units, t) => arrivals[t] - units));

// %% tags=["hide-input"]
function stockPanel(title: string, arrivals: number[]) {
  const stocks = futures.map((demand) => netStock(arrivals, demand));
  const [lower, median, upper] = [0.05, 0.5, 0.95].map((p) =>
    months.map((t) =>
      quantile(
        stocks.map((stock) => stock[t]),
        p,
      ),
    ),
  );
  const marks = [
    bars({ y: arrivals, name: 'Arrives', color: 'grey', width: 0.3 }),
    band({ lower, upper, name: 'Net stock in 90% of futures', color: 'blue' }),
    line({ y: median, name: 'Median net stock', color: 'blue', markers: true }),
    referenceLine({ y: 0, dash: 'solid' }),
  ];
  return { title, x: monthAxis, y: 'Units', marks };
}
show(figure({ ...stockPanel('The plain plan: two deliveries, each for three months', plain.orders), height: 340 }));
check('it orders in months 1 and 4', plain.placed.join('') === '100100');
checkQuoted('0.86', CASE_STUDY_COSTS.orderCost);
const cheapOrders = await solve({ ...base, orderCost: CASE_STUDY_COSTS.orderCost });
check('the paper’s cost would order every month', sum(cheapOrders.placed) === 6);
show(prose`
  It expects to spend ${rounded(plain.expectedCost, 1)} dollars. Of that,
  ${rounded(plain.expectedCost - runningCost(plain), 1)} is the price of the units demanded, which no plan can
  change. We shall watch the rest, the **running cost** of ordering, holding and shortage, which is
  ${rounded(runningCost(plain), 1)}.
`);

// %% [markdown]
// Each rule is one more field of the same problem, and they all combine. Recall from [lesson
// 3](03-stochastic-program.ipynb) that the fast solver, `exact`, needs each month's cost to depend only on $X_t$, the
// total ordered so far. Rules that keep this true keep the solver. For the others `solve` turns to the MILP.
//
// | Symbol | Rule | In the library | Solver |
// | --- | --- | --- | --- |
// | $L$, $R_t$ | Lead time, and units already on their way | `leadTime`, `onOrder` | `exact` |
// | $\alpha$, $\beta$ | Service level, and fill rate | `serviceLevel`, `fillRate` | `exact` |
// | $m$, $Q_{\min}$ | Pack size, and minimum order | `packSize`, `minimumOrder` | `exact` |
// | The paper's $C_t$ | Money for a month's order | `budget` | `exact` |
// | The paper's $S_t^\omega$, never made up | Lost sales | `lostSales` | `milp` |
// | $L^\omega$ | Random lead time | `leadTime` as a list of chances | `milp` |
// | $w$, $\rho$ | Weight and level of the worst outcomes | `cvarWeight`, `cvarLevel` | `milp` |
// | The paper's $C_t$ and $o_t$, shared | Several products | `planProducts` | `milp` |
//
// ## Lead time
//
// In the paper an order arrives at once. Suppose that it takes two months, and that 3000 units are already on their way
// for each of those months. A pharmacist who orders as if delivery were instant gets the left panel.

// %%
const onOrder = [3000, 3000];
const arrivalsOf = (orders: number[], lead: number) => months.map((t) => (onOrder[t] ?? 0) + (orders[t - lead] ?? 0));

const unaware = await solve({ ...base, onOrder });
const aware = await solve({ ...base, onOrder, leadTime: 2 });

// %% tags=["hide-input"]
const stockAxis = { label: 'Units', range: [-6000, 12_500] as const };
show(
  panels({
    title: 'With a lead time of two months, orders must be placed two months sooner',
    panels: [
      { ...stockPanel('Ignoring the lead time', arrivalsOf(unaware.orders, 2)), y: stockAxis },
      { ...stockPanel('Allowing for it', arrivalsOf(aware.orders, 2)), y: stockAxis },
    ],
  }),
);

// %% [markdown]
// Only the balance row of Eq. (11) changes. What arrives in month $t$ is what was on its way, and the order of month
// $t - L$:
//
// $$ I_t^\omega - S_t^\omega = I_{t-1}^\omega - S_{t-1}^\omega + R_t + Q_{t-L} - y_t^\omega. $$
//
// Nothing we order can help the first $L$ months, and nothing ordered in the last $L$ arrives in time. So always plan
// well beyond the lead time.

// %%
const riskOf = (arrivals: number[], t: number) =>
  mean(futures.map((demand) => +(netStock(arrivals, demand)[t] < -1e-6)));
check(
  'our balance gives the library’s risks',
  months.every((t) => agree(riskOf(arrivalsOf(aware.orders, 2), t), aware.shortageProbability[t])),
);
show(
  compare('Under a lead time of two months', {
    'Ignoring it': pricePlan({ ...base, onOrder, leadTime: 2 }, unaware.orders),
    'Allowing for it': aware,
  }),
);

// %% [markdown]
// ## Service level and fill rate
//
// Who can say that a patient's wait costs 0.33 dollars? Managers would sooner promise a standard, such as "no backlog,
// with 95% probability, in every month". To see such a promise at work alone, we set the shortage cost to zero. Here is
// the total demand of the first three months, which the first three orders must cover.

// %%
const totals = months.map((t) => futures.map((demand) => sum(demand.slice(0, t + 1))).sort((a, b) => a - b));

// %% tags=["hide-input"]
show(
  figure({
    title: 'A service level is a quantile of total demand',
    x: 'Demand in months 1 to 3 (units)',
    y: { label: 'Share of futures', percent: true },
    height: 320,
    marks: [
      histogram({ values: totals[2], bins: 40, scale: 'share' }),
      referenceLine({ x: quantile(totals[2], 0.95), label: '95% of futures need no more', color: 'red', width: 2 }),
    ],
  }),
);

// %% [markdown]
// Month $t$ ends with no backlog when $X_t$ covers the total demand $D_t$. So this *chance constraint*, hard in
// general, is here only a lower bound on $X_t$:
//
// $$ P(D_t \le X_t) \ge \alpha \quad \Longleftrightarrow \quad X_t \ge \text{the } \alpha \text{-quantile of } D_t. $$
//
// A **fill rate** counts units, not months. It asks that a share $\beta$ of each month's demand be met at once:
//
// $$ \mathrm{E}\big[ \min(Y_t, S_t) \big] \le (1 - \beta)\, \mathrm{E}(Y_t). $$
//
// The left side falls as $X_t$ grows, so this too is a lower bound on $X_t$. With no order cost, the best plan should
// sit right on the bounds.

// %%
const needed = (alpha: number) => months.map((t) => totals[t][Math.ceil(alpha * futures.length) - 1]);
function fillRateOf(orders: number[], t: number) {
  const late = futures.map((demand) => Math.min(demand[t], Math.max(0, -netStock(orders, demand)[t])));
  return 1 - sum(late) / sum(futures.map((demand) => demand[t]));
}

const unpriced = { ...base, shortageCost: 0 };
const onQuantiles = await solve({ ...unpriced, orderCost: 0, serviceLevel: 0.95 });
const onFillRate = await solve({ ...unpriced, orderCost: 0, fillRate: 0.95 });
for (const t of months) {
  check('the total ordered is the quantile', agree(runningTotals(onQuantiles.orders)[t], needed(0.95)[t]));
  check('the fill rate is just met', agree(fillRateOf(onFillRate.orders, t), 0.95));
}

// %% [markdown]
// It does. Now put the order cost back, and solve for one target after another. The result is a **frontier**: the least
// that each standard can cost.

// %%
const targets = [0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 0.98, 0.99, 0.995];
const serving: PricedPlan[] = [];
const filling: PricedPlan[] = [];
for (const target of targets) {
  serving.push(await solve({ ...unpriced, serviceLevel: target }));
  filling.push(await solve({ ...unpriced, fillRate: target }));
}

// %% tags=["hide-input"]
show(
  figure({
    title: 'The cost–service frontier: the last few points are the dearest',
    x: { label: 'Target, in every month', percent: true },
    y: 'Running cost ($)',
    marks: [
      line({ x: targets, y: serving.map(runningCost), name: 'Service level', markers: true }),
      line({ x: targets, y: filling.map(runningCost), name: 'Fill rate', markers: true, dash: 'dash' }),
    ],
  }),
);
const at = (target: number) => targets.indexOf(target);
const pointCost = (from: number, to: number) =>
  (runningCost(serving[at(to)]) - runningCost(serving[at(from)])) / (100 * (to - from));
show(compare('Two promises of 95%', { 'Service level': serving[at(0.95)], 'Fill rate': filling[at(0.95)] }));
check('the last points are the dearest', pointCost(0.98, 0.99) > 3 * pointCost(0.5, 0.6));
show(prose`
  A point of service costs ${rounded(pointCost(0.5, 0.6), 2)} dollars between 50% and 60%, and
  ${rounded(pointCost(0.98, 0.99), 2)} between 98% and 99%. And the two "95%" are very different promises: the
  plan that fills 95% of units in its worst month runs short then with probability
  ${percent(Math.max(...filling[at(0.95)].shortageProbability), 0)}. Ask which one a contract means.
`);

// %% [markdown]
// ### An impossible demand
//
// The director wants a service level of 95%. The treasurer allows 1550 dollars a month, and there are 1200 units on the
// shelf. Can both be satisfied?

// %%
const [budget, initialStock] = [1550, 1200];
const affordable = months.map((t) => initialStock + ((t + 1) * budget) / costs.unitCost);
const margin = months.map((t) => affordable[t] - needed(0.95)[t]);

// %% tags=["hide-input"]
show(
  figure({
    title: 'Even spending all of the budget, the margin runs out',
    x: monthAxis,
    y: 'Affordable less needed (units)',
    height: 320,
    marks: [
      bars({ y: margin.map((units) => (units >= 0 ? units : null)), name: 'To spare', color: 'blue' }),
      bars({ y: margin.map((units) => (units < 0 ? units : null)), name: 'Missing', color: 'red' }),
    ],
    stacked: true,
  }),
);

// %% [markdown]
// No. More stock never lowers service, so a target is possible if and only if the largest orders meet it:
// $I_0 + \sum_{k \le t} C_k / u_k$ must reach the quantile of $D_t$ in every month. The library makes the same test,
// and names the first month that fails.

// %%
const refusal = await solve({ ...base, budget, initialStock, serviceLevel: 0.95 }).catch((error: unknown) => error);
if (!(refusal instanceof InfeasibleError)) throw new Error('This problem should have no plan.');
show(prose`> ${refusal.message}.`);

const firstFailure = margin.findIndex((units) => units < 0);
check('it names our month', refusal.period === firstFailure + 1);
check('and our shortfall', Math.abs(refusal.shortfall + margin[firstFailure]) < 0.01);

// %% [markdown]
// ## Packs and minimum orders
//
// The supplier now ships only pallets of 2000 units. It is tempting to round the plain plan to the nearest pallet. The
// picture varies the first order, and keeps the total of the two at nine pallets.

// %% tags=["hide-input"]
const splitCost = (first: number) => runningCost(pricePlan(base, [first, 0, 0, 18_000 - first, 0, 0]));
const firstOrders = Array.from({ length: 45 }, (_, i) => 7800 + 100 * i);
const pallets = [8000, 10_000, 12_000];
show(
  figure({
    title: 'The nearest pallet is not the cheapest, since cost rises steeply on one side only',
    x: 'First order (units)',
    y: 'Running cost ($)',
    height: 340,
    marks: [
      line({ x: firstOrders, y: firstOrders.map(splitCost), name: 'Any amount', color: 'black' }),
      points({ x: pallets, y: pallets.map(splitCost), name: 'Whole pallets', color: 'red', size: 11 }),
      referenceLine({ x: plain.orders[0], label: 'the plain plan' }),
    ],
  }),
);

// %% [markdown]
// So the rule belongs inside the program. With a pack of $m$ units, or a minimum order,
//
// $$ Q_t \in \{0, m, 2m, \dots\}, \qquad Q_t \ge Q_{\min}\, Z_t. $$
//
// Both only limit the steps by which $X_t$ may rise, so the dynamic program still applies. We check it by trying every
// pair of whole-pallet orders in months 1 and 4.

// %%
const wholePallets = [0, 1, 2, 3, 4, 5, 6].map((count) => 2000 * count);
const trials = wholePallets.flatMap((first) =>
  wholePallets.map((second) => pricePlan(base, [first, 0, 0, second, 0, 0])),
);

const packed = await solve({ ...base, packSize: 2000 });
const bulky = await solve({ ...base, minimumOrder: 10_000 });
check('no pair beats the solver', packed.expectedCost <= Math.min(...trials.map((plan) => plan.expectedCost)) + 1e-6);

// %% tags=["hide-input"]
const roundedPlan = pricePlan(
  base,
  plain.orders.map((order) => 2000 * Math.round(order / 2000)),
);
check('rounding is far worse', runningCost(roundedPlan) > 1.5 * runningCost(packed));
show(
  compare('Rounding afterwards against planning with the rule', {
    Plain: plain,
    'Rounded to pallets': roundedPlan,
    'Planned in pallets': packed,
    'At least 10,000': bulky,
  }),
);

// %% [markdown]
// ## Lost sales
//
// So far an unserved patient waits. If the patient goes elsewhere, the shelf never falls below zero, and a delivery
// finds no queue. Here is one future under deliveries that are too small.

// %%
function shelfOf(arrivals: number[], demand: number[]) {
  let stock = 0;
  return demand.map((units, t) => {
    const lost = Math.max(0, units - stock - arrivals[t]);
    stock += arrivals[t] - units + lost;
    return { stock, lost };
  });
}

// %% tags=["hide-input"]
const tooSmall = [6000, 0, 0, 9000, 0, 0];
const shelf = shelfOf(tooSmall, futures[0]);
show(
  figure({
    title: 'A sale that is lost is never made up, so all later stock is higher',
    x: monthAxis,
    y: 'Units',
    height: 340,
    marks: [
      bars({ y: shelf.map(({ lost }) => lost), name: 'Units lost', color: 'red', width: 0.3 }),
      line({ y: netStock(tooSmall, futures[0]), name: 'Net stock if patients wait', color: 'blue', markers: true }),
      line({ y: shelf.map(({ stock }) => stock), name: 'Stock if they leave', color: 'orange', markers: true }),
      referenceLine({ y: 0, dash: 'solid' }),
    ],
  }),
);

// %% [markdown]
// The balance row loses its $S_{t-1}^\omega$, and $S_t^\omega$ now counts the units lost:
//
// $$ I_t^\omega - S_t^\omega = I_{t-1}^\omega + Q_t - y_t^\omega. $$
//
// Stock now depends on what was lost earlier, not on $X_t$ alone, so we need the MILP. Mind also what $s$ means. A unit
// owed must still be bought, but a unit lost need not be, so its cost must include the price of getting it elsewhere.
//
// `planOrders` gives the MILP 100 scenarios, clustered from its paths, and prices the plan on fresh ones. Wherever we
// use the MILP we lift its time limit, so that the answer is the proved optimum on any machine.

// %%
const patiently = { timeLimit: Infinity };
const losing = { ...ahead, ...costs, lostSales: true, ...patiently };
const careless = await planOrders(fit, { ...losing, shortageCost: 0.33 });
const careful = await planOrders(fit, { ...losing, shortageCost: 0.6 + 0.33 });

const lostByHand = mean(futures.map((demand) => sum(shelfOf(careful.orders, demand).map(({ lost }) => lost))));
const lostByLibrary = sum(pricePlan({ ...base, lostSales: true }, careful.orders).expectedShortage);
check('our shelf is the library’s', agree(lostByHand, lostByLibrary));

// %% tags=["hide-input"]
check('at 0.33 it orders nothing', sum(careless.orders) === 0);
show(compare('Lost sales, on fresh futures', { 's = 0.33': careless.outOfSample, 's = 0.93': careful.outOfSample }));
show(prose`
  At $s = 0.33$, losing a sale is cheaper than buying the unit, and the program shuts the pharmacy. At
  $0.60 + 0.33$ the plan is much like the plain one. The solver was *${careful.solver}*, and the plan says why:
  "${careful.reason!}".
`);

// %% [markdown]
// ## Random lead times
//
// A new supplier delivers in one month with probability 0.7, and otherwise takes two. We will not know which kind it is
// until the orders are signed. Here is the plan that counts on one month.

// %%
const chances = [
  { periods: 1, probability: 0.7 },
  { periods: 2, probability: 0.3 },
];
const hopeful = await solve({ ...base, onOrder, leadTime: 1 });

// %% tags=["hide-input"]
show(
  panels({
    title: 'A plan that counts on a prompt supplier',
    panels: chances.map(({ periods, probability }) => ({
      ...stockPanel(
        `Delivery takes ${periods === 1 ? 'one month' : 'two'} (probability ${probability})`,
        arrivalsOf(hopeful.orders, periods),
      ),
      y: stockAxis,
    })),
  }),
);

// %% [markdown]
// The lead time becomes part of the scenario. It is independent of demand, so a plan's cost is a plain average:
//
// $$ \mathrm{E}(\mathrm{TC}) = \sum_L P(L)\; \mathrm{E}(\mathrm{TC} \mid L). $$
//
// In general a later order may even overtake an earlier one. What has arrived is then no running total of the orders,
// so `solve` gives all random lead times to the MILP.

// %%
const uncertain = { ...base, onOrder, leadTime: chances };
const averaged = chances.map(
  ({ periods, probability }) =>
    probability * pricePlan({ ...uncertain, leadTime: periods }, hopeful.orders).expectedCost,
);
check('the library takes that average', agree(sum(averaged), pricePlan(uncertain, hopeful.orders).expectedCost));

const hedged = await planOrders(fit, { ...ahead, ...costs, onOrder, leadTime: chances, ...patiently });

// %% tags=["hide-input"]
const underChances = [hopeful, hedged].map(({ orders }) => pricePlan(uncertain, orders));
show(compare('Under the uncertain supplier', { 'Counting on one month': underChances[0], Hedged: underChances[1] }));
check('the hedged plan orders when the slow one does', hedged.placed.join() === aware.placed.join());
check('and is cheaper', runningCost(underChances[1]) < runningCost(underChances[0]));

// %% [markdown]
// The hedged plan orders as if the supplier were slow, although it probably is not. A month early costs 0.0035 a unit,
// and a month late 0.33. Exercise 3 lets every order draw its own lead time.
//
// ## Risk
//
// The plain plan is best *on average*. A manager who answers for one half-year may care more about the bad ones. The
// picture shows its running cost in each future. (We take the unit cost out of this section's problem, since the bill
// for the units is a risk that no plan changes.)

// %%
const fewer = futures.slice(0, 1000).map((demand) => ({ probability: 1 / 1000, demand }));
const running = { ...costs, unitCost: 0, scenarios: fewer };
const neutral = await solve(running, { outcomes: true });
const outcomes = neutral.outcomes!.map(({ cost }) => cost).sort((a, b) => b - a); // the dearest first

// %% tags=["hide-input"]
show(
  figure({
    title: 'Most futures cost about the same, but a few cost far more',
    x: 'Futures, from the dearest down',
    y: { label: 'Running cost ($)', zero: true },
    height: 340,
    marks: [
      bars({ y: outcomes.slice(0, 50), name: 'The dearest 5%', color: 'red', width: 1 }),
      line({ y: outcomes, color: 'black', width: 1.5 }),
      referenceLine({ y: mean(outcomes.slice(0, 50)), label: 'CVaR: the mean of the dearest 5%', color: 'red' }),
    ],
  }),
);

// %% [markdown]
// The mean of the worst $1 - \rho$ of outcomes is the **conditional value at risk**. It looks as if it needs sorting,
// which a linear program cannot do, but Rockafellar and Uryasev showed that it is a minimum over a threshold $\eta$:
//
// $$ \mathrm{CVaR}_\rho = \min_\eta \Big\{ \eta + \frac{1}{1 - \rho}\, \mathrm{E}\big[ \max(\mathrm{TC} - \eta,\, 0) \big] \Big\}. $$
//
// So it needs only $\eta$, and a variable and a row for each scenario. We blend it with the mean, and turn $w$ up:
//
// $$ \min \; (1 - w)\, \mathrm{E}(\mathrm{TC}) + w\, \mathrm{CVaR}_\rho. $$

// %%
const bySorting = mean(outcomes.slice(0, 50));
const byThreshold = Math.min(
  ...outcomes.map((eta) => eta + mean(outcomes.map((cost) => Math.max(cost - eta, 0))) / 0.05),
);
check('the two definitions agree', agree(bySorting, byThreshold));

const weights = [0, 0.05, 0.1, 0.2, 0.4, 0.9];
const cautious: PricedPlan[] = [];
for (const cvarWeight of weights) cautious.push(await solve({ ...running, cvarWeight, cvarLevel: 0.95 }, patiently));
check('so does the library', agree(cautious[0].cvar!, bySorting));

// %% tags=["hide-input"]
const unseen = { ...running, cvarLevel: 0.95, scenarios: pathScenarios(fit, { ...ahead, paths: 10_000, seed: 2 }) };
const retested = cautious.map(({ orders }) => pricePlan(unseen, orders));
const frontier = (plans: PricedPlan[]) => ({
  x: plans.map(runningCost),
  y: plans.map(({ cvar }) => cvar!),
  markers: true,
});
show(
  figure({
    title: 'The cost–risk frontier: a few dollars on average cut the worst cases by many',
    x: 'Expected running cost ($)',
    y: 'CVaR at 95% ($)',
    marks: [
      line({ ...frontier(cautious), name: 'On the plan’s own futures', labels: weights.map((w) => `w = ${w}`) }),
      line({ ...frontier(retested), name: 'On fresh futures', dash: 'dash' }),
    ],
  }),
);
const [bold, wary] = [retested[0], retested[weights.indexOf(0.2)]];
check('caution is cheap at first', bold.cvar! - wary.cvar! > 3 * (wary.expectedCost - bold.expectedCost));
show(prose`
  On fresh futures, $w = 0.2$ adds ${rounded(wary.expectedCost - bold.expectedCost, 1)} dollars to the mean and
  takes ${rounded(bold.cvar! - wary.cvar!)} off the CVaR. Always make that second test. CVaR rests on the worst
  50 of these 1000 futures, so a plan fits their luck far more easily than it fits a mean.
`);

// %% [markdown]
// ## Two drugs, one lorry, one budget
//
// The companion has to be bought too. Let both drugs come in the same delivery, at 40 dollars however much it carries,
// and out of one budget of 4000 a month. The paper gives no costs for the companion, so we make it a dearer drug. Its
// future is no longer given, so each drug gets a model of its own history. First we plan them apart.

// %%
const mainDrug = fitGarma({ ...normal, demand: concon.demand, order: [2, 0] });
const companion = fitGarma({ ...normal, demand: concon.companion, order: [0, 0] });
const drugs = [
  { name: 'Main drug', model: mainDrug, orderCost: 0, unitCost: 0.6, holdingCost: 0.0035, shortageCost: 0.33 },
  { name: 'Companion', model: companion, orderCost: 0, unitCost: 3, holdingCost: 0.03, shortageCost: 1.5 },
];
const apart: OrderPlan[] = [];
for (const { model, unitCost, holdingCost, shortageCost } of drugs) {
  apart.push(await planOrders(model, { horizon: 6, orderCost: 40, unitCost, holdingCost, shortageCost }));
}
const [mainSurprises, companionSurprises] = drugs.map(({ model }) => quantileResiduals(model).slice(-46));

// %% tags=["hide-input"]
const spendingPanel = (title: string, plans: PricedPlan[]) => ({
  title,
  x: monthAxis,
  y: { label: 'Spent on units ($)', range: [0, 8500] as const },
  marks: [
    ...drugs.map(({ name, unitCost }, k) => bars({ y: plans[k].orders.map((order) => unitCost * order), name })),
    referenceLine({ y: 4000, label: 'budget' }),
  ],
});
show(
  panels({
    title: 'Two reasons not to plan apart',
    stacked: true,
    panels: [
      spendingPanel('Separate plans break the budget', apart),
      {
        title: `Their surprises correlate: ${rounded(correlation(mainSurprises, companionSurprises), 2)}`,
        x: 'Main drug (quantile residual)',
        y: 'Companion (quantile residual)',
        marks: [points({ x: mainSurprises, y: companionSurprises, color: 'black', size: 5 })],
      },
    ],
  }),
);

// %% [markdown]
// Each product $k$ keeps its own Eq. (11). Two rows tie them together, with one $Z_t$ for the delivery:
//
// $$ \sum_k u_k\, Q_{kt} \le C_t, \qquad Q_{kt} > 0 \;\Rightarrow\; Z_t = 1. $$
//
// A scenario is now one future of *both* drugs. `planProducts` draws their surprises together, with the correlation of
// their past quantile residuals. That matters for the spread of the total cost, and so for CVaR. An expected cost only
// adds up, whatever the correlation.

// %%
const oneLorry = { products: drugs, horizon: 6, orderCost: 40, milpScenarios: 300, ...patiently };
const unlimited = await planProducts(oneLorry);
const together = await planProducts({ ...oneLorry, budget: 4000 });
check('it uses our correlation', agree(together.correlation[0][1], correlation(mainSurprises, companionSurprises)));
check('it keeps to the budget', Math.max(...together.spending) <= 4000 + 1e-6);

// %% tags=["hide-input"]
const jointPanel = spendingPanel('The joint plan keeps to the budget by taking more deliveries', together.products);
show(figure({ ...jointPanel, stacked: true, height: 320 }));
const apartCost = sum(apart.map(({ outOfSample }) => runningCost(outOfSample)));
const [sharedCost, limitedCost] = [unlimited, together].map(({ outOfSample }) => runningCost(outOfSample));
check('sharing saves, and the budget costs', sharedCost < apartCost && sharedCost < limitedCost);
check('the budget takes more deliveries', sum(together.placed) > sum(unlimited.placed));
show(prose`
  On fresh futures the separate plans run at ${rounded(apartCost)} dollars. Sharing the lorry brings that down
  to ${rounded(sharedCost)}. The budget then forces ${sum(together.placed)} deliveries in place of
  ${sum(unlimited.placed)}, and the cost rises to ${rounded(limitedCost)}. The same drugs are bought either way,
  so a monthly cap saves the treasurer nothing.
`);

// %% [markdown]
// ## What is adapting worth?
//
// Every plan so far fixed all its orders today. A buyer who may look at the shelf first can do better. For independent
// demand the best way to look is known, and a textbook example shows it: Poisson demand with means 20, 40, 60 and 40,
// an order cost of 100, holding 1 and shortage 10. We work backwards from the last period.

// %%
const poisson = (mu: number) => {
  const masses = [Math.exp(-mu)];
  for (let y = 1; y <= 130; y++) masses.push((masses[y - 1] * mu) / y);
  return masses;
};
const laws = [20, 40, 60, 40].map(poisson);
const levels = Array.from({ length: 251 }, (_, i) => i - 50); // net stock; below −50 we would order anyway

let fromHere = levels.map(() => 0); // the least cost of the periods left, at each level
const stages: { curve: number[]; reorderPoint: number; orderUpTo: number }[] = [];
for (const masses of [...laws].reverse()) {
  const ending = (net: number) => (net > 0 ? net : -10 * net) + fromHere[Math.max(0, net + 50)];
  const curve = levels.map((level) => sum(masses.map((mass, y) => mass * ending(level - y))));
  const least = Math.min(...curve);
  fromHere = curve.map((cost, i) => Math.min(cost, 100 + Math.min(...curve.slice(i))));
  const reorderPoint = levels[curve.findIndex((cost) => cost <= least + 100) - 1];
  stages.unshift({ curve, reorderPoint, orderUpTo: levels[curve.indexOf(least)] });
}

// %% tags=["hide-input"]
const [opening] = stages;
show(
  figure({
    title: 'Period 1: order only when moving to the lowest point saves more than the order costs',
    x: 'Stock after any order (units)',
    y: 'Expected cost from here on, G',
    height: 360,
    marks: [
      line({ x: levels.slice(55, 171), y: opening.curve.slice(55, 171), color: 'black' }),
      referenceLine({ y: Math.min(...opening.curve) + 100, label: 'the lowest cost + 100' }),
      referenceLine({ x: opening.reorderPoint, label: `s = ${opening.reorderPoint}`, color: 'red' }),
      referenceLine({ x: opening.orderUpTo, label: `S = ${opening.orderUpTo}`, color: 'blue' }),
    ],
  }),
);

// %% [markdown]
// $G_t(x)$ is the expected cost of meeting period $t$ with stock $x$, and acting well ever after. Before we meet it, we
// may stay where we are, or pay $o$ to move up:
//
// $$ V_t(x) = \min\Big\{ G_t(x),\; o + \min_{z \ge x} G_t(z) \Big\}. $$
//
// The curve has more than one dip, yet Scarf proved that two numbers always describe the best choice: **when stock is
// at or below $s_t$, order up to $S_t$.** (The letters are traditional, and are not the paper's shortage cost and
// backlog.)

// %%
const policy = optimalPolicy({ demand: laws, orderCost: 100, unitCost: 0, holdingCost: 1, shortageCost: 10 });
const pairs = (rules: typeof policy.rules) =>
  rules.map((rule) => `(${rule!.reorderPoint}, ${rule!.orderUpTo})`).join(', ');
check('the library finds our rules', pairs(policy.rules) === pairs(stages));
check('and our cost', agree(policy.expectedCost, fromHere[levels.indexOf(0)]));
show(prose`The rules are ${pairs(policy.rules)}, at an expected cost of ${rounded(policy.expectedCost, 3)}.`);

// %% [markdown]
// Our drug's demand is not independent, so that policy is no longer sure to be best. A third way is to **re-plan**:
// each month, update the forecast, solve for the months that are left, and place only the first order.
// `comparePolicies` runs all three through the same futures. We leave the unit cost out again, and try both order
// costs.

// %%
const trial = { ...ahead, ...costs, unitCost: 0, runs: 150, paths: 400, seed: 1 };
const dearDeliveries = await comparePolicies(fit, trial);
const cheapDeliveries = await comparePolicies(fit, { ...trial, orderCost: 0.86 });

// %% tags=["hide-input"]
const comparisons = [dearDeliveries, cheapDeliveries];
const policyNames = { fixed: 'Fixed plan', replanning: 'Re-planning', reorder: '(s, S) policy' };
const policyBars = (['fixed', 'replanning', 'reorder'] as const).map((key) =>
  bars({
    x: ['A delivery costs $40', 'A delivery costs $0.86'],
    y: comparisons.map((result) => result[key]!.expectedCost),
    error: comparisons.map((result) => 2 * result[key]!.standardError),
    name: policyNames[key],
  }),
);
show(
  figure({
    title: 'What looking at the shelf saves (whiskers are two standard errors)',
    x: 'Order cost',
    y: 'Running cost ($)',
    height: 340,
    marks: policyBars,
  }),
);
const savingOf = (result: PolicyCost) => `${rounded(result.saving)} ± ${rounded(result.savingStandardError)}`;
const [dearShare, cheapShare] = comparisons.map(({ fixed, replanning }) => replanning.saving / fixed.expectedCost);
check('adapting saves a larger share with cheap deliveries', cheapShare > dearShare && dearShare > 0);
show(prose`
  With dear deliveries, re-planning saves ${savingOf(dearDeliveries.replanning)} dollars (± one standard error),
  about **${percent(dearShare, 0)}** of the running cost. With the paper's cheap ones it saves
  ${savingOf(cheapDeliveries.replanning)}, about **${percent(cheapShare, 0)}**, and the $(s, S)$ policy saves
  ${savingOf(cheapDeliveries.reorder!)}. A fixed plan must hold stock against six months of surprises, and a
  buyer who orders monthly against only one. So if your contract lets you, run the two-stage program every month
  and place only its first order.
`);

// %% [markdown]
// ## Exercises

// %% [markdown] tags=["exercise"]
// ### 1. The least budget
//
// In the impossible demand, what is the smallest monthly budget that makes the 95% service level possible? Work it out
// from `needed`, then try a dollar more and a dollar less.

// %% tags=["solution"]
{
  const least = Math.max(...months.map((t) => (costs.unitCost * (needed(0.95)[t] - initialStock)) / (t + 1)));
  const possible = (budget: number) =>
    solve({ ...base, budget, initialStock, serviceLevel: 0.95 }).then(
      () => true,
      (error: unknown) => (error instanceof InfeasibleError ? false : Promise.reject(error)),
    );
  const [above, below] = await Promise.all([possible(least + 1), possible(least - 1)]);
  check('the threshold is there', above && !below);
  show(prose`
    By month $t$ we must have paid for the quantile less the opening stock, out of $t$ budgets. The hardest
    month needs **${rounded(least)} dollars**. Mending only the month that the message names would not be
    enough: it is the first to fail, not the worst.
  `);
  check(
    'the first failure is not the worst',
    least > budget + (costs.unitCost * -margin[firstFailure]) / (firstFailure + 1) + 1,
  );
}

// %% [markdown] tags=["exercise"]
// ### 2. All the rules at once
//
// Combine the two-month lead time, pallets of 2000, a minimum order of 6000 and a service level of 99.5%. Which solver
// do you expect? Does every month reach the target?

// %% tags=["solution"]
{
  const rules = { onOrder, leadTime: 2, packSize: 2000, minimumOrder: 6000, serviceLevel: 0.995 };
  const plan = await solve({ ...base, ...rules });
  const risks = plan.shortageProbability;
  check('the target holds from month 3 only', Math.max(...risks.slice(2)) <= 0.005 + 1e-9 && risks[0] > 0.005);
  show(compare('Four rules together', { 'Lead time alone': aware, 'All four': plan }));
  show(prose`
    Each rule keeps the structure, so the solver is still *${plan.solver}*. The first two months run risks of
    ${percent(risks[0])} and ${percent(risks[1])}. No order can reach them, so the target applies from month 3.
  `);
}

// %% [markdown] tags=["exercise"]
// ### 3. A rarely late supplier
//
// `drawLeadTimes` gives each order its own lead time. Let an order take one month, or with a small probability two. How
// rare must lateness be before it pays to order at the last moment, in month 2? Guess from $h / s$, then compute.

// %% tags=["solution"]
{
  const plans: Record<string, PricedPlan> = {};
  for (const late of [0.002, 0.02, 0.1, 0.3]) {
    const chances = [1 - late, late].map((probability, i) => ({ periods: i + 1, probability }));
    const problem: Problem = { ...base, onOrder, scenarios: drawLeadTimes(fewer, { chances, seed: 1 }) };
    plans[`Late ${percent(late)}`] = await solve(problem, patiently);
  }
  show(compare('Each order has its own lead time', plans));
  const firstMonths = Object.values(plans).map(({ placed }) => placed.indexOf(1) + 1);
  check('the switch lies between 2% and 10%', firstMonths.join() === '2,2,1,1');
  check('past it the order splits', sum(Object.values(plans)[2].placed) === 2);
  show(prose`
    The switch comes between 2% and 10%. The ratio $h / s$ is
    ${percent(costs.holdingCost / costs.shortageCost)}, but ordering early holds the *whole* order for a month,
    while lateness keeps only one month's patients waiting. Past the switch, the plan softens that cost
    by splitting the order in two.
  `);
}

// %% [markdown] tags=["exercise"]
// ### 4. The price hidden in a promise
//
// The plain plan has no target, only $s = 0.33$. With no order cost, each month is a newsvendor. What service level
// does that $s$ buy? And what shortage cost does a promise of 95% imply?

// %% tags=["solution"]
{
  const [h, s] = [costs.holdingCost, costs.shortageCost];
  const implied = (h * 0.95) / 0.05;
  const priced = await solve({ ...base, orderCost: 0 });
  const promised = await solve({ ...base, orderCost: 0, shortageCost: implied });
  check('s buys the newsvendor’s level', Math.abs(priced.serviceLevel - s / (s + h)) < 0.001);
  check('the implied cost buys 95%', Math.abs(promised.serviceLevel - 0.95) < 0.001);
  show(prose`
    It buys $s / (s + h)$, or ${percent(priced.serviceLevel)}. Turned round, 95% implies
    $s = h\, \alpha / (1 - \alpha) = ${implied}$ dollars a unit a month. To promise a standard is to put a price
    on waiting after all, and here it is a far lower price than the paper's.
  `);
}
