import { signal } from '@preact/signals';
import * as v from 'valibot';
import { CHOICES, COLUMN_ROLES } from '../../wasm/api/types/data';

export const VIEWS = ['data', 'fit', 'stress', 'validation', 'simulation', 'lessons', 'report'] as const;
export const MEASURES = ['cumulativePd', 'marginalPd', 'conditionalPd', 'pd'] as const;
export const ORIGINS = ['example', 'generated', 'own'] as const;

const names = v.array(v.string());
const number = (least: number, most: number) => v.pipe(v.number(), v.minValue(least), v.maxValue(most));
const whole = (least: number, most: number) => v.pipe(number(least, most), v.integer());
const fraction = v.pipe(v.number(), v.gtValue(0), v.ltValue(1));

const readOptions = v.partial(
  v.object({
    encoding: v.string(),
    separator: v.picklist(CHOICES.separator),
    decimal: v.picklist(CHOICES.decimal),
    dates: v.picklist(CHOICES.dates),
    values: v.picklist(CHOICES.values),
    period: v.picklist(CHOICES.period),
    end: v.string(),
    withdrawn: v.picklist(CHOICES.withdrawn),
    scale: v.picklist(CHOICES.scale),
    grades: names,
    groups: v.array(v.object({ name: v.string(), members: names })),
    columns: v.record(v.picklist(COLUMN_ROLES), v.string()),
    ignore: names,
    where: v.array(v.object({ column: v.string(), value: v.string() })),
    obligors: number(1, 1e12),
  }),
);

/** Settings that say nothing about anyone's data. Their names are part of links and workspaces, and stay as they are. */
const GENERAL = {
  view: v.optional(v.picklist(VIEWS), 'fit'),
  lesson: v.optional(whole(1, 6), 1),
  data: v.optional(v.picklist(ORIGINS), 'example'),
  models: v.optional(v.pipe(names, v.minLength(1)), ['one-factor', 'macro-ols']),
  rho: v.optional(v.union([v.picklist(['search', 'basel']), fraction]), 'search'),
  aggregate: v.optional(v.picklist(CHOICES.aggregate), 'mean'),
  /** A position; null picks a grade with many defaults. */
  grade: v.optional(v.nullable(whole(0, 39)), null),
  log: v.optional(v.boolean(), false),
  /** The model that the stress and validation views look at closely; "" is the recommended one. */
  focus: v.optional(v.string(), ''),
  measure: v.optional(v.picklist(MEASURES), 'cumulativePd'),
  /** Positions among the scenarios; null picks by name. */
  scenario: v.optional(v.nullable(whole(0, 999)), null),
  baseline: v.optional(v.nullable(whole(0, 999)), null),
  lgd: v.optional(number(0, 1), 0.45),
  discountRate: v.optional(number(-0.5, 1), 0.04),
  target: v.optional(v.nullable(fraction), null),
  runs: v.optional(whole(1, 1e7), 1000),
  seed: v.optional(whole(0, 2 ** 32 - 1), 1),
  noise: v.optional(number(0, 10), 0.5),
  noiseShape: v.optional(v.picklist(CHOICES.noiseShape), 'normal'),
  simulationRho: v.optional(v.union([v.picklist(['search', 'basel', 'true']), fraction]), 'search'),
  truth: v.optional(v.picklist(CHOICES.truth), 'regressed'),
  truthMatrix: v.optional(v.picklist(CHOICES.truthMatrix), 'data'),
  trueRho: v.optional(v.nullable(fraction), null),
  bestRate: v.optional(number(-10, 10), 1),
  worstRate: v.optional(number(-10, 10), 1),
  obligors: v.optional(whole(0, 1e9), 0),
  competitors: v.optional(v.pipe(names, v.minLength(1)), ['one-factor', 'macro-ols']),
};

/** Settings that hold names or figures from the data. They enter a link only while the data are a built-in example. */
const OF_THE_DATA = {
  read: v.optional(readOptions, {}),
  macroRead: v.optional(readOptions, {}),
  /** Null picks up to three. */
  variables: v.optional(v.nullable(names), null),
  first: v.optional(v.string(), ''),
  last: v.optional(v.string(), ''),
  exclude: v.optional(names, []),
  replays: v.optional(v.array(v.object({ first: v.string(), last: v.string() })), []),
  edits: v.optional(
    v.array(v.object({ name: v.string(), variables: names, periods: names, macro: v.array(v.array(v.number())) })),
    [],
  ),
  /** Null follows the obligors. */
  exposures: v.optional(v.nullable(v.object({ grades: names, amounts: v.array(number(0, 1e18)) })), null),
  /** By scenario's name. */
  weights: v.optional(v.array(v.tuple([v.string(), number(0, 1)])), []),
};

export const settingsSchema = v.object({ ...GENERAL, ...OF_THE_DATA });
export type Settings = v.InferOutput<typeof settingsSchema>;

export const DEFAULTS: Settings = v.parse(settingsSchema, {});

export const pick = <Name extends keyof Settings>(from: Settings, ...names: Name[]): Pick<Settings, Name> =>
  Object.fromEntries(names.map((name) => [name, from[name]])) as Pick<Settings, Name>;

export const mayEnterLink = (name: string, data: Settings['data']): boolean => data !== 'own' || !(name in OF_THE_DATA);

export const sameValue = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export const settings = signal(DEFAULTS);

export function update(changes: Partial<Settings>): void {
  settings.value = { ...settings.peek(), ...changes };
}
