import { coreOptions, instantiate, unwrap, type Core } from './module.js';
import { Simulation } from './simulation.js';
import { loadFile } from './sources.js';
import type * as Data from './types/data.js';
import type { Grid, InputFile, MacroData, Note, ReadOptions, Scenario, Study, StudyOptions } from './types/data.js';
import type { CycleView, SearchView, TailView, VarianceCurve } from './types/explain.js';
import type * as Models from './types/models.js';
import type { FitOptions, Portfolio } from './types/models.js';
import type { SimulationOptions } from './types/simulation.js';
import type { Backtest, Diagnostics, Outcome, Ranking, RankingOptions } from './types/validation.js';

/** Told the share of the work that is done, now and then. */
export type Progress = (share: number) => void;

/** Enough of a file for the rows that tell what it is. */
const HEAD_BYTES = 1 << 22;
/** The share of a read's time that goes to copying the file in. */
const LOADING_SHARE = 0.2;

const withVariables = (macro: MacroData, options: StudyOptions): object =>
  coreOptions({ ...options, variables: options.variables ?? macro.series.map(({ name }) => name) });

/** The C++ core. Values go in and come out as plain data; unusable input throws `InputError`. */
export class Engine {
  readonly #core: Core;

  private constructor(core: Core) {
    this.#core = core;
  }

  /** From the compiled creditcycle.wasm. In Node, `createEngine()` finds and compiles it. */
  static async create(compiled: WebAssembly.Module): Promise<Engine> {
    return new Engine(await instantiate(compiled));
  }

  #call<T>(name: string, args: object): T {
    return unwrap(this.#core.call(name, args));
  }

