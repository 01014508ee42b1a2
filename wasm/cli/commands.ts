import { inHaste } from '../api/node-haste.js';
import { simulateWith, startHelpers, type Helper } from '../api/node-simulation.js';
import { InputError, createEngine } from '../api/node.js';
import type { Engine, FitOptions, MacroData, ModelFailure, ModelReport, Note, Progress, Study } from '../api/node.js';
import { UsageError, type Call } from './call.js';
import { openFiles } from './files.js';
import * as text from './text.js';

/** A command's result, as JSON and for reading. */
export interface Output {
  json: object;
  text: () => string;
}

interface Context {
  call: Call;
  engine: Engine;
  helpers: Helper[];
  /** Collects the notes of a step, and passes its result on. */
  noted: <T extends { notes: Note[] }>(result: T) => T;
  progress: Progress;
}

async function readTransitions({ call, engine, noted, progress }: Context) {
  return noted(await engine.readTransitions(openFiles(call.files), call.read, progress));
}

async function readStudy(context: Context): Promise<{ study: Study; macro: MacroData; options: FitOptions }> {
  const { call, engine, noted } = context;
  const known = engine.models().map(({ name }) => name);
  const stranger = call.models.find((name) => !known.includes(name) && name !== 'average');
  if (stranger !== undefined) throw new UsageError(`There is no model "${stranger}". Use --model ${known.join('|')}.`);
  const transitions = await readTransitions(context);
  const macro = noted(await engine.readMacro(openFiles(call.macro), call.read));
  const study = noted(engine.align(transitions, macro, call.study));
  return { study, macro, options: { models: call.models, rho: call.rho === 'true' ? 'search' : call.rho } };
}

/** A script must not get a result that quietly lacks a model. */
function complete<T extends { failures: ModelFailure[] }>({ failures: [failure], ...result }: T): Omit<T, 'failures'> {
  if (failure) throw new InputError(failure.message, failure.option, failure.choices);
  return result;
}

/** Without the members that do not apply to the model. */
function applicable(report: ModelReport): object {
  const applies = (value: unknown): boolean => value !== null && !(Array.isArray(value) && value.length === 0);
  return Object.fromEntries(Object.entries(report).filter(([, value]) => applies(value)));
}

const COMMANDS = {
  async read(context: Context): Promise<Output> {
    const all = await readTransitions(context);
    const chosen = context.noted(context.engine.selectPeriods(all, context.call.study));
    const duration = all.duration.length > 0 ? { duration: all.duration } : {};
    return { json: { ...chosen, ...duration }, text: () => text.read(chosen, all) };
  },

  async fit(context: Context): Promise<Output> {
    const { study, options } = await readStudy(context);
    const fit = complete(context.noted(context.engine.fit(study, options, context.progress)));
    const models = Object.fromEntries(Object.entries(fit.models).map(([name, report]) => [name, applicable(report)]));
    return { json: { ...fit, macro: study.macro, models }, text: () => text.fit(fit) };
  },

  async forecast(context: Context): Promise<Output> {
    const { call, engine, noted, progress } = context;
    const { study, macro, options } = await readStudy(context);
    const data = noted(await engine.readScenarios(openFiles(call.scenarios), call.read));
    const { scenarios } = noted(engine.alignScenarios(data, macro, study, call.study));
    const forecast = complete(noted(engine.forecast(study, scenarios, options, call.bands ? undefined : progress)));
    const bands = Object.keys((call.bands && forecast.scenarios[0]?.models) || {}).map((model) =>
      noted(engine.bands(study, scenarios, { seed: call.simulation.seed, rho: options.rho, model }, progress)),
    );
    const bandsByModel = Object.fromEntries(bands.map(({ model, level, scenarios }) => [model, { level, scenarios }]));
    return {
      json: call.bands ? { ...forecast, bands: bandsByModel } : forecast,
      text: () => text.forecast(forecast, bands),
    };
  },

  async backtest(context: Context): Promise<Output> {
    const { study, options } = await readStudy(context);
    const backtest = complete(context.noted(context.engine.backtest(study, options, context.progress)));
    return { json: backtest, text: () => text.backtest(backtest) };
  },

  async simulate(context: Context): Promise<Output> {
    const { call, engine, helpers, noted, progress } = context;
    const { study } = await readStudy(context);
    const result = noted(
      await simulateWith(helpers, engine, study, { ...call.simulation, models: call.models, rho: call.rho }, progress),
    );
    return { json: result, text: () => text.simulation(result) };
  },
};

/** Runs a command. Its notes are added to `notes` as they arise, so that they are there even if it then fails. */
export async function analyse(
  command: keyof typeof COMMANDS,
  call: Call,
  notes: Note[],
  progress: Progress,
): Promise<Output> {
  const noted = <T extends { notes: Note[] }>(result: T): T => {
    notes.push(...result.notes);
    return result;
  };
  const helpers = command === 'simulate' ? startHelpers(call.simulation, { hasty: true }) : [];
  try {
    return await COMMANDS[command]({ call, engine: await inHaste(createEngine), helpers, noted, progress });
  } finally {
    for (const helper of helpers) helper.stop();
  }
}
