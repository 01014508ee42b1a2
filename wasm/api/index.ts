// The part of the API that runs anywhere. Node programs import node.ts, which adds a way to load the module.

export { toCsv, type Cell, type Table } from './csv.js';
export { Engine, type Progress } from './engine.js';
export { InputError } from './errors.js';
export { runSimulation, type SimulationWorker } from './schedule.js';
export type { Simulation } from './simulation.js';
export { LIMITS } from './sources.js';
export * from './types/data.js';
export type * from './types/explain.js';
export type * from './types/models.js';
export type * from './types/simulation.js';
export type * from './types/validation.js';
