import { CHOICES } from '../api/types/data.js';

export const COMMANDS = {
  read: ['TRANSITIONS...', 'Show what is understood from files of transitions'],
  fit: ['TRANSITIONS... --macro FILE [--var NAME]...', 'Fit the models'],
  forecast: ['TRANSITIONS... --macro FILE [--var NAME]... --scenario FILE', 'Give PDs under scenarios'],
  backtest: ['TRANSITIONS... --macro FILE [--var NAME]...', 'Score the models on periods that they have not seen'],
  simulate: ['TRANSITIONS... --macro FILE [--var NAME]...', "Run the paper's Monte Carlo comparison"],
  page: ['OUT.html', 'Write the web page, one file that can be hosted anywhere'],
} as const;
export type Command = keyof typeof COMMANDS;

export interface Flag {
  /** What it takes, as help shows it; nothing for a switch. A list is the only values allowed. */
  value?: string | readonly string[];
  help: string;
  repeats?: true;
  /** The one command that takes it; otherwise all do. */
  only?: Command;
  /** Its name in the API, where that differs. */
  option?: string;
}

export const FLAGS = {
  json: { help: 'Full-precision JSON in place of tables' },
  macro: { value: 'FILE', repeats: true, help: 'Macro series' },
  var: {
    value: 'NAME',
    repeats: true,
    option: 'variables',
    help: 'A column, "A - B", lag(A,1), diff(A), growth(A) or log(A). Default: every column',
  },
  model: {
    value: 'NAME',
    repeats: true,
    option: 'models',
    help: 'Default: every model; for simulate, one-factor and macro-ols',
  },
  rho: { value: 'search|basel|NUMBER', help: 'How factor models get ρ; simulate also takes "true"' },
  aggregate: { value: CHOICES.aggregate, help: 'How a finer series enters a period' },
  first: { value: 'PERIOD', help: 'The first period to use' },
  last: { value: 'PERIOD', help: 'The last period to use' },
  exclude: { value: 'PERIOD', repeats: true, help: 'A period to leave out' },
  period: { value: CHOICES.period, help: 'Histories: the length of a period. Default: year' },
  end: { value: 'DATE', help: 'Histories: the last day observed. Default: the last date read' },
  scale: { value: CHOICES.scale, help: 'Bins agency ratings' },
  grades: { value: 'A,B,C,D', help: 'The order of a private scale, best first, default last' },
  group: {
    value: 'NAME=A,B',
    repeats: true,
    option: 'groups',
    help: 'Merges grades; a group named D or NR makes defaults or withdrawals',
  },
  columns: { value: 'id=NAME,date=NAME,rating=NAME', help: 'Columns by role; also from, to, value and obligors' },
  where: { value: 'COLUMN=VALUE', repeats: true, help: 'Keeps only such rows of the transitions' },
  ignore: { value: 'COLUMN', repeats: true, help: 'A column to pass over' },
  withdrawn: { value: CHOICES.withdrawn, help: 'Withdrawn ratings leave the denominator, or count as staying' },
  values: { value: CHOICES.values, help: "What a table's figures are" },
  obligors: { value: 'N', help: 'In each grade, where a file has only probabilities. Default: 1000' },
  dates: { value: CHOICES.dates, help: 'Where the dates themselves do not settle it' },
  decimal: { value: CHOICES.decimal, help: 'The decimal mark, likewise' },
  separator: { value: CHOICES.separator, help: 'What divides cells' },
  encoding: { value: 'NAME', help: 'Of files that are not UTF-8 or UTF-16. Default: windows-1252' },
  scenario: { value: 'FILE', repeats: true, only: 'forecast', help: 'Scenarios' },
  bands: { only: 'forecast', help: 'Add 90% bands' },
  runs: { value: 'N', only: 'simulate', help: 'Default: 1000' },
  noise: { value: 'SD', only: 'simulate', help: 'Added to Z. Default: 0.5' },
  seed: { value: 'N', help: 'For simulate and for bands. Default: 1' },
  threads: { value: 'N', only: 'simulate', help: 'Default: as many as help' },
  'noise-shape': { value: CHOICES.noiseShape, only: 'simulate', help: 'Default: normal' },
  truth: { value: CHOICES.truth, only: 'simulate', help: 'The true Z. Default: regressed' },
  'truth-matrix': { value: CHOICES.truthMatrix, only: 'simulate', help: 'The true long-run matrix. Default: data' },
  'true-rho': { value: 'NUMBER', only: 'simulate', option: 'trueRho', help: 'Default: searched for' },
  rates: {
    value: 'BEST,WORST',
    only: 'simulate',
    help: 'How strongly the best and the worst grade respond. Default: 1,1',
  },
  draw: { value: 'N', only: 'simulate', help: 'Obligors drawn in each grade. Default: matrices are exact' },
  help: { help: 'Show this' },
  version: { help: 'Show the version' },
} as const satisfies Record<string, Flag>;
export type FlagName = keyof typeof FLAGS;

export const flagEntries = Object.entries<Flag>(FLAGS);

export function usageOf(name: string, { value }: Flag): string {
  return value === undefined ? `--${name}` : `--${name} ${typeof value === 'string' ? value : value.join('|')}`;
}

export function helpText(): string {
  const flags = (only?: Command): string[] =>
    flagEntries
      .filter(([, flag]) => flag.only === only)
      .map(([name, flag]) => `  ${usageOf(name, flag).padEnd(42)} ${flag.help}${flag.repeats ? ' (may repeat)' : ''}`);
  return [
    'Usage:',
    ...Object.entries(COMMANDS).map(([name, [usage, help]]) => `  creditcycle ${name} ${usage}\n      ${help}`),
    '\nOptions:',
    ...flags(),
    '\nFor forecast:',
    ...flags('forecast'),
    '\nFor simulate:',
    ...flags('simulate'),
    '\nExit status: 0 on success, 1 for refused input, 2 for a wrong call.',
  ].join('\n');
}
