// A worker thread of `simulate()`. It is sent its task, and then the numbers of blocks to compute.

import { once } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { Engine } from './engine.js';
import type { ThreadTask } from './node-simulation.js';

if (parentPort) {
  const [{ compiled, study, options }] = (await once(parentPort, 'message')) as [ThreadTask];
  const simulation = (await Engine.create(compiled)).simulation(study, options);
  parentPort.on('message', (block: number) => parentPort?.postMessage(simulation.runBlock(block)));
  parentPort.postMessage('ready');
}
