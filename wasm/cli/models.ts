// The commands that fit, score and compare the models.

import type { Bands, FitOptions, ModelReport, Scenario, Study } from '../api/index.js';
import { simulateWith } from '../api/node-simulation.js';
import { complete, readStudy, type Context, type Output } from './context.js';
import * as text from './text.js';

/** Without the members that do not apply to the model. */
function applicable(report: ModelReport): object {
  const applies = (value: unknown): boolean => value !== null && !(Array.isArray(value) && value.length === 0);
  return Object.fromEntries(Object.entries(report).filter(([, value]) => applies(value)));
}

export async function fit(context: Context): Promise<Output> {
  const { study, options } = await readStudy(context);
  const fit = complete(context.noted(context.engine.fit(study, options, context.progress)));
  const models = Object.fromEntries(Object.entries(fit.models).map(([name, report]) => [name, applicable(report)]));
  return { json: { ...fit, macro: study.macro, models }, text: () => text.fit(fit) };
}

export function bandsOf(
  { call, engine, noted, progress }: Context,
  study: Study,
  scenarios: Scenario[],
  { rho }: FitOptions,
  models: string[],
): Promise<Bands[]> {
  return Promise.resolve(
    models.map((model) => noted(engine.bands(study, scenarios, { seed: call.simulation.seed, rho, model }, progress))),
  );
}

export async function backtest(context: Context): Promise<Output> {
  const { study, options } = await readStudy(context);
  const backtest = complete(context.noted(context.engine.backtest(study, options, context.progress)));
  return { json: backtest, text: () => text.backtest(backtest) };
}

export async function simulate(context: Context): Promise<Output> {
  const { call, engine, helpers, noted, progress } = context;
  const { study } = await readStudy(context);
  const result = noted(await simulateWith(helpers, engine, study, { ...call.simulation, ...call.fitting }, progress));
  return { json: result, text: () => text.simulation(result) };
}
