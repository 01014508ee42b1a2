// Inputs that the JavaScript tests and the benchmark share.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import writeXlsxFile from 'write-excel-file/universal';
import { root } from '../../scripts/shell.js';

export const CLI = join(root, 'dist/node/cli/main.js');
export const PAGE = join(root, 'dist/index.html');
export const VARIABLES = ['VIX', 'Nominal GDP growth', 'BBB spread'];

export const examplePath = (name) => join(root, 'web/example', `${name}.csv`);
export const exampleText = (name) => readFileSync(examplePath(name), 'utf8');
export const exampleRows = (name) =>
  exampleText(name)
    .trim()
    .split('\n')
    .map((line) => line.split(','));
export const exampleFile = (name) => ({ name: `${name}.csv`, data: exampleText(name) });
export const EXAMPLE_ARGS = [
  examplePath('transitions'),
  '--macro',
  examplePath('macro'),
  ...VARIABLES.flatMap((name) => ['--var', name]),
];

export const expected = (name) =>
  JSON.parse(readFileSync(join(root, 'tests/fixtures/expected', `${name}.json`), 'utf8'));

export async function exampleStudy(engine) {
  const transitions = await engine.readTransitions([exampleFile('transitions')]);
  return engine.align(transitions, await engine.readMacro([exampleFile('macro')]), { variables: VARIABLES });
}

/** The largest gap between the numbers in `wanted` and those at the same places in `actual`; infinite if shapes differ. */
export function gap(actual, wanted) {
  if (typeof wanted === 'number') return typeof actual === 'number' ? Math.abs(actual - wanted) : Infinity;
  if (typeof wanted !== 'object' || wanted === null) return actual === wanted ? 0 : Infinity;
  if (Array.isArray(wanted) && actual?.length !== wanted.length) return Infinity;
  return Math.max(0, ...Object.entries(wanted).map(([key, value]) => gap(actual?.[key], value)));
}

export function cli(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 1e9 });
  return { status, stdout, stderr, json: status === 0 && args.includes('--json') ? JSON.parse(stdout) : undefined };
}

/** A temporary folder, with a way to put files in it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'creditcycle-'));
  return {
    folder,
    write(name, data) {
      writeFileSync(join(folder, name), data);
      return join(folder, name);
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

/** From sheets of rows. Text that is a number becomes one, and a Date is a date. */
export async function workbook(sheets) {
  const cell = (value) => {
    if (value instanceof Date) return { value, format: 'dd/mm/yyyy' };
    return value === '' || value === null ? null : { value: Number.isNaN(Number(value)) ? value : Number(value) };
  };
  const all = Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(cell)) }));
  return Buffer.from(await (await writeXlsxFile(all).toBlob()).arrayBuffer());
}

/** The example's macro figures in the Federal Reserve's supervisory layout, whose yearly means they are. */
export function supervisoryFile(name, rows) {
  const header =
    'Scenario Name,Date,Real GDP growth,Nominal GDP growth,10-year Treasury yield,BBB corporate yield,Market Volatility Index (Level)';
  const lines = rows.flatMap(([year, vix, nominal, spread, real]) =>
    [-1, 1, -0.5, 0.5].map((swing, q) =>
      [name, `${year} Q${q + 1}`, real, +nominal + swing, 4 + swing, 4 + +spread, +vix - swing].join(),
    ),
  );
  return [header, ...lines].join('\r\n');
}
