export { tableToCsv } from './csv.js';
export { figure, panels, type Axis, type Figure, type Panel } from './figure.js';
export { band, bars, box, histogram, line, points, referenceLine, steps, type Mark } from './marks.js';
export { formatNumber, type NumberFormat } from './numbers.js';
export { tableToHtml, tableToLatex, tableToMarkdown, tableToText } from './render-table.js';
export { table, type Cell, type Column, type Table } from './table.js';
export { coverageTable, estimateTable, flagTable, memberTable } from './model-tables.js';
export { costFigure, flagFigure, forecastFigure, orderFigure, pitFigure, stockFigure } from './plan-figures.js';
export { costTable, orderTable } from './plan-tables.js';
