// What programs without types may pass.

import { afterEach, expect, test, vi } from 'vitest';
import { InputError, createEngine, simulate } from '../../dist/node/api/node.js';
import { VARIABLES, exampleFile } from '../support/files.js';

const engine = await createEngine();
const files = [exampleFile('transitions')];
const transitions = await engine.readTransitions(files);
const macro = await engine.readMacro([exampleFile('macro')]);
const paths = await engine.readScenarios([exampleFile('scenarios')]);
const study = engine.align(transitions, macro, { variables: VARIABLES });
const { scenarios } = engine.alignScenarios(paths, macro, study);
const QUICK = { models: ['macro-ols'] };

const warnings = ({ notes }) =>
  notes.filter(({ topic, warning }) => topic === 'options' && warning).map(({ text }) => text);
afterEach(() => vi.restoreAllMocks());

test('an unknown option is a warning that suggests the right one, and changes nothing', async () => {
  const misspelt = engine.align(transitions, macro, { variabels: VARIABLES });
  expect(misspelt.variables).toHaveLength(macro.series.length);
  for (const [result, given, meant] of [
    [misspelt, 'variabels', 'variables'],
    [engine.align(transitions, macro, { var: VARIABLES }), 'var', 'variables'],
    [engine.fit(study, { ...QUICK, Rho: 0.1 }), 'Rho', 'rho'],
    [engine.fit(study, { model: 'macro-ols' }), 'model', 'models'],
    [engine.alignScenarios(paths, macro, study, { agregate: 'last' }), 'agregate', 'aggregate'],
    [await engine.readTransitions(files, { seperator: 'comma' }), 'seperator', 'separator'],
    [await engine.readTransitions(files, { encodng: 'utf-8' }), 'encodng', 'encoding'],
    [await engine.readTransitions(files, { columns: { form: 'From' } }), 'columns.form', 'columns.from'],
    [await simulate(engine, study, { runs: 2, noise_shape: 'skewed', threads: 1 }), 'noise_shape', 'noiseShape'],
  ]) {
    expect(warnings(result)).toEqual([`"${given}" is not an option here, and has no effect. Did you mean "${meant}"?`]);
  }
  expect(warnings(engine.fit(study, { ...QUICK, colour: 'red' }))[0]).toMatch(
    /^"colour" is not an option.*See the types/,
  );
});

test('a result without notes warns on the console', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  engine.replay(macro, study, { first: '2008', last: '2009', strat: '2030' });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('Did you mean "start"?')]]);
});

test('one frozen object of options may serve every call', async () => {
  const warn = vi.spyOn(console, 'warn');
  const all = Object.freeze({
    ...QUICK,
    variables: VARIABLES,
    first: '2001',
    last: '2020',
    exclude: [],
    aggregate: 'mean',
    rho: 'basel',
    encoding: 'windows-1250',
    columns: Object.freeze({}),
    runs: 2,
    unset: undefined,
  });
  const results = [
    await engine.readTransitions(files, all),
    engine.selectPeriods(transitions, all),
    engine.align(transitions, macro, all),
    engine.alignScenarios(paths, macro, study, all),
    engine.forecast(study, scenarios, all),
  ];
  engine.replay(macro, study, all);
  engine.diagnose(study, { ...all, model: 'macro-ols' });
  expect([results.flatMap(warnings), warn.mock.calls]).toEqual([[], []]);
});

const withSeries = (changes) => ({ ...macro, series: macro.series.with(0, { ...macro.series[0], ...changes }) });
const forecastOf = (changes) => engine.forecast(study, [{ ...scenarios[0], ...changes }], QUICK);

