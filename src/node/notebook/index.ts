export { check, checkQuoted } from './check.js';
export { prose } from './prose.js';
export { show } from './show.js';
export { figureToSvg } from './svg.js';
