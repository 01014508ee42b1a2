import type { Note, Portfolio, Scenario } from '../../wasm/api/index';
import { Cancelled, asInputError, quick, type EngineClient } from '../engine/client';
import type { Analysis } from './analysis';
import { sameValue, settings, type Settings } from './settings';
import { useTask, type Task } from './task';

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

export interface ScenarioSet {
  analysis: Analysis;
  scenarios: Scenario[];
  weights: number[];
  baseline: number;
  obstacle: string;
  notes: Note[];
}

export async function currentScenarios(analysis: Analysis, chosen = settings.peek()): Promise<ScenarioSet> {
  const list = withEdits(await storedScenarios(quick, analysis, chosen.replays), analysis, chosen.edits);
  const { weights } = portfolioOf(analysis, list.scenarios, chosen);
  return { analysis, ...list, weights, baseline: chooseScenarios(list.scenarios, chosen).baseline, obstacle: '' };
}

export function useScenarios(analysis: Analysis): Task<ScenarioSet> {
  const { replays, edits, weights, baseline } = settings.value;
  return useTask(() => currentScenarios(analysis), [analysis, replays, edits, weights, baseline]);
}
