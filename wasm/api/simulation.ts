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
