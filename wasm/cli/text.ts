// Results as tables for reading.

import type {
  Backtest,
  Bands,
  Figure,
  FitReport,
  Forecast,
  Grid,
  Score,
  SimulationResult,
  TransitionData,
  Transitions,
} from '../api/index.js';

/** Labels come from files, and must not be able to send commands to a terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

const figure = (value: Figure | undefined, digits = 4): string =>
  value === null || value === undefined ? 'no data' : String(Number(value.toPrecision(digits)));
const fixed = (value: Figure | undefined, scale: number, decimals: number): string =>
  value === null || value === undefined ? 'no data' : (value * scale).toFixed(decimals);
const percent = (value: Figure | undefined): string => (value && value < 5e-7 ? '<0.0001' : fixed(value, 100, 4));
const small = (value: Figure | undefined): string => value?.toExponential(3) ?? 'no data';
const sum = (values: number[] = []): number => values.reduce((total, value) => total + value, 0);

function table(title: string, rows: string[][]): string {
  const widths = (rows[0] ?? []).map((_, c) => rows.reduce((width, row) => Math.max(width, row[c]?.length ?? 0), 0));
  const line = (row: string[]): string =>
    row.map((cell, c) => (c === 0 ? cell.padEnd(widths[c] ?? 0) : cell.padStart(widths[c] ?? 0))).join('  ');
  return [title, ...rows.map(line)].join('\n');
}

function percentTable(title: string, rowNames: string[], columnNames: string[], grid: Grid): string {
  return table(`${title} (%)`, [
    ['', ...columnNames],
    ...grid.map((row, r) => [rowNames[r] ?? '', ...row.map(percent)]),
  ]);
}

export function read({ grades, periods, counts, withdrawn }: Transitions, all: TransitionData): string {
  const totals = counts.map((matrix, t) => [
    periods[t] ?? '',
    ...[sum(matrix.map(sum)), sum(matrix.map((row) => row.at(-1) ?? 0)), sum(withdrawn[t])].map((total) =>
      figure(total, 10),
    ),
  ]);
  return [
    `Grades, best first: ${grades.join(', ')}`,
    table('Cohorts, without withdrawals', [['Period', 'Obligors', 'Defaults', 'Withdrawn'], ...totals]),
    percentTable('Long-run matrix, over every period read', grades, grades, all.average),
    ...(all.duration.length > 0
      ? [percentTable('One-year matrix by the duration method', grades, grades, all.duration)]
      : []),
  ].join('\n\n');
}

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

export function forecast({ grades, scenarios }: Omit<Forecast, 'failures'>, bands: Bands[]): string {
  const live = grades.slice(0, -1);
  return scenarios
    .flatMap(({ name, periods, models }, s) =>
      Object.entries(models).flatMap(([model, path]) => {
        const band = bands.find((one) => one.model === model)?.scenarios[s]?.cumulativePd;
        const grids: [string, Grid | undefined][] = [
          ['PD in each period', path.pd],
          ['cumulative PD', path.cumulativePd],
          ['cumulative PD, low end of the 90% band', band?.low],
          ['cumulative PD, high end of the 90% band', band?.high],
        ];
        return grids.flatMap(([title, grid]) =>
          grid ? [percentTable(`${name}, ${model}: ${title}`, periods, live, grid)] : [],
        );
      }),
    )
    .join('\n\n');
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
