import type { SimulationBlock } from './types/simulation.js';

/** Computes one block, on this thread or another. */
export type SimulationWorker = (block: number) => Promise<SimulationBlock>;

const MOST_QUEUED = 4;

/**
 * Each worker several times over, so that it has blocks in hand while the thread that deals them out is busy.
 * Few blocks are not queued, since one worker might then be left with several after the rest have finished.
 */
export function queued<Worker>(workers: Worker[], blockCount: number): Worker[] {
  const depth = Math.min(MOST_QUEUED, Math.ceil(blockCount / (4 * workers.length)));
  return Array.from({ length: depth }, () => workers).flat();
}

/**
 * Hands each block to the first free worker, and the results to `add` in order.
 * A worker that is still starting is given as a promise, and is not waited for once the others have finished.
 */
export function runSimulation(
  blockCount: number,
  workers: (SimulationWorker | Promise<SimulationWorker>)[],
  add: (block: SimulationBlock) => void,
): Promise<void> {
  const waiting = new Map<number, SimulationBlock>();
  let handedOut = 0;
  let added = 0;
  return new Promise((resolve, reject) => {
    const work = async (run: SimulationWorker): Promise<void> => {
      while (handedOut < blockCount) {
        const index = handedOut++;
        waiting.set(index, await run(index));
        for (let next = waiting.get(added); next; next = waiting.get(added)) {
          waiting.delete(added++);
          add(next);
        }
        if (added === blockCount) resolve();
      }
    };
    for (const worker of workers) {
      Promise.resolve(worker)
        .then(work)
        .catch((error: Error) => {
          handedOut = blockCount;
          reject(error);
        });
    }
  });
}
