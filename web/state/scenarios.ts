// The table of scenarios, carried through to the values of the study's variables.

import { InputError } from '../../wasm/api/errors';
import type { Note, Portfolio, Scenario, ScenarioTable } from '../../wasm/api/index';
import { Cancelled, asInputError, quick, type EngineClient } from '../engine/client';
import type { Analysis } from './analysis';
import { dataset } from './dataset';
import { entriesOf, plansOf } from './scenario-list';
import { sameValue, settings, type Settings } from './settings';
import { useTask, type Task } from './task';

/**
 * `scenarios` is never empty. While there is an `obstacle`, no weighted figure may be shown, and `weights` are equal
 * only so that each scenario's own figures can be had.
 */
export interface ScenarioSet extends ScenarioTable {
  analysis: Analysis;
}

async function derive(analysis: Analysis, chosen: Settings): Promise<ScenarioSet> {
  const { study, options } = analysis;
  const { macro } = analysis.dataset;
  // The settings belong to the files that are loaded now, which may be ahead of the analysis.
  const { scenarios: data } = dataset.peek() ?? analysis.dataset;
  const mapping = chosen.mapping.filter(({ history }) => macro.series.some(({ name }) => name === history));
  const plans = plansOf(entriesOf(chosen.scenarios, data), data);
  const table = await quick.call('deriveScenarios', plans, macro, study, { aggregate: options.aggregate, mapping });
  const set = { ...table, analysis, notes: [...data.notes, ...table.notes] };
  if (table.scenarios.length === 0) {
    const held = await quick.call('deriveScenarios', [{ origin: 'held' }], macro, study, {
      aggregate: options.aggregate,
    });
    if (held.scenarios.length === 0) throw new InputError(held.rows[0]?.problem ?? '');
    const text = `No scenario can be used, so ${held.scenarios[0]?.name} is shown in their place.`;
    Object.assign(set, { scenarios: held.scenarios, baseline: 0 });
    set.notes.push({ topic: 'scenario', text, warning: true }, ...held.notes);
  }
  return set.obstacle ? { ...set, weights: set.scenarios.map(() => 1 / set.scenarios.length) } : set;
}

const inputsOf = (analysis: Analysis, { scenarios, mapping }: Settings): unknown[] => [
  analysis,
  scenarios,
  mapping,
  dataset.peek()?.scenarios,
];

let latest: { inputs: unknown[]; set: Promise<ScenarioSet> } | undefined;
let lastScenarios: Scenario[] = [];

/** `scenarios` stays the same object while only weights and the baseline change, so forecasts need not be made again. */
export function currentScenarios(analysis: Analysis, chosen = settings.peek()): Promise<ScenarioSet> {
  const inputs = inputsOf(analysis, chosen);
  if (latest?.inputs.every((input, k) => input === inputs[k])) return latest.set;
  const set = derive(analysis, chosen).then(
    (made) => {
      if (!sameValue(made.scenarios, lastScenarios)) lastScenarios = made.scenarios;
      return { ...made, scenarios: lastScenarios };
    },
    (error: unknown) => {
      latest = undefined;
      throw error;
    },
  );
  latest = { inputs, set };
  return set;
}

/** What `currentScenarios` follows. It is not `ready` while a version 1 workspace's scenarios are being converted. */
export function scenarioInputs(analysis: Analysis): { ready: boolean; inputs: unknown[] } {
  return { ready: settings.value.scenarios !== null, inputs: inputsOf(analysis, settings.value) };
}

export function useScenarios(analysis: Analysis): Task<ScenarioSet> {
  const { ready, inputs } = scenarioInputs(analysis);
  return useTask(ready ? () => currentScenarios(analysis) : undefined, inputs);
}

/** The position of the scenario with this id, or else of the last one that is not the baseline. */
export function shownPosition({ rows, scenarios, baseline }: ScenarioTable, id: string): number {
  const chosen = rows.find((row) => row.id === id)?.position ?? -1;
  return chosen >= 0
    ? chosen
    : Math.max(
        0,
        scenarios.findLastIndex((_, position) => position !== baseline),
      );
}

