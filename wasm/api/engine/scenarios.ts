import { coreOptions } from '../module.js';
import type { Note, Study, StudyOptions } from '../types/data.js';
import type { Scenario } from '../types/scenarios.js';
import type { MacroData, ScenarioData } from '../types/series.js';
import { Reading } from './reading.js';

/** The part of `Engine` that makes scenarios. */
export class Scenarios extends Reading {
  /** Brings scenarios to the study's periods and variables. Lags reach back into `macro`. */
  alignScenarios(
    data: ScenarioData,
    macro: MacroData,
    study: Study,
    options: Pick<StudyOptions, 'aggregate'> = {},
  ): { scenarios: Scenario[]; notes: Note[] } {
    return this.call('alignScenarios', { ...coreOptions(options), sets: data.scenarios, macro: macro.series, study });
  }

  /** The periods from `first` to `last` over again, beginning in `start` (default: after the study). */
  replay(
    macro: MacroData,
    study: Study,
    options: { first: string; last: string; start?: string } & Pick<StudyOptions, 'aggregate'>,
  ): Scenario {
    return this.call('replay', { ...coreOptions(options), macro: macro.series, study });
  }

  /** The study's last values, held for so many periods after it. */
  holdLast(study: Study, periods: number): Scenario {
    return this.call('holdLast', { study, periods });
  }
}
