// %% [markdown]
// # 2. GARMA models of demand
//
// A busy month tends to follow a busy month, and demand is often skewed, or counted in small whole numbers. A
// generalised autoregressive moving average (GARMA) model describes both. This lesson builds one piece by piece, after
// Section 2 of the paper.
//
// **By the end you can**
//
// - get a family's mean and variance from one function, $b(\vartheta)$;
// - run the GARMA recursion, and say how much a model's memory narrows its forecast;
// - fit a model by maximum likelihood, test it by its residuals, and choose among several;
// - simulate demand with the paper's Algorithm 1.
//
// The folded cell holds the imports, and `agree`, which compares two numbers up to rounding. Wherever the code says
// `check`, the notebook stops if a claim in the text is false.

// %% tags=["hide-input"]
import { DataFrame } from 'danfojs-node';
import {
  acf,
  fitGarma,
  ksTest,
  ljungBoxTest,
  marginalMoments,
  mean,
  normalCdf,
  normalQuantile,
  psiWeights,
  quantileResiduals,
  selectGarma,
  simulateGarma,
  variance,
  type GarmaFit,
  type GarmaModel,
} from 'garma-lotsize';
import { check, checkQuoted, prose, show } from 'garma-lotsize/notebook';
import { concon } from 'garma-lotsize/paper';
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
import { derivative, parse } from 'mathjs';

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
const percent = (share: number) => formatNumber(share, { style: 'percent', digits: 0 });
const agree = (a: number, b: number, tolerance = 1e-9) => Math.abs(a - b) <= tolerance * Math.max(1, Math.abs(b));

// %% [markdown]
// ## Demand remembers
//
// Here is the paper's data: four years of monthly demand for one drug at a health centre in Concón, Chile. We put each
// month beside the one before it in a danfojs DataFrame, and ask whether knowing last month helps.

// %%
const history = new DataFrame({ lastMonth: concon.demand.slice(0, -1), thisMonth: concon.demand.slice(1) });
const typical = history.column('lastMonth').median();
const wasBusy = history.column('lastMonth').map((units: number) => (units > typical ? 'busy' : 'quiet'));
const afterwards = history
  .addColumn('after', wasBusy)
  .groupby(['after'])
  .agg({ thisMonth: ['count', 'mean', 'std'] });

show(
  afterwards.rename({
    after: 'Last month was',
    thisMonth_count: 'Months',
    thisMonth_mean: 'Mean',
    thisMonth_std: 'SD',
  }),
  {
    title: 'Demand (units) after a quiet month and after a busy one',
    note: `Busy means above the median, ${typical} units.`,
    digits: 0,
  },
);

// %% tags=["hide-input"]
show(
  panels({
    title: 'Demand for one drug in Concón, 2012–2015',
    panels: [
      { title: 'Month by month', x: 'Month', y: 'Demand (units)', marks: [line({ y: concon.demand, markers: true })] },
      {
        title: 'Against the month before',
        x: 'Last month (units)',
        y: 'This month (units)',
        marks: [points({ x: concon.demand.slice(0, -1), y: concon.demand.slice(1) })],
      },
    ],
  }),
);
checkQuoted('0.57', acf(concon.demand).values[0]);

// %% [markdown]
// It does. The correlation of a month with the one before, its *autocorrelation* at lag 1, is 0.57. (Some of that is the
// slow downward drift, which [the case study](05-2-case-study.ipynb) looks into.) A model that draws each month afresh
// would throw this knowledge away. A GARMA model keeps it, and has three parts: a **family**, which says how demand
// scatters around its mean; a **link**, the scale on which effects add up; and a **recursion**, which moves the mean in
// response to the past.
//
// | The paper | Meaning | In the library |
// | --- | --- | --- |
// | $y_t$, $\boldsymbol{x}_t$ | Demand and covariates in period $t$ | `demand`, `covariates` |
// | $\boldsymbol{H}_t$ | All that is known just before $y_t$ is seen | `history` |
// | $\mu_t$ | The mean of $Y_t$ given $\boldsymbol{H}_t$ | `fitted` of a fit, `means` of a simulation |
// | $\mathcal{F}$, $\varphi$ | The family and its scale | `family`, `sigma` |
// | $g$ | The link | `link` |
// | $\boldsymbol{\beta}$ | The intercept and the effects of the covariates | `coefficients` |
// | $\phi_1, \dots, \phi_p$ | Autoregressive coefficients | `ar` |
// | $\lambda_1, \dots, \lambda_q$ | Moving-average coefficients | `ma` |
// | $(p, q)$ | The order | `order` |
//
// Mind the two phis: the curly $\varphi$ is a scale, and the straight $\phi$ is memory.
//
// ## 2.1 Families and links
//
// The five families below are set to the same mean, 20 units. The normal is symmetric and can go below zero. The gamma
// and the inverse Gaussian are positive, with a long right tail. The last two are counts.