export { scenarioFile } from './scenario-file';

// OLD
export interface ScenarioList {
  scenarios: Scenario[];
  notes: Note[];
}

const warning = (text: string): Note => ({ topic: 'scenario', text, warning: true });

/** With no scenario file, something to start from: the last period's values, held for three years or twelve periods. */
function unchangedEconomy(engine: EngineClient, { study }: Analysis): Promise<Scenario> {
  return engine.call('holdLast', study, /^\d{4}$/.test(study.periods[0] ?? '') ? 3 : 12);
}

/** The scenarios of the files, then the replays. One that does not suit the chosen variables becomes a note. */
export async function storedScenarios(
  engine: EngineClient,
  analysis: Analysis,
  replays: Settings['replays'],
): Promise<ScenarioList> {
  const { dataset, study, options } = analysis;
  const list: ScenarioList = { scenarios: [], notes: [...dataset.scenarios.notes] };
  const attempt = (work: () => Promise<unknown>): Promise<unknown> =>
    work().catch((error) => {
      if (error instanceof Cancelled) throw error;
      list.notes.push(warning(asInputError(error).message));
    });
  for (const set of dataset.scenarios.scenarios) {
    await attempt(async () => {
      const aligned = await engine.call(
        'alignScenarios',
        { scenarios: [set], notes: [] },
        dataset.macro,
        study,
        options,
      );
      list.scenarios.push(...aligned.scenarios);
      list.notes.push(...aligned.notes);
    });
  }
  if (list.scenarios.length === 0) list.scenarios.push(await unchangedEconomy(engine, analysis));
  const start = list.scenarios[0]?.periods[0];
  for (const replay of replays) {
    await attempt(async () =>
      list.scenarios.push(await engine.call('replay', dataset.macro, study, { ...options, ...replay, start })),
    );
  }
  return list;
}

/** Adds the user's edited scenarios that were made for these variables and periods of this length. */
export function withEdits(list: ScenarioList, { study }: Analysis, edits: Settings['edits']): ScenarioList {
  const suits = ({ variables, periods }: Settings['edits'][number]): boolean =>
    sameValue(variables, study.variables) && periods[0]?.length === study.periods[0]?.length;
  return {
    scenarios: [...list.scenarios, ...edits.filter(suits)],
    notes: [
      ...list.notes,
      ...edits
        .filter((edit) => !suits(edit))
        .map(({ name }) => warning(`${name} is set aside, as it was made for other variables or periods.`)),
    ],
  };
}

/** The positions of the baseline and of the scenario that is looked at. */
export function chooseScenarios(
  scenarios: Scenario[],
  chosen: Pick<Settings, 'scenario' | 'baseline'>,
): { baseline: number; scenario: number } {
  const valid = (index: number | null): number | undefined =>
    index !== null && index < scenarios.length ? index : undefined;
  const baseline =
    valid(chosen.baseline) ??
    Math.max(
      0,
      scenarios.findIndex(({ name }) => /base/i.test(name)),
    );
  const lastOther = scenarios.findLastIndex((_, index) => index !== baseline);
  return { baseline, scenario: valid(chosen.scenario) ?? Math.max(0, lastOther) };
}

/** Until the user says otherwise, each obligor of the last fitted period owes 1, and scenarios weigh the same. */
export function portfolioOf({ study, fit }: Analysis, scenarios: Scenario[], settings: Settings): Required<Portfolio> {
  const { exposures, lgd, discountRate } = settings;
  const weights = new Map(settings.weights);
  const unweighted = scenarios.some(({ name }) => weights.has(name)) ? 0 : 1 / scenarios.length;
  return {
    exposures:
      exposures && sameValue(exposures.grades, study.grades)
        ? exposures.amounts
        : (fit.obligors.at(-1) ?? []).map(Math.ceil),
    lgd,
    discountRate,
    weights: scenarios.map(({ name }) => weights.get(name) ?? unweighted),
  };
}
