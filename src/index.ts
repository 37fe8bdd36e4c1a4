export * from './core/index.js';
export * from './stats/index.js';
export * from './input/index.js';
export * from './garma/index.js';
export * from './forecasting/index.js';
export * from './scenarios/index.js';
export * from './lotsizing/index.js';
export * from './planning/index.js';
