// The part of the API that runs anywhere. Node programs import node.ts, which adds a way to load the module.

export { toCsv, type Cell, type Table } from './csv.js';
export { Engine } from './engine.js';
export { InputError } from './errors.js';
export type { Progress } from './module.js';
export { runSimulation, type SimulationWorker } from './schedule.js';
export type { Simulation } from './simulation.js';
export { LIMITS } from './sources.js';
export type * from './types/data.js';
export type * from './types/losses.js';
export * from './types/reading.js';
export type * from './types/scenarios.js';
export type * from './types/series.js';
export type * from './types/explain.js';
export type * from './types/models.js';
export type * from './types/simulation.js';
export type * from './types/validation.js';
