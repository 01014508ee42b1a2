import { useMemo } from 'preact/hooks';
import type { Bands, Forecast, Grid, Note, Progress, Scenario, ScenarioForecast } from '../../../wasm/api/index';
import type { Analysis } from '../../state/analysis';
import { focusModel } from '../../state/models';
import { chooseScenarios, storedScenarios, withEdits, type ScenarioList } from '../../state/scenarios';
import { settings } from '../../state/settings';
import { useFitting, useJob, type Job, type Task } from '../../state/task';

/** Bands take a moment, so they wait until a slider has come to rest. */
const BANDS_DELAY_MS = 250;

/** A forecast with the inputs that it was made from, so that the two never disagree on screen. */
export interface Stress {
  analysis: Analysis;
  scenarios: Scenario[];
  /** How many of the scenarios come from files and replays; the rest are the user's edits. */
  stored: number;
  forecast: Forecast;
  /** Each model's fitted PDs. */
  history: Record<string, Grid>;
  notes: Note[];
}

export function useStress(analysis: Analysis): Task<Stress> | Job<Stress> {
  const { replays, edits } = settings.value;
  // What does not depend on the edits is computed once, and not at every move of a slider.
  const kept = useMemo<{ parts?: Promise<[ScenarioList, Forecast]> }>(() => ({}), [analysis, replays]);
  return useFitting(
    analysis.study,
    async (engine, progress) => {
      // The history takes as long as the scenarios, if it is not known yet.
      const before = kept.parts ? 0 : 0.5;
      const part = (from: number, to: number): Progress | undefined =>
        progress && ((share) => progress(from + share * (to - from)));
      const { study, method } = analysis;
      const past = { name: '', periods: study.periods, macro: study.macro };
      const [stored, fitted] = await (kept.parts ??= Promise.all([
        storedScenarios(engine, analysis, replays),
        engine.call('forecast', study, [past], method, part(0, before)),
      ]).catch((error: unknown) => {
        kept.parts = undefined;
        throw error;
      }));
      const { scenarios, notes } = withEdits(stored, analysis, edits);
      const forecast = await engine.call('forecast', study, scenarios, method, part(before, 1));
      const history = Object.fromEntries(
        Object.entries(fitted.scenarios[0]?.models ?? {}).map(([name, { pd }]) => [name, pd]),
      );
      return { analysis, scenarios, stored: stored.scenarios.length, forecast, history, notes };
    },
    [kept, edits],
  );
}

/** The scenario and the model that are looked at, and the baseline. */
export interface Focus {
  model: string;
  index: number;
  baselineIndex: number;
  scenario: ScenarioForecast;
  baseline: ScenarioForecast;
}

export function focusOf({ forecast, scenarios, history }: Stress): Focus {
  const { scenario, baseline } = chooseScenarios(scenarios, settings.value);
  const model = focusModel.value in history ? focusModel.value : (Object.keys(history)[0] ?? '');
  const at = (index: number): ScenarioForecast =>
    forecast.scenarios[index] ?? { name: '', periods: [], macro: [], outside: [], models: {} };
  return { model, index: scenario, baselineIndex: baseline, scenario: at(scenario), baseline: at(baseline) };
}

/** For the scenario in focus. While they are out of date there are none. */
export function useBands({ analysis, scenarios }: Stress, { model, index }: Focus): Job<Bands> {
  const { seed } = settings.value;
  const job = useJob(
    (engine, progress) =>
      engine.call(
        'bands',
        analysis.study,
        scenarios.slice(index, index + 1),
        { ...analysis.method, model, seed },
        progress,
      ),
    [analysis, scenarios[index], model, seed],
    BANDS_DELAY_MS,
  );
  return job.busy ? { ...job, value: undefined } : job;
}
