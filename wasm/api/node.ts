// The package's entry point.

import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { Engine, type Progress } from './engine.js';
import { runSimulation, type SimulationWorker } from './schedule.js';
import type { Study } from './types/data.js';
import type { SimulationBlock, SimulationOptions, SimulationResult } from './types/simulation.js';

export * from './index.js';

/** A thread takes about as long to start as this many blocks take to run. */
const BLOCKS_WORTH_A_THREAD = 10;

let compiled: WebAssembly.Module | undefined;

function compiledCore(): WebAssembly.Module {
  return (compiled ??= new WebAssembly.Module(readFileSync(new URL('../../core/creditcycle.wasm', import.meta.url))));
}

export function createEngine(): Promise<Engine> {
  return Engine.create(compiledCore());
}

/** Three blocks are kept in its queue, so that it never waits for this thread, which is computing too. */
function lanesOf(thread: Worker): Promise<SimulationWorker>[] {
  const replies: ((block: SimulationBlock) => void)[] = [];
  const failed = new Promise<never>((_, reject) => thread.once('error', reject));
  const rejections = new Set<(error: Error) => void>();
  failed.catch((error: Error) => rejections.forEach((reject) => reject(error)));
  const run: SimulationWorker = (block) =>
    new Promise((resolve, reject) => {
      rejections.add(reject);
      replies.push((sums) => {
        rejections.delete(reject);
        resolve(sums);
      });
      thread.postMessage(block);
    });
  const ready = new Promise<SimulationWorker>((resolve) => {
    thread.on('message', (message: SimulationBlock | 'ready') => (message === 'ready' ? resolve(run) : replies.shift()?.(message)));
  });
  const lane = Promise.race([ready, failed]);
  return [lane, lane, lane];
}

/** Runs a simulation on `threads` threads (default: as many as help). The result does not depend on their number. */
export async function simulate(
  engine: Engine,
  study: Study,
  { threads, ...options }: SimulationOptions & { threads?: number } = {},
  progress?: Progress,
): Promise<SimulationResult> {
  const simulation = engine.simulation(study, options);
  const { blockCount } = simulation;
  const wanted = threads ?? Math.min(availableParallelism(), Math.floor(blockCount / BLOCKS_WORTH_A_THREAD));
  const helpers = Array.from(
    { length: Math.max(0, Math.min(wanted, blockCount) - 1) },
    () => new Worker(new URL('./node-thread.js', import.meta.url), { workerData: { compiled: compiledCore(), study, options }, execArgv: [] }),
  );
  let stopped = false;
  const here: SimulationWorker = async (block) => {
    await setImmediate();
    if (stopped) throw new Error('The simulation was stopped.');
    return simulation.runBlock(block);
  };
  try {
    let done = 0;
    await runSimulation(blockCount, [here, ...helpers.flatMap(lanesOf)], (block) => {
      simulation.add(block);
      progress?.(++done / blockCount);
    });
    return simulation.result();
  } finally {
    stopped = true;
    simulation.dispose();
    for (const helper of helpers) void helper.terminate();
  }
}
