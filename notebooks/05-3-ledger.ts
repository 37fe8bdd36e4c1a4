// %% [markdown]
// # 5.3 The ledger: what reproduces
//
// Rojas et al. printed their data and their settings, which is what makes a check possible at all. Here every number of
// their Tables 6, 7 and 9–12 and Eq. (18), and every claim of Section 5, stands beside ours with a computed verdict. A
// verdict of *differs* says that we could not get the number from the text. It does not say that the authors erred.
//
// **By the end you can**
//
// - say which of the paper's results you can build on;
// - set a tolerance from how a number was made, and tell a misprint from a disagreement;
// - test a guess about unpublished code without fitting it to the answer.

// %%
import { describe } from 'garma-lotsize';
import { storedResults } from 'garma-lotsize/node';
import { check, checkQuoted, prose, show } from 'garma-lotsize/notebook';
import { caseStudy, ledger, printedRow, runSetting, type LedgerEntry } from 'garma-lotsize/paper';
import { bars, figure, ledgerSummary, ledgerTable, line, panels, points } from 'garma-lotsize/report';
import { readingTables, referenceLine, table } from 'garma-lotsize/report';

const stored = storedResults();
const entries = ledger(stored);
show(ledgerSummary(entries));

// %% tags=["hide-input"]
const from = (source: string) => entries.filter((entry) => entry.source === source);
const reproduced = (entry: LedgerEntry) => entry.verdict === 'reproduced';
const find = (item: string) => entries.filter((entry) => entry.item.startsWith(item))[0];
check('Tables 9 and 11 reproduce', [...from('Table 9'), ...from('Table 11')].every(reproduced));
check('Table 12 does not', !from('Table 12').some(reproduced));

// %% [markdown]
// In short: the case study's statistics, model and plan reproduce, and so does the main message, that GARMA narrows the
// range of costs. The simulation's means come close under the identity link. Its log-link blocks and its spreads do not,
// nor do the savings of Tables 7 and 12.
//
// | The paper | Meaning | In the library |
// | --- | --- | --- |
// | A printed number | What the paper reports | `entry.printed` |
// | CS, CK | Skewness and kurtosis (in Table 6, the excess over 3) | `row.skewness`, `row.kurtosis` |
// | $\theta$ | The moving-average coefficient of the simulated demand | `row.ma` |
// | $\Delta$, MAD | The extra cost of ignoring uncertainty, in percent | `row.delta`, `row.mad` |
//
// ## How a verdict is made
//
// Take one row of Table 6, the first. Each bar is a gap between us and the print, as a multiple of the gap allowed.

// %% tags=["hide-input"]
const firstRow = from('Table 6').slice(0, 10);
show(
  figure({
    title: 'Normal-identity, σ = 5, 5th percentile: means and medians agree; SDs are far off',
    x: 'Statistic',
    y: 'Gap (tolerances)',
    marks: [
      ...['GARMA', 'GLM'].map((name, m) => {
        const cells = firstRow.slice(5 * m, 5 * m + 5);
        const y = cells.map(({ ours, printed, tolerance }) => Math.abs(ours - (printed ?? NaN)) / tolerance);
        return bars({ x: cells.map(({ item }) => item.split(' ')[0]), y, name });
      }),
      referenceLine({ y: 1, label: 'reproduced below this line' }),
    ],
    height: 340,
  }),
);

// %% [markdown]
// A number is **reproduced** when $|\text{ours} - \text{printed}| \le \text{tolerance}$. The tolerances were fixed before the
// full run, and depend on how the number was made.
//
// | Number | Tolerance | Why |
// | --- | --- | --- |
// | Table 10, Eq. (18), ratios of Table 9 | One unit of the last digit | No simulation is involved, and the paper sometimes cuts digits off |
// | The rest of Table 9 | One unit of demand | Table 8 is in whole units |
// | Table 6 | $3\sqrt{\mathrm{SE}_\text{ours}^2 + \mathrm{SE}_\text{paper}^2}$; for means and medians at least 0.5% | Both sides simulate 10,000 times, and the paper leaves details open |
// | Tables 7 and 12 | One percentage point; for Table 7, three standard errors if that is more | The paper makes only ten runs |
// | Table 11 | 2% of a cost, 2.5% of a quantity | One set of 1000 draws, in months that are not named |
//
// Outside its tolerance, a number that involves no simulation is a **misprint** if it is a right value under the wrong
// heading, or is more than 1% off through a single digit. Any other **differs**. Here is one verdict by hand.

