// A worker thread of `simulate()`. It is sent its task, and then the numbers of blocks to compute.

import { once } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { Engine } from './engine.js';
import { withLateTiering } from './node-tiering.js';
import type { ThreadSetUp, ThreadTask } from './node-simulation.js';

if (parentPort) {
  const [{ compiled, study, options }] = (await once(parentPort, 'message')) as [ThreadTask];
  const create = (): Promise<Engine> => Engine.create(compiled);
  const engine = await ((workerData as ThreadSetUp).lateTiering ? withLateTiering(create) : create());
  const simulation = engine.simulation(study, options);
  parentPort.on('message', (block: number) => parentPort?.postMessage(simulation.runBlock(block)));
  parentPort.postMessage('ready');
}
