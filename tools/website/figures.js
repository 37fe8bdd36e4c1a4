// Runs in the page: swaps each figure's SVG for the interactive figure, fitted to the width of the screen.
const NARROW = 560;
const PANEL_HEIGHT = 270;

function fitted({ data, layout, config }, width) {
  // The caption shows the title, and can wrap it.
  const top = layout.grid ? 44 : 24;
  const fit = { ...layout, title: undefined, margin: { ...layout.margin, t: top } };
  if (width >= NARROW) return { data, layout: fit, config };
  fit.font = { ...layout.font, size: 11 };
  fit.margin = { ...fit.margin, l: 44, r: 8 };
  if (layout.grid) {
    const rows = layout.annotations?.length ?? layout.grid.rows * layout.grid.columns;
    fit.grid = { ...layout.grid, rows, columns: 1, ygap: 0.36 };
    fit.height = PANEL_HEIGHT * rows + 40;
  }
  // A finger on a figure should scroll the page.
  return { data, layout: { ...fit, dragmode: false }, config: { ...config, displayModeBar: false } };
}

const drawnNarrow = new Map();

// A figure in a folded solution has no width until it is opened.
const observer = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    const narrow = contentRect.width < NARROW;
    if (contentRect.width === 0 || drawnNarrow.get(target) === narrow) continue;
    drawnNarrow.set(target, narrow);
    setTimeout(() => draw(target));
  }
});

async function draw(plot) {
  const figure = fitted(JSON.parse(plot.querySelector('script').textContent), plot.clientWidth);
  const canvas = plot.querySelector('div') ?? plot.appendChild(document.createElement('div'));
  canvas.style.height = `${figure.layout.height}px`;
  await window.Plotly.newPlot(canvas, figure);
  plot.classList.add('drawn');
}

if (window.Plotly) document.querySelectorAll('.plot').forEach((plot) => observer.observe(plot));
