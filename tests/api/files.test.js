import { expect, test } from 'vitest';
import { InputError, LIMITS, createEngine, toCsv } from '../../dist/node/api/node.js';
import { exampleFile, exampleRows, exampleStudy, workbook } from '../support/files.js';

const engine = await createEngine();
const read = (data, options) => engine.readTransitions([{ name: 'file', data }], options);

const TEXT = 'From;Très bon;Cœur €;Default\nTrès bon;8;2;0\nCœur €;1;8;1\n';
const utf16 = Buffer.from(TEXT, 'utf16le');

test.each([
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['UTF-16 without a mark', utf16],
  ['big-endian UTF-16', Buffer.from(utf16).swap16()],
  ['Windows-1252', Buffer.from(TEXT.replaceAll('œ', '\x9c').replaceAll('€', '\x80'), 'latin1')],
  ['a Blob', new Blob([TEXT])],
])('%s', async (name, data) => {
  const { grades, counts, notes } = await read(data);
  expect(grades).toEqual(['Très bon', 'Cœur €', 'Default']);
  expect(counts[0][1]).toEqual([1, 8, 1]);
  expect(notes.some(({ text }) => text.includes('Windows-1252'))).toBe(name === 'Windows-1252');
});

test('another code page, by name', async () => {
  const data = Buffer.from('From,\xc0\xe1,Default\n\xc0\xe1,9,1\n', 'latin1');
  expect((await read(data, { encoding: 'windows-1251' })).grades[0]).toBe('Аб');
});

test('a character that straddles two pieces of a large file is kept whole', async () => {
  const padded = `${'\n'.repeat(2 ** 22 - 8)}${TEXT}`;
  expect((await read(padded)).grades[0]).toBe('Très bon');
});

test('a workbook holds transitions, macro data and scenarios', async () => {
  const [header, ...years] = exampleRows('macro');
  const dated = years.map(([year, ...values]) => [new Date(`${year}-12-31`), ...values]);
  const data = await workbook({
    Notes: [['Made for a test']],
    Ratings: [['A title'], [], ...exampleRows('transitions')],
    Economy: [header, ...dated],
    Paths: exampleRows('scenarios'),
  });
  const files = [{ name: 'book.xlsx', data }];
  expect((await engine.inspect(files[0])).map(({ kind }) => kind)).toEqual([
    'unknown',
    'transitions',
    'macro',
    'scenario',
  ]);
  const plain = await exampleStudy(engine);
  const study = engine.align(await engine.readTransitions(files), await engine.readMacro(files), {
    variables: plain.variables,
  });
  expect([study.periods, study.counts, study.macro]).toEqual([plain.periods, plain.counts, plain.macro]);
  expect((await engine.readScenarios(files)).scenarios.map(({ name }) => name)).toEqual([
    'Baseline',
    'Severely adverse',
  ]);
});

test('what is too large, or no table, is refused', async () => {
  const sized = (size, ...start) => Object.defineProperty(new Blob([new Uint8Array(start)]), 'size', { value: size });
  await expect(read(sized(LIMITS.file + 1, 65))).rejects.toThrow('limit is 400 MB');
  await expect(read(sized(LIMITS.workbook + 1, 0x50, 0x4b, 3, 4))).rejects.toThrow('limit is 200 MB');
  await expect(read(new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9]))).rejects.toThrow(
    'not a text table',
  );
});

test('wrong arguments are refused, and the engine goes on working', async () => {
  const study = await exampleStudy(engine);
  expect(() => engine.fit({ ...study, macro: study.macro.slice(1) })).toThrow(InputError);
  expect(() => engine.fit({ ...study, macro: study.macro.with(0, [1, null, 2]) })).toThrow(InputError);
  expect(() => engine.fit(study, { rho: 'guess' })).toThrow('rho cannot be');
  await expect(engine.readTransitions([exampleFile('transitions')], { scale: 'tiny' })).rejects.toThrow(
    'scale cannot be',
  );
  expect(engine.fit(study).models['one-factor'].rho).toBeCloseTo(0.045904, 6);
});

test('a matrix must be rows of one length', () => {
  expect(() =>
    engine.repeatMatrix(
      [
        [8, 1, 1],
        [1, 9],
      ],
      1,
    ),
  ).toThrow('the same length');
  for (const matrix of [7, [8, 2], new Array(2)]) expect(() => engine.repeatMatrix(matrix, 1)).toThrow('An array');
  expect(
    engine.repeatMatrix(
      [
        [3, 0, 1],
        [0, 0, 0],
      ],
      1,
    ).pd,
  ).toEqual([[0.25, null]]);
});

test('a fit tells its progress, model by model', async () => {
  const shares = [];
  engine.fit(await exampleStudy(engine), { models: ['one-factor', 'macro-ols'] }, (share) => shares.push(share));
  expect(shares).toEqual([0, 0.5]);
});

test("WebAssembly's normal CDF keeps 12 digits far into the tail", () => {
  // With a threshold of 0 and ρ = 0.5, the PD is Φ(-z). The values are SciPy's.
  const tails = [
    [1, 0.15865525393145707],
    [5, 2.866515718791933e-7],
    [7.99, 6.746937686753523e-16],
    [12, 1.776482112077653e-33],
    [37, 5.7255712225239266e-300],
  ];
  for (const [z, tail] of tails)
    expect(Math.abs(engine.viewCycle([[0.5, 0.5]], 0.5, z).matrix[0][1] / tail - 1)).toBeLessThan(1e-12);
});

test('labels cannot become formulas in a CSV file', () => {
  const rows = [
    ['=1+1', -1.5],
    ['+x', null],
    [' @x', 0],
    ['-2', 1e-9],
    ['a;=b', 1],
    ['BB-', 2],
    ['say "x", y', 3],
  ];
  expect(toCsv({ columns: ['\t=a', 'b'], rows }).split('\n')).toEqual([
    `"'\t=a",b`,
    "'=1+1,-1.5",
    "'+x,",
    "' @x,0",
    "'-2,1e-9",
    `"a;'=b",1`,
    'BB-,2',
    '"say ""x"", y",3',
    '',
  ]);
});