// %%
const families = [
  { family: 'normal', sigma: 10 },
  { family: 'gamma', sigma: 0.5 },
  { family: 'inverse-gaussian', sigma: 0.125 },
  { family: 'poisson', sigma: null },
  { family: 'negative-binomial', sigma: 0.1 },
] as const;
const steady = families.map((law): GarmaModel => ({ ...law, link: 'identity', coefficients: { intercept: 20 } }));
const samples = steady.map((model) => simulateGarma(model, { length: 50_000, seed: 1 }).demand);

// %% tags=["hide-input"]
show(
  panels({
    title: 'Five families with a mean of 20',
    columns: 3,
    height: 480,
    panels: families.map(({ family }, i) => ({
      title: family,
      x: 'Demand (units)',
      y: { label: 'Density', range: [0, 0.095] },
      marks: [histogram({ values: samples[i], range: [-10.5, 61.5], bins: 36, scale: 'density', opacity: 1 })],
    })),
  }),
);

// %% [markdown]
// Different as they look, all five belong to the **exponential family**. Their densities can be written
//
// $$ f(y; \vartheta, \varphi) = \exp\Big( \frac{y\vartheta - b(\vartheta)}{\varphi} + c(y, \varphi) \Big), \tag{1} $$
//
// where $\vartheta$ sets the location and $\varphi$ the spread. The function $b$ holds all that we need. A density
// integrates to 1 whatever $\vartheta$ is; differentiate that identity once, then again, and you get
//
// $$ \mathrm{E}(Y) = b'(\vartheta), \qquad \mathrm{Var}(Y) = \varphi\, b''(\vartheta). $$
//
// Let mathjs do the calculus. For each family we give $b$, the $\vartheta$ that makes the mean $\mu$, and $\varphi$ in
// terms of the library's $\sigma$. (The negative binomial has this form only once $\sigma$ is fixed.)

// %%
const definitions = [
  { b: 'theta^2 / 2', theta: 'mu', scale: 'sigma^2' },
  { b: '-log(-theta)', theta: '-1 / mu', scale: 'sigma^2' },
  { b: '-sqrt(-2 theta)', theta: '-1 / (2 mu^2)', scale: 'sigma^2' },
  { b: 'exp(theta)', theta: 'log(mu)', scale: '1' },
  { b: '-log(1 - exp(theta)) / sigma', theta: 'log(sigma mu / (1 + sigma mu))', scale: '1' },
];
const derived = definitions.map(({ b, theta, scale }, i) => {
  const first = derivative(b, 'theta');
  const second = derivative(first, 'theta');
  const given = { mu: 20, sigma: families[i].sigma };
  const at = { ...given, theta: parse(theta).evaluate(given) };
  return { first, second, mean: first.evaluate(at), variance: parse(scale).evaluate(at) * second.evaluate(at) };
});

// %% tags=["hide-input"]
const closedForms = ['sigma^2', 'sigma^2 mu^2', 'sigma^2 mu^3', 'mu', 'mu + sigma mu^2'];
const closed = closedForms.map((form, i) => parse(form).evaluate({ mu: 20, sigma: families[i].sigma }));
check(
  'the variances have these closed forms',
  closed.every((value, i) => agree(value, derived[i].variance)),
);
derived.forEach(({ first, second }, i) => {
  const [b, slope, curvature] = [parse(definitions[i].b), first, second].map((node) =>
    node.toTex({ parenthesis: 'auto' }).replaceAll('\\theta', '\\vartheta'),
  );
  show(prose`
    **${families[i].family}**: $\displaystyle {b = ${b},} \quad$ $\displaystyle {b' = ${slope},} \quad$
    $\displaystyle {b'' = ${curvature}}$
  `);
});

// %% [markdown]
// Put in each family's $\vartheta$, and the variances become $\sigma^2$, $\sigma^2\mu^2$, $\sigma^2\mu^3$, $\mu$ and
// $\mu + \sigma\mu^2$. So to choose a family is to say *how the spread grows with the mean*. The samples that
// the library drew above should agree with the calculus:

// %%
const moments = new DataFrame(
  {
    'Mean, derived': derived.map((result) => result.mean),
    'Mean, sampled': samples.map(mean),
    'Variance, derived': derived.map((result) => result.variance),
    'Variance, sampled': samples.map(variance),
  },
  { index: families.map(({ family }) => family) },
);
show(moments, { title: 'Moments from b(ϑ), and from the samples', digits: 1 });
check(
  'the samples agree with the calculus',
  samples.every((sample, i) => agree(variance(sample), derived[i].variance, 0.05)),
);

// %% [markdown]
// A covariate, such as a price or a season, moves the mean through the link $g$. The picture shows three links, each
// set to give 20 units at $x = 0$ and 10 at $x = 1$.

