import { coreOptions, unwrap, type Core, type Progress } from '../module.js';
import { loadFile } from '../sources.js';
import type { Note, PeriodChoice, Transitions } from '../types/data.js';
import type { FileReport, InputFile, ReadOptions, TransitionData } from '../types/reading.js';
import type { MacroData, ScenarioData } from '../types/series.js';

/** Enough of a file for the rows that tell what it is. */
const HEAD_BYTES = 1 << 22;
/** The share of a read's time that goes to copying the file in. */
const LOADING_SHARE = 0.2;

/** The part of `Engine` that turns files into data. */
export class Reading {
  readonly #core: Core;

  protected constructor(core: Core) {
    this.#core = core;
  }

  protected get core(): Core {
    return this.#core;
  }

  protected call<T>(name: string, args: object): T {
    return unwrap(this.core.call(name, args));
  }

  protected async read<T>(
    kind: string,
    files: InputFile[],
    options: ReadOptions,
    progress?: Progress,
  ): Promise<[T, string[]]> {
    const args = {
      options: coreOptions(options),
      progress: (share: number) => progress?.(LOADING_SHARE + (1 - LOADING_SHARE) * share),
    };
    const sources = new this.core.SourceList();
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

  protected async readData<T extends { notes: Note[] }>(
    topic: string,
    files: InputFile[],
    options: ReadOptions,
    progress?: Progress,
  ): Promise<T> {
    const [data, guesses] = await this.read<T>(topic, files, options, progress);
    data.notes.unshift(...guesses.map((text) => ({ topic, text, warning: false })));
    return data;
  }

  /** What a file is: one report, or one for each sheet of a workbook. */
  async inspect(file: InputFile, options: ReadOptions = {}): Promise<FileReport[]> {
    return (await this.read<FileReport[]>('inspect', [file], options))[0];
  }

  readTransitions(files: InputFile[], options: ReadOptions = {}, progress?: Progress): Promise<TransitionData> {
    return this.readData('transitions', files, options, progress);
  }

  readMacro(files: InputFile[], options: ReadOptions = {}): Promise<MacroData> {
    return this.readData('macro', files, options);
  }

  readScenarios(files: InputFile[], options: ReadOptions = {}): Promise<ScenarioData> {
    return this.readData('scenario', files, options);
  }

  selectPeriods(transitions: Transitions, options: PeriodChoice): Transitions & { notes: Note[] } {
    return this.call('selectPeriods', { transitions, options });
  }
}
