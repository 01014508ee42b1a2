// The inputs that forecast, ecl and capital share.

import type { FitOptions, MacroData, ReadOptions, Scenario, Study, TransitionData } from '../api/index.js';
import { readStudy, type Context } from './context.js';
import { openFiles } from './files.js';
import { withFlagsNamed } from './read-flags.js';

export interface Outlook {
  study: Study;
  macro: MacroData;
  /** Those whose grades the results have: the through-the-cycle matrix if there is one. */
  transitions: TransitionData;
  options: FitOptions & Context['call']['losses']['options'];
}

/** With a through-the-cycle matrix, the options about grades are for that matrix. */
export async function readOutlook(context: Context, read: ReadOptions = context.call.read): Promise<Outlook> {
  const { call, engine, noted } = context;
  const { scale, grades, groups, ...ungraded } = read;
  const { encoding, separator, decimal, withdrawn } = read;
  const path = call.losses.throughTheCycle;
  const throughTheCycle =
    path === undefined
      ? undefined
      : noted(
          withFlagsNamed(
            await engine.readTransitions(openFiles([path]), {
              scale,
              grades,
              groups,
              encoding,
              separator,
              decimal,
              withdrawn,
            }),
          ),
        );
  const found = await readStudy({ ...context, call: { ...call, read: throughTheCycle ? ungraded : read } });
  return {
    ...found,
    transitions: throughTheCycle ?? found.transitions,
    options: { ...found.options, ...call.losses.options, throughTheCycle },
  };
}

/** Those of the files. Without any, the last macro values are held for so many periods. */
export async function scenariosOf(
  { call, engine, noted }: Context,
  { study, macro }: Outlook,
  held: number,
): Promise<Scenario[]> {
  if (call.macro.length === 0) return [];
  if (call.scenarios.length === 0) return noted(engine.hold(macro, study, { ...call.study, periods: held })).scenarios;
  const data = noted(await engine.readScenarios(openFiles(call.scenarios), call.read));
  return noted(engine.alignScenarios(data, macro, study, { ...call.study, mapping: call.losses.mapping })).scenarios;
}