// %% tags=["hide-input"]
const xs = Array.from({ length: 31 }, (_, i) => i / 10);
show(
  figure({
    title: 'Only the identity link lets a falling mean cross zero',
    x: 'Covariate x',
    y: 'Mean demand μ (units)',
    height: 320,
    marks: [
      line({ x: xs, y: xs.map((x) => 20 - 10 * x), name: 'identity: g(μ) = μ' }),
      line({ x: xs, y: xs.map((x) => Math.exp(Math.log(20) - Math.LN2 * x)), name: 'log: g(μ) = log μ', dash: 'dash' }),
      line({ x: xs, y: xs.map((x) => 1 / (0.05 + 0.05 * x)), name: 'inverse: g(μ) = 1/μ', dash: 'dot' }),
      referenceLine({ y: 0, dash: 'solid' }),
    ],
  }),
);

// %% [markdown]
// All three are straight lines on their own scale:
//
// $$ g(\mu_t) = \eta_t = \boldsymbol{x}_t^\top \boldsymbol{\beta}. \tag{2} $$
//
// Under the identity link a covariate adds units; under the log link it multiplies them. A family and a link make a
// **generalised linear model** (GLM). It still has no memory.
//
// ## 2.2 Adding memory
//
// From here on we study demand from a model that we know, so that every answer can be held against the truth. Its level
// is 500 units, and a campaign adds up to 60 more.

// %%
const truth = {
  family: 'normal',
  link: 'identity',
  coefficients: { intercept: 500, campaign: 60 },
  ar: [0.7],
  ma: [0.4],
  sigma: 20,
} satisfies GarmaModel;
const { demand, means, covariates } = simulateGarma(truth, { length: 240, seed: 1 });
const regression = covariates.campaign.map((x) => 500 + 60 * x);

// %% tags=["hide-input"]
show(
  figure({
    title: 'Demand strays from the GLM’s mean for months on end, and the GARMA mean follows it',
    x: 'Month',
    y: 'Demand (units)',
    marks: [
      points({ y: demand.slice(0, 60), name: 'Demand', color: 'black', size: 6 }),
      line({ y: regression.slice(0, 60), name: 'GLM mean', color: 'orange', dash: 'dot' }),
      line({ y: means.slice(0, 60), name: 'GARMA mean', color: 'blue' }),
    ],
  }),
);

// %% [markdown]
// The GARMA mean starts from the GLM's, and makes two corrections:
//
// $$
// \begin{aligned}
// g(\mu_t) = \eta_t = \boldsymbol{x}_t^\top \boldsymbol{\beta}
// &+ \sum_{h=1}^{p} \phi_h \big( \underbrace{g(y_{t-h}) - \boldsymbol{x}_{t-h}^\top \boldsymbol{\beta}}_{\text{past deviation}} \big) \\
// &+ \sum_{j=1}^{q} \lambda_j \big( \underbrace{g(y_{t-j}) - \eta_{t-j}}_{\text{past surprise}} \big).
// \end{aligned} \tag{4}
// $$
//
// A *deviation* is how far demand stood from the regression. A *surprise* is how far it stood from what the whole model
// expected. With $p = q = 0$ we are back at the GLM. For GARMA(1,1) under the identity link, the recursion is this:

// %%
function meansByHand(phi: number, lambda: number, firstMean: number) {
  const mu = [firstMean];
  for (let t = 1; t < demand.length; t++) {
    const deviation = demand[t - 1] - regression[t - 1];
    const surprise = demand[t - 1] - mu[t - 1];
    mu.push(regression[t] + phi * deviation + lambda * surprise);
  }
  return mu;
}
check(
  'these are the library’s means',
  meansByHand(0.7, 0.4, regression[0]).every((mu, t) => agree(mu, means[t])),
);

// %% [markdown]
// ### How long a surprise lasts
//
// Give a calm series one surprise of one unit, and no more. The bars show how much of it is left in each later month.

// %% tags=["hide-input"]
const lags = Array.from({ length: 11 }, (_, lag) => lag);
const memories = [
  { title: 'ϕ = 0.7 alone: fades', ar: [0.7] },
  { title: 'λ = 0.4 alone: stops', ma: [0.4] },
  { title: 'Both: builds, then fades', ar: [0.7], ma: [0.4] },
];
show(
  panels({
    title: 'The trace of one surprise',
    columns: 3,
    height: 300,
    panels: memories.map(({ title, ...memory }) => ({
      title,
      x: 'Months later',
      y: { label: 'Effect ψ (units)', range: [0, 1.2] },
      marks: [bars({ x: lags, y: psiWeights(memory, lags.length) })],
    })),
  }),
);

