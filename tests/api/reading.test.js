import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/files.js';

const fixture = (name) => join(import.meta.dirname, '../fixtures/transitions', name);
const read = (name, ...flags) => cli('read', fixture(name), ...flags, '--json').json;
const sum = (values) => values.reduce((a, b) => a + b, 0);

test('named columns belong to the sheet that has them', () => {
  const { counts } = read('helper-sheet.xlsx', '--columns', 'id=Firma,date=Stichtag,rating=Note');
  expect(counts.map((matrix) => sum(matrix.flat()))).toEqual([2, 2]);
  expect(counts.map((matrix) => sum(matrix.map((row) => row.at(-1))))).toEqual([0, 1]);
});

test('a chosen sheet is read alone', () => {
  const { average } = read('pick-a-sheet.xlsx', '--sheet', 'Matrix');
  expect(average.map((row) => row.at(-1))).toEqual([expect.closeTo(0.02, 12), expect.closeTo(0.12, 12)]);
});

test.each([
  ['high-is-good.csv', '--grades'],
  ['numeric-payoff-last.csv', '--group'],
  ['three-agencies.csv', '--agencies worst'],
])('the question on %s is a warning that names %s', (name, flag) => {
  const { status, stderr } = cli('read', fixture(name));
  expect(status).toBe(0);
  expect(stderr).toMatch(new RegExp(`^Warning: .*${flag}`, 'm'));
});

test('the matrices follow the chosen periods', () => {
  // In 2022, one of three obligors defaults, on the year's last day.
  const { yearlyCohort, duration } = read('snapshots-loans-vanish.csv', '--first', '2022');
  expect(yearlyCohort[0][1]).toBeCloseTo(1 / 3, 12);
  expect(duration[0][1]).toBeCloseTo(1 - Math.exp(-365.25 / (3 * 365)), 12);
});

test("a loan book's role is not passed over in silence", () => {
  expect(read('stages.csv', '--columns', 'exposure=stage').notes.join()).toContain('no effect');
});
