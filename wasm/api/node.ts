// The package's entry point.

export * from './index.js';
export { createEngine } from './node-core.js';
export { simulate } from './node-simulation.js';