// %%
const row = stored.published.rows[0];
const printedSd = printedRow(row).sd ?? NaN;
const tolerance = 3 * Math.hypot(row.errors.sd, row.errors.sd);
const verdict = Math.abs(row.sd - printedSd) <= tolerance ? 'reproduced' : 'differs';

const entry = find('SD of GARMA, normal-identity, σ = 5, percentile 5');
check('the ledger agrees', entry.verdict === verdict && Math.abs(entry.tolerance - tolerance) < 1e-9);
show(prose`Our SD is ${row.sd} and the printed one ${printedSd}, with a tolerance of ${tolerance}: it **${verdict}**.`);

// %% [markdown]
// ## The claims
//
// Each claim is made of several cases. "Printed" counts those that the paper asserts, and "Ours" those in which we find it.

// %% tags=["hide-input"]
show(ledgerTable(from('Claims'), 'The claims of Section 5'));

// %% [markdown]
// ## Table 6: trying other readings
//
// When a number differs, perhaps we misread the text. So we ran the study again under other readings, each something
// that a program could plausibly do, and none with a constant to adjust.

// %% tags=["hide-input"]
const readings = readingTables(stored.readings);
const meaningsOf = (subject: string) => ({
  title: `The readings of ${subject}`,
  columns: readings.meanings.columns.slice(1),
  rows: readings.meanings.rows.filter(([of]) => of === subject).map((cells) => cells.slice(1)),
});
show([meaningsOf('Table 6'), readings.table6]);

const rowsOf = (name: string) => stored.readings.table6.filter((reading) => reading.name === name)[0].rows;
const glmGaps = (name: string) =>
  rowsOf(name).flatMap((cell) => {
    const printed = printedRow(cell).mean;
    if (cell.link !== 'identity' || cell.model !== 'glm' || printed === null) return [];
    return [{ label: `${cell.family} ${cell.sigma}, ${cell.percentile}th`, gap: cell.mean / printed - 1 }];
  });
show(
  figure({
    title: 'The GLM’s printed means fit demand that has no moving-average term',
    x: 'Identity link: family, σ and percentile',
    y: { label: 'Our mean against the printed one', percent: true },
    marks: [
      ...['As in the study', 'No moving average'].map((name) =>
        points({ x: glmGaps(name).map(({ label }) => label), y: glmGaps(name).map(({ gap }) => gap), name, size: 9 }),
      ),
      referenceLine({ y: 0 }),
    ],
    height: 430,
  }),
);

// %% [markdown]
// One reading stands out, and a line of algebra shows why. The range of a model's costs is proportional to its
// $\hat\sigma$. GARMA estimates the SD of the shocks and the GLM the SD of demand itself, so
//
// $$ \frac{\text{the GLM's range}}{\text{GARMA's range}} = \sqrt{1 + \frac{(\phi + \theta)^2}{1 - \phi^2}}. $$

// %%
const ratioFor = (phi: number, theta: number) => Math.sqrt(1 + (phi + theta) ** 2 / (1 - phi ** 2));
const printedRange = (sigma: number, model: 'garma' | 'glm') => {
  const [low, high] = [5, 95].map(
    (percentile) => printedRow({ family: 'normal', link: 'identity', sigma, percentile, model }).mean ?? NaN,
  );
  return high - low;
};
const printedRatios = [5, 10, 15].map((sigma) => printedRange(sigma, 'glm') / printedRange(sigma, 'garma'));
checkQuoted('1.32', ratioFor(0.5, 0.25));
checkQuoted('1.15', ratioFor(0.5, 0));
check(
  'the printed ratios are those of θ = 0',
  printedRatios.every((ratio) => Math.abs(ratio - ratioFor(0.5, 0)) < 0.02),
);
show(prose`The printed normal-identity rows give ${printedRatios.map((ratio) => ratio.toFixed(3)).join(', ')}.`);

