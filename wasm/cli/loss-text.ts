// Losses as tables for reading.

import type { CapitalReport, Contribution, Ecl, EclReport, GroupEcl } from '../api/index.js';
import { figure, fixed, table } from './tables.js';

const DISCLAIMER = 'For teaching and analysis. This is not a validated regulatory model.';
const ECL_COLUMNS = ['12 months', 'Lifetime', 'Allowance'];

/** Two decimals, and four digits of what is below 10. */
const amount = (value: number): string =>
  value !== 0 && value < 10 ? figure(value) : value.toFixed(2).replace(/\B(?=(\d{3})+\.)/g, ',');
const losses = ({ twelveMonth, lifetime, allowance }: Ecl): string[] => [twelveMonth, lifetime, allowance].map(amount);

export function eclText({ standard, model, models, loans, exposure, longRun }: Omit<EclReport, 'failures'>): string {
  const groups = (name: string, all: GroupEcl[] = []): string =>
    table(`${model}, weighted: by ${name}`, [
      ['', 'Loans', 'Exposure', ...ECL_COLUMNS, 'Coverage (%)'],
      ...all.map((group) => [
        group.name,
        String(group.loans),
        amount(group.exposure),
        ...losses(group),
        group.exposure > 0 ? fixed(group.allowance / group.exposure, 100, 3) : '',
      ]),
    ]);
  const own = models[model];
  return [
    `Expected credit loss under ${standard === 'cecl' ? 'CECL' : 'IFRS 9'}. Loans: ${loans}. Exposure: ${amount(exposure)}.`,
    table(`${model}: by scenario`, [
      ['', 'Weight (%)', ...ECL_COLUMNS],
      ...(own?.scenarios ?? []).map((scenario) => [scenario.name, fixed(scenario.weight, 100, 1), ...losses(scenario)]),
    ]),
    table('Weighted over the scenarios, by model', [
      ['', ...ECL_COLUMNS],
      ...Object.entries(models).map(([name, { weighted }]) => [name, ...losses(weighted)]),
      ['(long-run matrix throughout)', ...losses(longRun)],
    ]),
    groups('stage', own?.byStage),
    groups('grade', own?.byGrade),
    ...(own?.byColumn ?? []).map((one) => groups(one.column, one.groups)),
    DISCLAIMER,
  ].join('\n\n');
}

export function capitalText(report: CapitalReport): string {
  const { levels, irb, rho } = report;
  const highest = figure(100 * Math.max(...levels.map(({ level }) => level)), 6);
  const parts = (title: string, all: Contribution[]): string =>
    table(`${title}, with shares of the expected shortfall at ${highest}%`, [
      ['', 'Loans', 'Exposure', 'Expected loss', 'IRB capital', 'Shortfall', 'Share (%)'],
      ...all.map((part) => [
        part.name,
        String(part.loans),
        ...[part.exposure, part.expectedLoss, part.irbCapital, part.shortfall].map(amount),
        fixed(part.share, 100, 2),
      ]),
    ]);
  return [
    table(`One year's default losses, with ${rho === null ? "Basel's ρ for each PD" : `ρ = ${figure(rho)}`}`, [
      ['Loans', String(report.loans)],
      ['Obligors', String(report.obligors)],
      ['Exposure', amount(report.exposure)],
      ['Expected loss', amount(report.expectedLoss)],
      ['Chance of no new default (%)', fixed(report.noLoss, 100, 4)],
      ['IRB capital', amount(irb.capital)],
      ['Risk-weighted assets', amount(irb.rwa)],
    ]),
    table('The tail', [
      ['Level (%)', 'VaR', 'Expected shortfall', 'Large-pool VaR'],
      ...levels.map((one) => [figure(100 * one.level, 6), ...[one.var, one.shortfall, one.largePoolVar].map(amount)]),
    ]),
    parts('Grades', report.byGrade),
    ...(report.largestObligors.length > 0 ? [parts('The largest obligors', report.largestObligors)] : []),
    DISCLAIMER,
  ].join('\n\n');
}