// %% [markdown]
// These heights are the **$\psi$ weights**. Write $w_t = y_t - \boldsymbol{x}_t^\top \boldsymbol{\beta}$ for the
// deviation and $v_t = y_t - \mu_t$ for the surprise. Under the identity link, Eq. (4) is the ARMA equation
// $w_t = \phi\, w_{t-1} + \lambda\, v_{t-1} + v_t$, the paper's Eq. (6). Substituting it into itself shows that today's
// deviation is the sum of the traces of all past surprises:
//
// $$ w_t = v_t + \psi_1 v_{t-1} + \psi_2 v_{t-2} + \cdots, \qquad \psi_j = (\phi + \lambda)\, \phi^{\,j-1}. $$
//
// The paper writes this as $w_t = \Psi(L)\, v_t$, where $L$ steps back one period. The traces fade if $|\phi| < 1$, and
// the model is then called *stationary*. Surprises have mean zero and are uncorrelated, so their variances add up:
//
// $$ \mathrm{E}(Y_t) = \boldsymbol{x}_t^\top \boldsymbol{\beta}, \qquad \mathrm{Var}(Y_t) = \sum_{j \ge 0} \psi_j^2\; \mathrm{E}\big[ \mathrm{Var}(Y_{t-j} \mid \boldsymbol{H}_{t-j}) \big]. \tag{7} $$
//
// (The paper prints a factor $\varphi$ in front. It is already inside the conditional variance, and counts only once.)
// For the normal family the sum is $\sigma^2 \sum_j \psi_j^2$.

// %%
const psi = [1, 0.7 + 0.4];
while (psi.length < 100) psi.push(0.7 * psi[psi.length - 1]);
const marginalSd = truth.sigma * Math.sqrt(sum(psi.map((weight) => weight ** 2)));

const marginal = marginalMoments(truth, { campaign: 0 });
check('Eq. (7) by hand is the library’s', agree(marginalSd ** 2, marginal.variance));

// %% tags=["hide-input"]
const longRun = simulateGarma({ ...truth, coefficients: { intercept: 500 } }, { length: 50_000, seed: 2 });
const errorBins = { range: [-130, 130], bins: 52, scale: 'density' } as const;
show(
  figure({
    title: 'Knowing the past narrows the error of next month’s forecast',
    x: 'Demand less its forecast (units)',
    y: 'Density',
    height: 320,
    marks: [
      histogram({
        values: longRun.demand.map((y) => y - 500),
        name: 'Ignoring the past',
        color: 'orange',
        ...errorBins,
      }),
      histogram({
        values: longRun.demand.map((y, t) => y - longRun.means[t]),
        name: 'Given the past',
        color: 'blue',
        ...errorBins,
      }),
    ],
  }),
);
show(prose`
  Ignoring the past, the error has an SD of ${marginalSd} units by Eq. (7), and of ${Math.sqrt(variance(longRun.demand))}
  in this long simulation. Given the past, it is $\sigma = ${truth.sigma}$. Since $\psi_0 = 1$, memory can never make it
  worse. That is the paper's Remark 1, and its reason for using GARMA: safety stock is proportional to this SD, so here
  the same protection next month needs **${percent(1 - truth.sigma / marginalSd)} less** of it.
`);

// %% [markdown]
// ### Fitting by maximum likelihood
//
// In practice we have the series and want the parameters. Any guess at them gives a mean for each month, and so a
// density for what then happened. The picture scores many guesses at $\phi$ by those densities, with the other
// parameters held at the truth.

// %%
function logLikelihood(phi: number, lambda: number, sigma: number) {
  // The first month has no past: it is not scored, and its surprise counts as zero.
  const mu = meansByHand(phi, lambda, demand[0]);
  const logDensities = demand.map(
    (y, t) => -0.5 * ((y - mu[t]) / sigma) ** 2 - Math.log(sigma * Math.sqrt(2 * Math.PI)),
  );
  return sum(logDensities.slice(1));
}
const guesses = Array.from({ length: 61 }, (_, i) => 0.38 + i / 100);
const scores = guesses.map((phi) => logLikelihood(phi, 0.4, 20));
const bestGuess = guesses[scores.indexOf(Math.max(...scores))];

// %% tags=["hide-input"]
show(
  figure({
    title: 'The likelihood peaks near the true ϕ',
    x: 'Guess at ϕ',
    y: 'Log-likelihood',
    height: 320,
    marks: [
      line({ x: guesses, y: scores }),
      points({
        x: [bestGuess],
        y: [Math.max(...scores)],
        name: `Best guess, ${bestGuess.toFixed(2)}`,
        color: 'red',
        size: 10,
      }),
      referenceLine({ x: 0.7, label: 'truth' }),
    ],
  }),
);

// %% [markdown]
// The score is the **log-likelihood**. The months are not independent, but a joint density is always the product of
// each month's density given the months before, so its logarithm is still a sum:
//
// $$ \ell(\boldsymbol{\theta}) = \sum_t \log f(y_t \mid \boldsymbol{H}_t; \boldsymbol{\theta}). \tag{8} $$
//
// `fitGarma` climbs this hill in all the parameters $\boldsymbol{\theta}$ at once. The sharper the peak, the smaller
// the standard error.

// %%
const observed = { demand, covariates, family: 'normal', link: 'identity' } as const;
const fit = fitGarma({ ...observed, order: [1, 1] });
check('the fit is a regular maximum', fit.converged && fit.boundaries.length === 0);
check('it scores no worse than our best guess', -fit.deviance / 2 >= Math.max(...scores));