// %% [markdown]
// With $\phi = 0.5$ the ratio is 1.32 for the stated $\theta = 0.25$, and 1.15 for $\theta = 0$. It seems that the
// moving-average term had no effect on the simulated series. That also brings GARMA's SDs much nearer. If so, the paper
// *understates* how much GARMA narrows the range. No reading gives the GLM's printed SDs, and the claim
// that GARMA lowers the SD rests on those.
//
// The log link is harder. Its printed SDs are so small that the covariate was probably held fixed, and those readings
// come nearest to them. But no fixed covariate gives all of its means.

// %% tags=["hide-input"]
const normalLog = stored.published.rows.filter(
  (cell) => cell.family === 'normal' && cell.link === 'log' && cell.model === 'garma' && cell.percentile === 5,
);
const sigmas = normalLog.map(({ sigma }) => sigma);
const costAt = (x: number) => 3 * (0.75 + 0.5 * Math.exp(5 + x));
show(
  figure({
    title: 'Normal-log: the printed cost rises with σ, beyond what any covariate in [0, 1] allows',
    x: { label: 'σ (units)', step: 5 },
    y: { label: 'Mean E(TC), GARMA, 5th percentile', zero: true },
    marks: [
      line({
        x: sigmas,
        y: normalLog.map((cell) => printedRow(cell).mean),
        name: 'Printed',
        color: 'black',
        markers: true,
      }),
      line({ x: sigmas, y: normalLog.map(({ mean }) => mean), name: 'Ours', color: 'blue', markers: true }),
      referenceLine({ y: costAt(1), label: 'buying the mean demand when x = 1' }),
      referenceLine({ y: costAt(0), label: 'when x = 0' }),
    ],
  }),
);
check(
  'two printed means are out of reach',
  normalLog.filter((cell) => (printedRow(cell).mean ?? 0) > costAt(1)).length === 2,
);

// %% [markdown]
// A slope of 2, as under the identity link, would put those costs within reach. But each would then depend on three
// covariate values that we cannot know, so the blocks stay unexplained.
//
// ## Tables 7 and 12: how much can hedging save?
//
// No stochastic plan beats one that knows demand in advance. That gives a ceiling on $\Delta$, for a deterministic
// plan that is optimal for its forecast.

// %% tags=["hide-input"]
const foresight = stored.readings.delta.filter(({ name }) => name === 'Perfect foresight')[0].table7;
const cells = stored.stated.rows.map((cell, i) => ({ ...cell, ceiling: foresight[i] }));
show(
  panels({
    title: 'Where uncertainty is small, the printed Δ is far above the ceiling',
    panels: ['normal', 'gamma'].map((family) => {
      const block = cells.filter(
        (cell) => cell.family === family && cell.link === 'identity' && cell.model === 'garma' && cell.percentile === 5,
      );
      const x = block.map(({ sigma }) => sigma);
      return {
        title: `${family}-identity, GARMA, 5th percentile`,
        x: family === 'normal' ? 'σ (units)' : 'σ (SD over mean)',
        y: { label: 'Δ (%)', range: [-2, 42] as const },
        marks: [
          line({ x, y: block.map((cell) => printedRow(cell).delta), name: 'Printed', color: 'black', markers: true }),
          line({
            x,
            y: block.map(({ ceiling }) => ceiling),
            name: 'Perfect foresight',
            color: 'orange',
            markers: true,
            dash: 'dash',
          }),
          line({ x, y: block.map(({ delta }) => delta), name: 'Ours', color: 'blue', markers: true }),
        ],
      };
    }),
  }),
);
show([meaningsOf('Δ'), readings.delta]);

