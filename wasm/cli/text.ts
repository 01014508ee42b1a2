// Results as tables for reading.

import type { Backtest, FitReport, Score, SimulationResult } from '../api/index.js';
import { figure, fixed, percentTable, small, table } from './tables.js';

export function fit({ grades, periods, observedPd, models }: Omit<FitReport, 'failures'>): string {
  const live = grades.slice(0, -1);
  const parts = Object.entries(models).flatMap(([name, model]) => [
    ...(model.factors.length > 0
      ? [model.factors.map(({ grade, rho }) => `${name}${grade && `, ${grade}`}: ρ = ${rho.toFixed(6)}`).join('\n')]
      : []),
    table(`${name}: coefficients, with standard errors clustered by period`, [
      ['Grade', 'Term', 'Estimate', 'Std. error', 't', 'p', 'R²'],
      ...model.tables.flatMap(({ grade, rows, r2 }) =>
        rows.map((row, k) => [
          grade || 'all',
          row.name,
          figure(row.estimate),
          figure(row.standardError),
          fixed(row.t, 1, 2),
          fixed(row.p, 1, 4),
          k === 0 ? fixed(r2, 1, 3) : '',
        ]),
      ),
    ]),
    ...(model.z.length > 0
      ? [
          table(
            `${name}: Z, from downturn (low) to boom (high)`,
            model.z.map((z, t) => [periods[t] ?? '', fixed(z, 1, 3)]),
          ),
        ]
      : []),
    percentTable(`${name}: fitted PD`, periods, live, model.pd),
  ]);
  return [percentTable('Observed PD', periods, live, observedPd), ...parts].join('\n\n');
}

export function backtest(result: Omit<Backtest, 'failures'>): string {
  const scores = (title: string, byModel: Record<string, Score>, verdict: string): string =>
    `${table(title, [
      ['Model', 'Log loss', 'Less average', 'Std. error', 'PD RMSE (bp)', 'Less average', 'Std. error'],
      ...Object.entries(byModel).map(([name, { logLoss, logLossDifference: log, pdRmse, pdRmseDifference: rmse }]) => [
        name,
        ...[logLoss, log.estimate, log.standardError].map((value) => fixed(value, 1, 5)),
        ...[pdRmse, rmse.estimate, rmse.standardError].map((value) => fixed(value, 1e4, 1)),
      ]),
    ])}\n${verdict}`;
  return [
    scores('Leaving out one period at a time', result.leaveOneOut, result.leaveOneOutVerdict),
    scores(
      `Expanding window, predicting from ${result.expandingPeriods[0]} on`,
      result.expanding,
      result.expandingVerdict,
    ),
  ].join('\n\n');
}

export function simulation({ grades, runs, noise, trueRho, models, comparisons }: SimulationResult): string {
  const tables = Object.entries(models).map(([name, model]) =>
    table(
      `${name}${model.rho.mean === null ? '' : ` (estimated ρ: mean ${figure(model.rho.mean)}, standard deviation ${figure(model.rho.standardDeviation)})`}`,
      [
        ['Grade', 'MSE', 'Std. error', 'Bias²', 'Variance'],
        ...model.mse.map((mse, i) => [
          grades[i] ?? '',
          ...[mse, model.mseStandardError[i], model.biasSquared[i], model.variance[i]].map(small),
        ]),
      ],
    ),
  );
  return [
    `${runs} runs, noise ${noise}, true ρ ${figure(trueRho)}`,
    ...tables,
    ...comparisons.map(({ verdict }) => verdict),
  ].join('\n\n');
}