// %% tags=["hide-input"]
const trueValues = [500, 60, 0.7, 0.4, 20];
const misses = fit.estimates.map(({ estimate, standardError }, i) => (estimate - trueValues[i]) / standardError!);
show(
  table({
    title: `Estimates from ${demand.length} months`,
    columns: [
      'Parameter',
      ...['Truth', 'Estimate', 'Standard error'].map((label) => ({ label, digits: 2 })),
      { label: 'Miss, in standard errors', digits: 1 },
    ],
    rows: fit.estimates.map(({ name, estimate, standardError }, i) => [
      name,
      trueValues[i],
      estimate,
      standardError,
      misses[i],
    ]),
  }),
);
show(prose`
  An estimate misses by less than two standard errors about 19 times in 20. The largest miss here is
  ${formatNumber(Math.max(...misses.map(Math.abs)), { digits: 1 })}.
`);

// %% [markdown]
// ## 2.3 Checking and choosing a model
//
// Even a wrong model has a best fit, so we must test it. Take one month, and ask where its demand fell in the
// distribution that the model gave for it. Then find the standard normal value that stands at the same percentile.

// %% tags=["hide-input"]
const [example, exampleMean, sigma] = [demand[1], fit.fitted[1]!, fit.sigma!];
const exampleScore = (example - exampleMean) / sigma;
const zs = Array.from({ length: 61 }, (_, i) => (i - 30) / 10);
const probabilityAxis = { label: 'Cumulative probability', range: [0, 1.02] } as const;
const percentile = normalCdf(exampleScore);
const arrow = { name: 'Month 2', color: 'red', markers: true } as const;
show(
  panels({
    title: 'From a month’s demand to its quantile residual',
    panels: [
      {
        title: '1. Read off its percentile',
        x: 'Demand (units)',
        y: probabilityAxis,
        marks: [
          line({ x: zs.map((z) => exampleMean + sigma * z), y: zs.map(normalCdf), name: 'The model’s distribution' }),
          line({ x: [example, example, exampleMean + 3 * sigma], y: [0, percentile, percentile], ...arrow }),
        ],
      },
      {
        title: '2. Carry it to the standard normal',
        x: 'Quantile residual',
        y: probabilityAxis,
        marks: [
          line({ x: zs, y: zs.map(normalCdf), name: 'Standard normal', color: 'black' }),
          line({ x: [-3, exampleScore, exampleScore], y: [percentile, percentile, 0], ...arrow }),
        ],
      },
    ],
  }),
);

// %% [markdown]
// That value is the month's **quantile residual**:
//
// $$ r_t = \Phi^{-1}\big( F(y_t \mid \boldsymbol{H}_t; \hat{\boldsymbol{\theta}}) \big), \tag{9} $$
//
// with $\Phi$ the standard normal distribution function. If the model is right, the percentiles are uniform and
// independent, so the residuals are independent standard normals *whatever the family*. For the normal family the two
// curves have one shape, and $r_t$ is just the surprise over $\sigma$; for the others the left curve is skewed. A count
// owns a whole step of $F$, and the library draws a point on that step at random.

// %%
const residualsByHand = demand.slice(1).map((y, t) => normalQuantile(normalCdf((y - fit.fitted[t + 1]!) / fit.sigma!)));
const residuals = quantileResiduals(fit);
check(
  'these are the library’s residuals',
  residuals.every((r, t) => agree(r, residualsByHand[t], 1e-6)),
);

const glm = fitGarma({ ...observed, order: [0, 0] });

// %% tags=["hide-input"]
function correlogram(title: string, model: GarmaFit) {
  const { lags, values, band: noise } = acf(quantileResiduals(model), { lags: 12 });
  const chance = band({
    x: [0.5, 12.5],
    lower: [-noise, -noise],
    upper: [noise, noise],
    name: 'Range of pure noise (95%)',
    color: 'grey',
  });
  return {
    title,
    x: 'Lag (months)',
    y: { label: 'Autocorrelation', range: [-0.3, 1] as const },
    marks: [chance, bars({ x: lags, y: values, color: 'blue' })],
  };
}
show(
  panels({
    title: 'Memory that a model misses stays in its residuals',
    panels: [correlogram('GLM', glm), correlogram('GARMA(1,1)', fit)],
  }),
);

// %% [markdown]
// Two tests put numbers on this. Kolmogorov–Smirnov asks whether the residuals have the standard normal *shape*, and
// Ljung–Box whether they have any *memory* left. A small p-value is evidence against the model.

// %%
function pValues(model: GarmaFit) {
  const r = quantileResiduals(model);
  return [ksTest(r).pValue, ljungBoxTest(r, { fitted: sum(model.order) }).pValue];
}
const [glmTests, garmaTests] = [glm, fit].map(pValues);

