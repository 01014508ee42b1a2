import { expose } from 'comlink';
import { Engine, InputError, type Simulation, type SimulationBlock, type SimulationOptions, type Study } from '../../wasm/api/index';

const PROGRESS_INTERVAL_MS = 60;

let engine: Promise<Engine>;
let simulation: Simulation | undefined;

function running(): Simulation {
  if (!simulation) throw new Error('No simulation has been started.');
  return simulation;
}

/** A simulation cannot be sent to the page, so it stays here. */
const simulationCalls = {
  async startSimulation(study: Study, options: SimulationOptions): Promise<number> {
    const next = (await engine).simulation(study, options);
    simulation?.dispose();
    simulation = next;
    return next.blockCount;
  },
  runBlock: (block: number) => running().runBlock(block),
  addBlock: (block: SimulationBlock) => running().add(block),
  simulationResult: () => running().result(),
};

export type Calls = Omit<Engine, 'simulation'> & typeof simulationCalls;

export type Reply = { value: unknown } | { error: { message: string; option: string; choices: string[] } };

function throttled(report: (share: number) => unknown): (share: number) => void {
  let last = performance.now();
  return (share) => {
    if (performance.now() - last < PROGRESS_INTERVAL_MS) return;
    last = performance.now();
    report(share);
  };
}

const exposed = {
  load(compiled: WebAssembly.Module): void {
    engine = Engine.create(compiled);
  },

  /** Refused input is a reply. Anything else that is thrown means that this worker can no longer be trusted. */
  async call(name: keyof Calls, ...given: unknown[]): Promise<Reply> {
    const ready = await engine;
    const owner = (name in simulationCalls ? simulationCalls : ready) as unknown as Record<keyof Calls, (...args: unknown[]) => unknown>;
    const args = given.map((arg) => (typeof arg === 'function' ? throttled(arg as (share: number) => unknown) : arg));
    try {
      return { value: await owner[name](...args) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { error: { message: error.message, option: error.option, choices: error.choices } };
    }
  },
};
export type Exposed = typeof exposed;

expose(exposed);
