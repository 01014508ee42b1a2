import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { EXAMPLE_ARGS, PAGE, cli, examplePath, exampleText, expected, gap, scratch } from '../support/files.js';

const files = scratch();
afterAll(files.remove);

test.each([
  ['fit', []],
  ['forecast', ['--scenario', examplePath('scenarios')]],
  ['backtest', []],
])('%s agrees with the reference, in JSON and as tables', (command, more) => {
  const { json, stderr } = cli(command, ...EXAMPLE_ARGS, ...more, '--json');
  expect(gap(json, expected(command))).toBeLessThan(1e-6);
  expect([json.grades.at(-1), json.periods[0], json.periods.at(-1)]).toEqual(['D', '2000', '2024']);
  expect(json.notes.join()).toContain('2025 is left out');
  expect(stderr).toContain('2025 is left out');
  const { stdout } = cli(command, ...EXAMPLE_ARGS, ...more);
  expect(stdout).toContain('macro-pooled');
  expect(stdout).not.toMatch(/NaN|undefined|null/);
});

test('read gives counts and withdrawals', () => {
  const { json } = cli('read', examplePath('transitions'), '--exclude', '2001', '--last', '2002', '--json');
  expect(json.periods).toEqual(['2000', '2002']);
  expect(json.counts[0][0]).toEqual([205, 22, 2, 0, 0, 0, 0, 0]);
  expect(json.withdrawn[1][1]).toBe(51);
});

test.each([
  ['simulate', 'search'],
  ['simulate-known-rho', 'true'],
])('%s is within 3.5 combined standard errors of the reference', (name, rho) => {
  const { json } = cli('simulate', ...EXAMPLE_ARGS, '--rho', rho, '--json');
  expect([json.runs, json.noise, Object.keys(json.models).sort()]).toEqual([1000, 0.5, ['macro-ols', 'one-factor']]);
  for (const [model, { mse, mseStandardError }] of Object.entries(expected(name).models)) {
    const ours = json.models[model];
    mse.forEach((value, i) =>
      expect(Math.abs(ours.mse[i] - value)).toBeLessThanOrEqual(
        3.5 * Math.hypot(mseStandardError[i], ours.mseStandardError[i]),
      ),
    );
  }
});

test('a seed gives the same result on any number of threads, and another seed another', () => {
  const run = (...args) => cli('simulate', ...EXAMPLE_ARGS, '--runs', '3025', '--json', ...args).json;
  const alone = run('--threads', '1');
  expect(alone.runs).toBe(3025);
  expect(run('--threads', '3')).toEqual(alone);
  expect(run('--seed', '2').models).not.toEqual(alone.models);
});

test('"no data" is null', () => {
  const path = files.write('no-aa.csv', exampleText('transitions').replace(/^\d+,AA,.*\n/gm, ''));
  const { models } = cli('fit', path, ...EXAMPLE_ARGS.slice(1), '--json').json;
  for (const { pd, matrices } of Object.values(models)) expect([pd[0][1], matrices[0][1][0]]).toEqual([null, null]);
});

test('refused input exits with 1, and names the place and the option', () => {
  const refusal = (...args) => {
    const { status, stdout, stderr } = cli(...args);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).not.toMatch(/\n\s+at /);
    return stderr;
  };
  expect(refusal('read', files.write('bad.csv', exampleText('transitions').replace('1429', 'n.a')))).toMatch(
    /bad\.csv, row 4, column "A": "n\.a" is not a number/,
  );
  expect(refusal('read', files.write('dates.csv', 'id,date,rating\n1,01/02/2000,A\n1,01/02/2003,B\n'))).toContain(
    '--dates day-first|month-first',
  );
  expect(refusal('read', files.write('scale.csv', 'id,date,rating\n1,2000-01-01,Good\n1,2003-01-01,Poor\n'))).toContain(
    '--grades',
  );
  expect(refusal('read', join(files.folder, 'none.csv'))).toContain('no such file');
  const still = files.write(
    'still.csv',
    `Year,From,A,D\n${[2001, 2002, 2003, 2004, 2005].map((year) => `${year},A,9,1\n`).join('')}`,
  );
  expect(refusal('fit', still, ...EXAMPLE_ARGS.slice(1))).toMatch(/no cycle.*--rho/);
});

test.each([
  [[]],
  [['plot']],
  [['read']],
  [['fit', 'a.csv']],
  [['read', 'a.csv', '--colour']],
  [['read', 'a.csv', '--period', 'week']],
  [['fit', ...EXAMPLE_ARGS, '--rho', '1']],
  [['fit', ...EXAMPLE_ARGS, '--rho', 'true']],
  [['fit', ...EXAMPLE_ARGS, '--model', 'best']],
  [['forecast', ...EXAMPLE_ARGS]],
  [['simulate', ...EXAMPLE_ARGS, '--runs', '0']],
])('wrong call %# exits with 2', (args) => {
  const { status, stderr } = cli(...args);
  expect(status).toBe(2);
  expect(stderr).toContain('--help');
});

test('page writes the page', () => {
  const path = join(files.folder, 'out.html');
  expect(cli('page', path).status).toBe(0);
  expect(readFileSync(path).equals(readFileSync(PAGE))).toBe(true);
});