// %% tags=["hide-input"]
const testColumns = (style: 'p-value' | 'percent') => ['Model', { label: 'Shape', style }, { label: 'Memory', style }];
show(
  table({
    title: 'p-values on our series',
    columns: testColumns('p-value'),
    rows: [
      ['GLM', ...glmTests],
      ['GARMA(1,1)', ...garmaTests],
    ],
  }),
);
check('the GLM fails on memory alone', glmTests[0] > 0.05 && glmTests[1] < 0.001);
checkQuoted('0.012', garmaTests[1]);

// %% [markdown]
// The GLM passes on shape and fails on memory, so one test is not enough. But the GARMA model, which we *know* is right,
// gets a suspicious 0.012 for memory. Is the test broken, or is this series unlucky? A test at the 5% level should
// reject a true model one time in twenty, and with a simulator we can count.

// %%
const trials = Array.from({ length: 400 }, (_, seed) => simulateGarma(truth, { length: 240, seed }));
const rejected = [glm, fit].map(({ order }) => {
  const results = trials.map(({ demand, covariates }) => pValues(fitGarma({ ...observed, demand, covariates, order })));
  return [0, 1].map((test) => mean(results.map((p) => (p[test] < 0.05 ? 1 : 0))));
});

// %% tags=["hide-input"]
show(
  table({
    title: `Share of ${trials.length} series in which the test rejects at the 5% level`,
    columns: testColumns('percent'),
    rows: [
      ['GLM', ...rejected[0]],
      ['GARMA(1,1)', ...rejected[1]],
    ],
  }),
);
check('the test of memory always catches the GLM', rejected[0][1] === 1);
check(
  'it rejects the true model about one time in twenty',
  Math.abs(rejected[1][1] - 0.05) < 3 * Math.sqrt((0.05 * 0.95) / 400),
);
check('the test of shape is lenient', rejected[1][0] < 0.01);

// %% [markdown]
// Unlucky, then: the test of memory catches the GLM every time, and wrongs the true model about as often as it should.
// The test of shape is far more lenient than 5%, because the parameters were fitted to the very data that it judges. A
// large p-value from it is weak comfort.
//
// ### Choosing the order
//
// Would more terms be better still? `selectGarma` fits the paper's six orders.

// %%
const selection = selectGarma({ ...observed, trend: false });
const candidates = new DataFrame({
  Order: selection.candidates.map(({ order }) => `(${order})`),
  Parameters: selection.candidates.map(({ order }) => sum(order) + 3), // and the intercept, the campaign and σ
  Deviance: selection.candidates.map(({ deviance }) => deviance),
  AIC: selection.candidates.map(({ aic }) => aic),
  BIC: selection.candidates.map(({ bic }) => bic),
});

// %% tags=["hide-input"]
const bySize = candidates.sortValues('Deviance', { ascending: false });
const numbersIn = (frame: DataFrame, column: string) => frame.column(column).values as number[];
const contenders = bySize.tail(4);
show(
  figure({
    title: 'The four best fits: the deviance favours the largest model, and the criteria charge for size',
    x: 'Order (p,q)',
    y: 'Excess over the best (lower is better)',
    height: 340,
    marks: ['Deviance', 'AIC', 'BIC'].map((name) => {
      const y = numbersIn(contenders, name).map((score) => score - contenders.column(name).min());
      return bars({
        x: contenders.column('Order').values as string[],
        y,
        name,
        labels: y.map((excess) => excess.toFixed(1)),
      });
    }),
  }),
);

// %% [markdown]
// The **deviance**, which in this library is $-2\ell$, can only fall when a term is added, even a useless one. The
// information criteria therefore charge for each of the $m$ parameters, on $n$ observations:
//
// $$ \mathrm{AIC} = -2\ell + 2m, \qquad \mathrm{BIC} = -2\ell + m \log n. $$
//
// They compare fairly only on the *same* observations. A model of order 2 cannot score the first two months, so
// `selectGarma` leaves those out for every candidate. Exercise 3 shows what happens otherwise.

// %%
show(candidates.sortValues('AIC').resetIndex(), { title: `Six orders on the same ${selection.n} months`, digits: 1 });

// %% tags=["hide-input"]
const [deviances, sizes] = [numbersIn(candidates, 'Deviance'), numbersIn(candidates, 'Parameters')];
check(
  'AIC is as defined',
  numbersIn(candidates, 'AIC').every((aic, i) => agree(aic, deviances[i] + 2 * sizes[i])),
);
const byBic = selectGarma({ ...observed, trend: false, criterion: 'bic' });
check('AIC picks (2,1) and BIC (1,1)', `${selection.best.order} ${byBic.best.order}` === '2,1 1,1');
show(prose`
  AIC prefers (2,1), one term too many, but by only ${formatNumber(selection.candidates[1].aic! - selection.candidates[0].aic!, { digits: 1 })}:
  a gap below about 2 is a tie. BIC charges $\log n = ${formatNumber(Math.log(selection.n), { digits: 1 })}$ for a parameter
  where AIC charges 2, and finds the true order, (1,1). Pass \`criterion: 'bic'\` to choose by it.
`);

