import { coreOptions, unwrap, type Core, type NativeSimulation } from './module.js';
import type { Study } from './types/data.js';
import type { SimulationBlock, SimulationOptions, SimulationResult } from './types/simulation.js';

/** A simulation in blocks of runs. Blocks added in order give the same result wherever each was computed. */
export class Simulation {
  readonly blockCount: number;
  readonly #native: NativeSimulation;

  /** Use `Engine.simulation`. */
  constructor(core: Core, study: Study, options: SimulationOptions) {
    const args = { study, options: coreOptions(options) };
    this.#native = new core.Simulation();
    try {
      this.blockCount = unwrap(this.#native.start(args));
    } catch (error) {
      this.#native.delete();
      throw error;
    }
  }

  runBlock(block: number): SimulationBlock {
    return unwrap(this.#native.runBlock(block));
  }

  add(block: SimulationBlock): void {
    unwrap(this.#native.add(block));
  }

  /** For the blocks added so far. */
  result(): SimulationResult {
    return unwrap(this.#native.result());
  }

  /** Frees its memory. Nothing else may be called afterwards. */
  dispose(): void {
    this.#native.delete();
  }
}

/** Computes one block, on this thread or another. */
export type SimulationWorker = (block: number) => Promise<SimulationBlock>;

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
