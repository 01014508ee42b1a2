import { coreOptions, unwrap, type Core, type NativeSimulation } from './module.js';
import { OptionWatch, withWarnings } from './options.js';
import type { Note, Study } from './types/data.js';
import type { SimulationBlock, SimulationOptions, SimulationResult } from './types/simulation.js';

/** A simulation in blocks of runs. Blocks added in order give the same result wherever each was computed. */
export class Simulation {
  readonly blockCount: number;
  readonly #native: NativeSimulation;
  readonly #warnings: Note[];

  /** Use `Engine.simulation`. */
  constructor(core: Core, study: Study, options: SimulationOptions) {
    const watch = new OptionWatch({ study, options: coreOptions(options) });
    this.#native = new core.Simulation();
    try {
      this.blockCount = unwrap(this.#native.start(watch.args));
      this.#warnings = watch.warnings(core);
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
    return withWarnings(unwrap(this.#native.result()), this.#warnings);
  }

  /** Frees its memory. Nothing else may be called afterwards. */
  dispose(): void {
    this.#native.delete();
  }
}
