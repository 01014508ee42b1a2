// A worker thread of `simulate()`: it answers each block's number with the block.

import { parentPort, workerData } from 'node:worker_threads';
import { Engine } from './engine.js';
import type { Study } from './types/data.js';
import type { SimulationOptions } from './types/simulation.js';

const { compiled, study, options } = workerData as { compiled: WebAssembly.Module; study: Study; options: SimulationOptions };
const simulation = (await Engine.create(compiled)).simulation(study, options);
parentPort?.on('message', (block: number) => parentPort?.postMessage(simulation.runBlock(block)));
parentPort?.postMessage('ready');