  async #read<T>(kind: string, files: InputFile[], options: ReadOptions, progress?: Progress): Promise<[T, string[]]> {
    const args = {
      options: coreOptions(options),
      progress: (share: number) => progress?.(LOADING_SHARE + (1 - LOADING_SHARE) * share),
    };
    const sources = new this.#core.SourceList();
    try {
      const guesses: string[] = [];
      for (const [index, file] of files.entries()) {
        const guess = await loadFile(sources, file, {
          encoding: options.encoding,
          mostBytes: kind === 'inspect' ? HEAD_BYTES : Infinity,
          progress: (share) => progress?.((LOADING_SHARE * (index + share)) / files.length),
        });
        if (guess) guesses.push(guess);
      }
      return [unwrap(sources.read(kind, args)), guesses];
    } finally {
      sources.delete();
    }
  }

  async #readData<T extends { notes: Note[] }>(
    topic: string,
    files: InputFile[],
    options: ReadOptions,
    progress?: Progress,
  ): Promise<T> {
    const [data, guesses] = await this.#read<T>(topic, files, options, progress);
    data.notes.unshift(...guesses.map((text) => ({ topic, text, warning: false })));
    return data;
  }

  /** What a file is: one report, or one for each sheet of a workbook. */
  async inspect(file: InputFile, options: ReadOptions = {}): Promise<Data.FileReport[]> {
    return (await this.#read<Data.FileReport[]>('inspect', [file], options))[0];
  }

  readTransitions(files: InputFile[], options: ReadOptions = {}, progress?: Progress): Promise<Data.TransitionData> {
    return this.#readData('transitions', files, options, progress);
  }

  readMacro(files: InputFile[], options: ReadOptions = {}): Promise<MacroData> {
    return this.#readData('macro', files, options);
  }

  readScenarios(files: InputFile[], options: ReadOptions = {}): Promise<Data.ScenarioData> {
    return this.#readData('scenario', files, options);
  }

  /** Made-up CSV files in the paper's setting: a history on S&P notches, 100 quarters of macro data, two scenarios. */
  generateExample(seed = 1): { history: string; macro: string; scenarios: string } {
    return this.#call('generateExample', { seed });
  }

  selectPeriods(transitions: Data.Transitions, options: Data.PeriodChoice): Data.Transitions & { notes: Note[] } {
    return this.#call('selectPeriods', { transitions, options });
  }

  /** Matches transitions and macro series by date. */
  align(transitions: Data.Transitions, macro: MacroData, options: StudyOptions = {}): Study {
    return this.#call('align', { transitions, macro: macro.series, options: withVariables(macro, options) });
  }

  /** Brings scenarios to the study's periods and variables. Lags reach back into `macro`. */
  alignScenarios(
    data: Data.ScenarioData,
    macro: MacroData,
    study: Study,
    options: Pick<StudyOptions, 'aggregate'> = {},
  ): { scenarios: Scenario[]; notes: Note[] } {
    return this.#call('alignScenarios', { ...coreOptions(options), sets: data.scenarios, macro: macro.series, study });
  }

  /** The periods from `first` to `last` over again, beginning in `start` (default: after the study). */
  replay(
    macro: MacroData,
    study: Study,
    options: { first: string; last: string; start?: string } & Pick<StudyOptions, 'aggregate'>,
  ): Scenario {
    return this.#call('replay', { ...coreOptions(options), macro: macro.series, study });
  }

  /** The study's last values, held for so many periods after it. */
  holdLast(study: Study, periods: number): Scenario {
    return this.#call('holdLast', { study, periods });
  }

  models(): Models.ModelInfo[] {
    return this.#call('models', {});
  }

  fit(study: Study, options: FitOptions = {}, progress?: Progress): Models.FitReport {
    return this.#call('fit', { study, options: coreOptions(options), progress });
  }

  forecast(study: Study, scenarios: Scenario[], options: FitOptions = {}, progress?: Progress): Models.Forecast {
    return this.#call('forecast', { study, scenarios, options: coreOptions(options), progress });
  }

  /** Bands that cover estimation error and the cycle that the variables do not explain. */
  bands(study: Study, scenarios: Scenario[], options: Models.BandOptions, progress?: Progress): Models.Bands {
    return this.#call('bands', { study, scenarios, options: coreOptions(options), progress });
  }

  /** The grade mix over time, and expected credit loss. */
  portfolio(
    study: Study,
    scenarios: Scenario[],
    portfolio: Portfolio,
    options: FitOptions = {},
  ): Models.PortfolioReport {
    return this.#call('portfolio', { study, scenarios, portfolio, options: coreOptions(options) });
  }

  /** How far from `baseline` toward `scenario` the portfolio's cumulative PD reaches `target`. */
  reverseStress(
    study: Study,
    request: { baseline: Scenario; scenario: Scenario; portfolio: Portfolio; target: number },
    options: FitOptions = {},
  ): Models.ReverseStress {
    return this.#call('reverseStress', { ...request, study, options: coreOptions(options) });
  }

  backtest(study: Study, options: FitOptions = {}, progress?: Progress): Backtest {
    return this.#call('backtest', { study, options: coreOptions(options), progress });
  }

  /** Scenarios' forecasts against the transitions that outlast the macro data. */
  checkOutcomes(study: Study, scenarios: Scenario[], options: FitOptions = {}): Outcome[] {
    return this.#call('checkOutcomes', { study, scenarios, options: coreOptions(options) });
  }

  diagnose(study: Study, options: { model: string; rho?: Models.Rho }, progress?: Progress): Diagnostics {
    return this.#call('diagnose', { study, model: options.model, options: coreOptions(options), progress });
  }

  /** Small sets of the variables and their lags, by leave-one-period-out log loss. */
  rankVariables(
    transitions: Data.Transitions,
    macro: MacroData,
    options: RankingOptions & StudyOptions,
    progress?: Progress,
  ): Ranking {
    const candidates = withVariables(macro, options);
    return this.#call('rankVariables', { transitions, macro: macro.series, candidates, options: candidates, progress });
  }

  /** A simulation to be run block by block. In Node, `simulate()` does that on several threads. */
  simulation(study: Study, options: SimulationOptions = {}): Simulation {
    return new Simulation(this.#core, study, options);
  }

  /** PDs when one matrix, of counts or probabilities, holds in every period. */
  repeatMatrix(matrix: Grid, periods: number): Models.PdPath {
    return this.#call('repeatMatrix', { matrix, periods });
  }

  /** A long-run matrix in a period whose cycle stands at `z`. */
  viewCycle(matrix: Grid, rho: number, z: number): CycleView {
    return this.#call('viewCycle', { matrix, rho, z });
  }

  viewSearch(study: Study, period: number, rho: number): SearchView {
    return this.#call('viewSearch', { study, period, rho });
  }

  varianceCurve(study: Study): VarianceCurve {
    return this.#call('varianceCurve', { study });
  }

  /** The study must have one variable. */
  viewTails(study: Study, grade: number): TailView {
    return this.#call('viewTails', { study, grade });
  }
}
