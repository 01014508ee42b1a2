import type { SimulationBlock } from './types/simulation.js';

/** Computes one block, on this thread or another. */
export type SimulationWorker = (block: number) => Promise<SimulationBlock>;

const MOST_QUEUED = 4;

/** Each worker several times over, so that it has blocks in hand while the thread that deals them out is busy. */
export function queued<Worker>(workers: Worker[]): Worker[] {
  return Array.from({ length: MOST_QUEUED }, () => workers).flat();
}

/**
 * Hands each block to the first free worker, and the results to `add` in order.
 * Queues shorten toward the end, so that no worker is left with several blocks after the rest have finished.
 * A worker that is still starting is given as a promise, and is not waited for once the others have finished.
 */
export function runSimulation(
  blockCount: number,
  workers: (SimulationWorker | Promise<SimulationWorker>)[],
  add: (block: SimulationBlock) => void,
): Promise<void> {
  const waiting = new Map<number, SimulationBlock>();
  const inHand = new Map<SimulationWorker, number>();
  const workerCount = new Set(workers).size;
  let handedOut = 0;
  let added = 0;
  return new Promise((resolve, reject) => {
    const work = async (run: SimulationWorker): Promise<void> => {
      const held = (): number => inHand.get(run) ?? 0;
      while (blockCount - handedOut > held() * workerCount) {
        const index = handedOut++;
        inHand.set(run, held() + 1);
        waiting.set(index, await run(index));
        inHand.set(run, held() - 1);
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