test.each([
  ['too few values', () => engine.align(transitions, withSeries({ values: [1, 2] })), 'has 27 days and 2 values'],
  ['too few rows of gaps', () => engine.align(transitions, withSeries({ gapDays: [0] })), 'gapRows'],
  [
    'days in milliseconds',
    () => engine.align(transitions, withSeries({ days: macro.series[0].days.map((day) => day * 864e5) })),
    '"days" cannot be',
  ],
  [
    'days out of order',
    () => engine.align(transitions, withSeries({ days: macro.series[0].days.toReversed() })),
    'rising order',
  ],
  ['five months', () => engine.align(transitions, withSeries({ months: 5 })), 'months'],
  [
    'text for values',
    () => engine.align(transitions, withSeries({ values: macro.series[0].values.map(String) })),
    'An array of numbers',
  ],
  [
    'a number for a period',
    () => engine.align(transitions, macro, { first: 2005 }),
    '"first" has the wrong type. A string',
  ],
  ['one name for a list', () => engine.fit(study, { models: 'macro-ols' }), '"models" has the wrong type. An array'],
  ['text for a number', () => engine.viewCycle([[0.5, 0.5]], '0.2', 1), '"rho" has the wrong type. A number'],
  ['text for the options', () => engine.fit(study, 'macro-ols'), 'must be an object'],
  [
    'narrow withdrawals',
    () => engine.selectPeriods({ ...transitions, withdrawn: transitions.withdrawn.map(() => [0]) }, {}),
    '"withdrawn"',
  ],
  ['too few later counts', () => engine.checkOutcomes({ ...study, laterCounts: [] }, scenarios, QUICK), 'later'],
  ['a short scenario', () => forecastOf({ macro: scenarios[0].macro.slice(1) }), 'scenario'],
  ['a narrow scenario', () => forecastOf({ macro: scenarios[0].macro.map((row) => row.slice(1)) }), 'scenario'],
  ['a path for a file', () => engine.readMacro(['macro.csv']), 'A file must be'],
  ['one file for a list', () => engine.readMacro(files[0]), 'must be an array'],
])('%s', async (_, call, message) => {
  const error = await (async () => call())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

/** Copies of `value` in which one member, at any depth, is of another type or lacks its last item. */
function* spoilt(value, path = '') {
  for (const wrong of [null, 7, 'text', [7]]) yield [`${path} = ${JSON.stringify(wrong)}`, wrong];
  if (Array.isArray(value) && value.length > 0) {
    yield [`${path} shortened`, value.slice(0, -1)];
    for (const [where, item] of spoilt(value[0], `${path}[0]`)) yield [where, value.with(0, item)];
  } else if (typeof value === 'object' && value !== null && !Array.isArray(value)) {
    for (const key of Object.keys(value).filter((name) => name !== 'notes')) {
      for (const [where, item] of spoilt(value[key], `${path}.${key}`)) yield [where, { ...value, [key]: item }];
    }
  }
}

test.each([
  ['readTransitions', [files, { grades: transitions.grades, sheets: [], where: [] }]],
  ['selectPeriods', [transitions, { first: '2005' }]],
  ['align', [transitions, macro, { variables: VARIABLES }]],
  ['alignScenarios', [paths, macro, study, {}]],
  ['replay', [macro, study, { first: '2008', last: '2009' }]],
  ['forecast', [study, scenarios, QUICK]],
  ['checkOutcomes', [study, scenarios, QUICK]],
  ['diagnose', [study, { model: 'macro-ols' }]],
  ['repeatMatrix', [transitions.average, 2]],
])('%s throws nothing but InputError, whatever is spoilt', async (name, args) => {
  const faults = [];
  for (const [k, arg] of args.entries()) {
    for (const [where, wrong] of spoilt(arg, `argument ${k + 1}`)) {
      // Without its list of models, a call would fit them all.
      if (where.includes('models')) continue;
      const error = await (async () => void (await engine[name](...args.with(k, wrong))))().catch((thrown) => thrown);
      if (error && (!(error instanceof InputError) || error.message.startsWith('The calculation failed')))
        faults.push(`${where}: ${error}`);
    }
  }
  expect(faults).toEqual([]);
});