// %% [markdown]
// The printed $\Delta$ is largest when demand is nearly certain, and falls as $\sigma$ grows. Among our readings that
// shape appears when the deterministic plan has a handicap unrelated to uncertainty, such as ordering a period late. None
// gives the printed level. Where the ledger does count a cell of Table 7 as reproduced, it is at a large $\sigma$, where
// ten runs leave a wide tolerance; that is weak evidence.
//
// ## The case study
//
// These are its numbers that are not reproduced. Most are in Table 10, whose values for several orders are right but
// stand under the order before their own.

// %% tags=["hide-input"]
const caseSources = ['Table 9', 'Table 10', 'Eq. (18)', 'Table 11', 'Table 12'];
show(
  ledgerTable(
    caseSources.flatMap(from).filter((item) => !reproduced(item)),
    'The case study: what is not reproduced',
  ),
);

// %% [markdown]
// ## Every entry of Tables 6 and 7
//
// The table scrolls. `lotsize ledger --csv ledger.csv` writes the whole ledger to a file.

// %% tags=["hide-input"]
show(ledgerTable([...from('Table 6'), ...from('Table 7')], 'The simulation study, number by number'));

// %% [markdown]
// ## Exercises

// %% [markdown] tags=["exercise"]
// ### Exercise 1
//
// The skewness of $R$ normal values has a standard error of $\sqrt{6/R}$. The normal-identity costs are nearly
// symmetric, so their printed skewnesses are mostly noise. How many replications does that much noise suggest?

// %% tags=["solution"]
{
  const block = stored.published.rows.filter(({ family, link }) => family === 'normal' && link === 'identity');
  const implied = (values: number[]) =>
    Math.round((6 * values.length) / values.reduce((sum, value) => sum + value ** 2, 0));
  const printed = implied(block.flatMap((cell) => printedRow(cell).skewness ?? []));
  check('the printed scatter is that of a few hundred at most', printed < 500);
  show(prose`
    About ${printed}, where the paper reports 10,000. It is only a hint, from few numbers, but it would explain
    why most of these figures differ.
  `);
}

// %% [markdown] tags=["exercise"]
// ### Exercise 2
//
// Is Table 11's verdict an accident of our seed? Judge it again with two others.

// %% tags=["solution"]
{
  const rows = [2, 3].map((seed) => {
    const again = ledger(stored, caseStudy({ seed })).filter(({ source }) => source === 'Table 11');
    const worst = Math.max(...again.map(({ ours, printed }) => Math.abs(ours / (printed ?? NaN) - 1)));
    return [seed, again.filter(reproduced).length, again.length, worst];
  });
  show(
    table({
      title: 'Table 11 under other seeds',
      columns: ['Seed', 'Reproduced', 'Of', { label: 'Largest gap', style: 'percent' }],
      rows,
    }),
  );
}

// %% [markdown] tags=["exercise"]
// ### Exercise 3
//
// Run the first setting 150 times under each of five seeds. How far do the SD and the skewness of GARMA's cost wander?
// Could a short run alone explain the printed SD?

// %% tags=["solution"]
{
  const runs = [1, 2, 3, 4, 5].map((seed) =>
    describe(runSetting({ setting: 0, replications: 150, seed }).map(({ results }) => results[0].cost)),
  );
  show(
    table({
      title: 'Five short runs',
      columns: ['Seed', { label: 'SD', digits: 2 }, { label: 'Skewness', digits: 2 }],
      rows: runs.map(({ sd, skewness }, i) => [i + 1, sd, skewness]),
    }),
  );
  check(
    'no short run comes near the printed SD',
    runs.every(({ sd }) => sd > 1.2 * printedSd),
  );
  show(
    prose`No. The skewness wanders as the printed ones do, but the SD never comes near ${printedSd}. That needs $\theta = 0$ as well.`,
  );
}