// %% [markdown]
// ## 2.4 Simulating: Algorithm 1
//
// To plan orders we need many possible futures, so we run the model forwards. Here are three series of counts from one
// model, each with the mean that it was drawn around.

// %% tags=["hide-input"]
const countModel: GarmaModel = { family: 'poisson', link: 'log', coefficients: { intercept: Math.log(12) }, ar: [0.8] };
show(
  panels({
    title: 'One Poisson model with a log link and ϕ = 0.8, three seeds',
    columns: 3,
    height: 320,
    panels: [1, 2, 3].map((seed) => {
      const run = simulateGarma(countModel, { length: 36, seed });
      return {
        title: `Seed ${seed}`,
        x: 'Month',
        y: { label: 'Demand (units)', range: [0, 36] },
        marks: [points({ y: run.demand, name: 'Draw', color: 'black', size: 5 }), line({ y: run.means, name: 'Mean' })],
      };
    }),
  }),
);

// %% [markdown]
// Each draw pulls the next mean after it, which is why the series wander apart. Steps 1–4 of the paper's algorithm fix
// the model: $\boldsymbol{\beta}$ and $g$, then $\phi$, then $\lambda$, then the family. Step 5 draws the covariates,
// and step 6 alternates between Eq. (4) and a draw:
//
// $$ \mu_t = g^{-1}\big( \boldsymbol{x}_t^\top \boldsymbol{\beta} + a_t + b_t \big), \qquad y_t \sim \mathcal{F}(\mu_t, \varphi), $$
//
// where $a_t$ and $b_t$ are the two sums of Eq. (4), and both start at zero. For our known model:

// %%
let state = 2019;
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647; // a small seeded generator

const byHand = { demand: [] as number[], campaign: [] as number[] };
for (let t = 0, a = 0, b = 0; t < 5000; t++) {
  const x = uniform(); // step 5
  const mu = 500 + 60 * x + a + b; // step 6.2.3
  const y = mu + 20 * normalQuantile(uniform()); // step 6.2.4
  a = 0.7 * (y - (500 + 60 * x)); // step 6.2.1, for the next month
  b = 0.4 * (y - mu); // step 6.2.2
  byHand.demand.push(y);
  byHand.campaign.push(x);
}

// %% [markdown]
// `simulateGarma` does this for any family, link and order. A good test of a generator is to fit its output, and see
// whether the parameters come back.

// %%
const ours = fitGarma({ ...observed, order: [1, 1], demand: byHand.demand, covariates: { campaign: byHand.campaign } });
const library = simulateGarma(truth, { length: 5000, seed: 3 });
const theirs = fitGarma({ ...observed, order: [1, 1], demand: library.demand, covariates: library.covariates });
show(
  table({
    title: 'Parameters recovered from 5000 simulated months',
    columns: ['Parameter', ...['Truth', 'By hand', 'simulateGarma'].map((label) => ({ label, digits: 2 }))],
    rows: ours.estimates.map(({ name, estimate }, i) => [name, trueValues[i], estimate, theirs.estimates[i].estimate]),
  }),
);
for (const { estimates } of [ours, theirs]) {
  check(
    'they come back',
    estimates.every(({ estimate, standardError }, i) => Math.abs(estimate - trueValues[i]) < 4 * standardError!),
  );
}

// %% [markdown]
// One case needs a rule that the paper does not give. Under the identity link, Eq. (4) can ask a gamma or a count for a
// negative mean. By default the library goes on from a small positive mean and counts each such month in
// `replacedMeans`; the option `outOfRange` can make it start again, or stop. The log link never has this trouble.
//
// We can now describe demand and simulate it. [The next lesson](03-stochastic-program.ipynb) turns simulated futures
// into orders.
//
// ## Exercises

// %% [markdown] tags=["exercise"]
// ### 1. Another family
//
// The number of patients out of $N$ who collect a prescription is binomial, with
// $b(\vartheta) = N \log(1 + e^\vartheta)$, $\varphi = 1$ and $\vartheta = \log\big(\pi / (1 - \pi)\big)$. Derive its
// mean and variance for $N = 50$ and $\pi = 0.4$. Could it describe demand whose variance exceeds its mean?

// %% tags=["solution"]
{
  const first = derivative('N log(1 + exp(theta))', 'theta');
  const at = { N: 50, theta: Math.log(0.4 / 0.6) };
  const [expected, spread] = [first.evaluate(at), derivative(first, 'theta').evaluate(at)];
  check('they are Nπ and Nπ(1 − π)', agree(expected, 50 * 0.4) && agree(spread, 50 * 0.4 * 0.6));
  show(prose`
    The mean is $N\pi = ${expected}$ and the variance $N\pi(1 - \pi) = ${spread}$. The variance is always the smaller,
    so no: that is work for the negative binomial.
  `);
}

