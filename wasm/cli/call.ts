import { parseArgs } from 'node:util';
import { COLUMN_ROLES, type ReadOptions, type Rho, type SimulationOptions, type StudyOptions } from '../api/index.js';
import { COMMANDS, FLAGS, flagEntries, usageOf, type Command, type FlagName } from './flags.js';

/** A wrong call, as opposed to input that is refused. */
export class UsageError extends Error {}

export interface Call {
  command: Command | 'help' | 'version';
  files: string[];
  macro: string[];
  scenarios: string[];
  json: boolean;
  bands: boolean;
  read: ReadOptions;
  study: StudyOptions;
  models: string[];
  rho: Rho | 'true';
  simulation: SimulationOptions & { threads?: number };
}

type Given = Partial<Record<FlagName, string[] | boolean>>;

function defined<T>(values: { [Key in keyof T]: unknown }): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

function parse(args: string[]): { given: Given; positionals: string[] } {
  const options = Object.fromEntries(
    flagEntries.map(([name, { value }]) => [
      name,
      value ? ({ type: 'string', multiple: true } as const) : ({ type: 'boolean' } as const),
    ]),
  );
  try {
    const { values, positionals } = parseArgs({
      args: args.map((arg) => (arg === '-h' ? '--help' : arg)),
      options,
      allowPositionals: true,
    });
    return { given: values, positionals };
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

class FlagValues {
  constructor(private readonly given: Given) {}

  all(name: FlagName): string[] | undefined {
    const values = this.given[name];
    return Array.isArray(values) ? values : undefined;
  }

  one(name: FlagName): string | undefined {
    return this.all(name)?.at(-1);
  }

  refuse(name: FlagName, text: string, wanted = `Use ${usageOf(name, FLAGS[name])}`): never {
    throw new UsageError(`--${name} cannot be "${text}". ${wanted}.`);
  }

  number(name: FlagName, least: number, most: number, whole = false, text = this.one(name)): number | undefined {
    if (text === undefined) return undefined;
    const value = text.trim() ? Number(text) : NaN;
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    return this.refuse(name, text, `Use a ${whole ? 'whole ' : ''}number from ${least} to ${most}`);
  }

  correlation(name: FlagName): number | undefined {
    const text = this.one(name);
    if (text === undefined || (Number(text) > 0 && Number(text) < 1))
      return text === undefined ? undefined : Number(text);
    return this.refuse(name, text, `Use ${usageOf(name, FLAGS[name])}, with a number strictly between 0 and 1`);
  }

  /** NAME=VALUE, split at the first sign. */
  pair(name: FlagName, text: string): [string, string] {
    const sign = text.indexOf('=');
    return sign > 0 ? [text.slice(0, sign).trim(), text.slice(sign + 1).trim()] : this.refuse(name, text);
  }
}

const listOf = (text: string): string[] => text.split(',').map((item) => item.trim());

function readOptions(flags: FlagValues): ReadOptions {
  const columns = flags
    .all('columns')
    ?.flatMap((text) => text.split(/,(?=\s*\w+\s*=)/))
    .map((text) => {
      const [given, column] = flags.pair('columns', text);
      const role = given === 'period' ? 'date' : given;
      return (COLUMN_ROLES as readonly string[]).includes(role)
        ? [role, column]
        : flags.refuse('columns', text, `The roles are ${COLUMN_ROLES.join(', ')}`);
    });
  const plain = ['encoding', 'separator', 'decimal', 'dates', 'values', 'period', 'end', 'withdrawn', 'scale'] as const;
  const grades = flags.one('grades');
  return defined<ReadOptions>({
    ...Object.fromEntries(plain.map((name) => [name, flags.one(name)])),
    grades: grades === undefined ? undefined : listOf(grades),
    groups: flags
      .all('group')
      ?.map((text) => flags.pair('group', text))
      .map(([name, members]) => ({ name, members: listOf(members) })),
    columns: columns && Object.fromEntries(columns),
    ignore: flags.all('ignore'),
    where: flags
      .all('where')
      ?.map((text) => flags.pair('where', text))
      .map(([column, value]) => ({ column, value })),
    obligors: flags.number('obligors', 1, 1e12),
  });
}

function simulationOptions(flags: FlagValues): Call['simulation'] {
  const text = flags.one('rates');
  const rates = text === undefined ? [] : listOf(text).map((rate) => flags.number('rates', -10, 10, false, rate));
  if (text !== undefined && rates.length !== 2) flags.refuse('rates', text);
  return defined<Call['simulation']>({
    runs: flags.number('runs', 1, 1e7, true),
    noise: flags.number('noise', 0, 10),
    seed: flags.number('seed', 0, 2 ** 32 - 1, true),
    threads: flags.number('threads', 1, 256, true),
    noiseShape: flags.one('noise-shape'),
    truth: flags.one('truth'),
    truthMatrix: flags.one('truth-matrix'),
    trueRho: flags.correlation('true-rho'),
    bestRate: rates[0],
    worstRate: rates[1],
    obligors: flags.number('draw', 0, 1e9, true),
  });
}

function checkCall(command: Command, files: string[], given: Given, flags: FlagValues): void {
  for (const [name, { only, value }] of flagEntries) {
    if (given[name as FlagName] === undefined) continue;
    if (only && only !== command) throw new UsageError(`--${name} belongs to ${only}, not to ${command}.`);
    const text = flags.one(name as FlagName) ?? '';
    if (typeof value === 'object' && !value.includes(text)) flags.refuse(name as FlagName, text);
  }
  const complete =
    (command === 'page' ? files.length === 1 : files.length > 0) &&
    (command === 'page' || command === 'read' || given.macro) &&
    (command !== 'forecast' || given.scenario);
  if (!complete)
    throw new UsageError(`Something is missing. The call is: creditcycle ${command} ${COMMANDS[command][0]}.`);
}

export function parseCall(args: string[]): Call {
  const { given, positionals } = parse(args);
  const flags = new FlagValues(given);
  const [name = '', ...files] = positionals;
  let command = name as Call['command'];
  if (given.help || name === 'help') command = 'help';
  else if (given.version) command = 'version';
  else if (Object.hasOwn(COMMANDS, name)) checkCall(name as Command, files, given, flags);
  else
    throw new UsageError(
      `${name ? `There is no command "${name}"` : 'No command is given'}. Use ${Object.keys(COMMANDS).join(', ')}.`,
    );

  const rho = flags.one('rho') ?? 'search';
  const isMethod = rho === 'search' || rho === 'basel' || (rho === 'true' && command === 'simulate');
  return {
    command,
    files,
    macro: flags.all('macro') ?? [],
    scenarios: flags.all('scenario') ?? [],
    json: given.json === true,
    bands: given.bands === true,
    read: readOptions(flags),
    study: defined<StudyOptions>({
      variables: flags.all('var'),
      aggregate: flags.one('aggregate'),
      first: flags.one('first'),
      last: flags.one('last'),
      exclude: flags.all('exclude'),
    }),
    models: flags.all('model') ?? [],
    rho: isMethod ? rho : (flags.correlation('rho') ?? 'search'),
    simulation: simulationOptions(flags),
  };
}