// %% [markdown] tags=["exercise"]
// ### 2. When is memory worth modelling?
//
// For GARMA(1,0), sum Eq. (7) in closed form. How large must $\phi$ be before knowing the past cuts the SD of next
// month's error by a tenth? By half?

// %% [markdown] tags=["solution"]
// Here $\psi_j = \phi^j$, so $\sum_j \psi_j^2 = 1 / (1 - \phi^2)$, and knowing the past multiplies the SD by
// $\sqrt{1 - \phi^2}$. A cut of a tenth needs $\phi = 0.44$, and of half $\phi = 0.87$. Weak memory is worth very little.

// %% tags=["solution"]
{
  const cut = (phi: number) => 1 - marginalMoments({ ...truth, ar: [phi], ma: [] }, { campaign: 0 }).inflation ** -0.5;
  const [forTenth, forHalf] = [0.9, 0.5].map((ratio) => Math.sqrt(1 - ratio ** 2));
  checkQuoted('0.44', forTenth);
  checkQuoted('0.87', forHalf);
  check('the library agrees', agree(cut(forTenth), 0.1, 1e-6) && agree(cut(forHalf), 0.5, 1e-6));
  const phis = Array.from({ length: 50 }, (_, i) => i / 50);
  const marks = [line({ x: phis, y: phis.map(cut) }), points({ x: [forTenth, forHalf], y: [0.1, 0.5], color: 'red' })];
  show(
    figure({
      title: 'What the past is worth',
      x: 'ϕ',
      y: { label: 'Cut in the SD', percent: true },
      height: 300,
      marks,
    }),
  );
}

// %% [markdown] tags=["exercise"]
// ### 3. An unfair contest
//
// Fit orders (1,0) and (2,0) to the Concón demand, with `concon.companion` as the covariate, the normal family and the
// identity link. Which has the lower AIC? Now pass `skip: 2` to both, so that they score the same months. Explain.

// %% tags=["solution"]
{
  const drug = { ...observed, demand: concon.demand, covariates: { companion: concon.companion } };
  const short = fitGarma({ ...drug, order: [1, 0] });
  const long = fitGarma({ ...drug, order: [2, 0] });
  const shortOnSameMonths = fitGarma({ ...drug, order: [1, 0], skip: 2 });
  const rows = [short, long, shortOnSameMonths].map(({ order, n, aic }) => [`(${order})`, n, aic]);
  show(table({ title: 'AIC on unequal and equal samples', columns: ['Order', 'Months scored', 'AIC'], rows }));
  check('the winner changes', long.aic < short.aic && shortOnSameMonths.aic < long.aic);
  show(prose`
    Order (2,0) seems to win by ${short.aic - long.aic}, but it has scored one month fewer. That month alone adds
    ${short.deviance - shortOnSameMonths.deviance} to the deviance. On the same ${long.n} months (1,0) wins, by
    ${long.aic - shortOnSameMonths.aic}. The paper's Table 10 compares fits in the first way; see
    [the case study](05-2-case-study.ipynb).
  `);
}

// %% [markdown] tags=["exercise"]
// ### 4. The wrong family
//
// Simulate 500 months of gamma demand with a log link, a level of 20, $\phi = 0.5$ and $\sigma = 0.7$. Fit it as gamma
// and as normal, and compare the residuals. In which direction would the normal model mislead a buyer?

// %% tags=["solution"]
{
  const skewed: GarmaModel = {
    family: 'gamma',
    link: 'log',
    coefficients: { intercept: Math.log(20) },
    ar: [0.5],
    sigma: 0.7,
  };
  const series = simulateGarma(skewed, { length: 500, seed: 4 }).demand;
  const [right, wrong] = (['gamma', 'normal'] as const).map((family) =>
    quantileResiduals(fitGarma({ demand: series, family, link: 'log', order: [1, 0] })),
  );
  const quantilePlot = (r: number[], name: string) =>
    points({
      x: r.map((_, i) => normalQuantile((i + 0.5) / r.length)),
      y: [...r].sort((a, b) => a - b),
      name,
      size: 5,
    });
  const marks = [
    line({ x: [-3.2, 3.2], y: [-3.2, 3.2], color: 'grey' }),
    quantilePlot(right, 'Fitted as gamma'),
    quantilePlot(wrong, 'Fitted as normal'),
  ];
  show(
    figure({
      title: 'A right model’s residuals follow the diagonal',
      x: 'Standard normal quantile',
      y: 'Sorted residual',
      marks,
    }),
  );

  const [rightMisses, wrongMisses] = [right, wrong].map(
    (r) => r.filter((value) => value > normalQuantile(0.99)).length,
  );
  check('the normal model understates the peaks', wrongMisses > 2 * 5 && wrongMisses > rightMisses);
  show(prose`
    Demand should pass a model's 99th percentile in about 5 of these months. It passes the gamma model's in
    ${rightMisses} and the normal model's in ${wrongMisses}. The normal model understates the peaks, and a buyer who
    trusted it would run short too often.
  `);
}
