// Results as tables, for CSV files and for the workbook. Probabilities are fractions.

import type {
  Backtest,
  Bands,
  Cell,
  Check,
  Difference,
  FitReport,
  Forecast,
  Grid,
  Note,
  PortfolioReport,
  SimulationResult,
  Study,
  Table,
  Transitions,
} from '../../wasm/api/index';
import { inOrder } from '../state/models';

const live = (grades: string[]): string[] => grades.slice(0, -1);

/** A row for each period and starting grade. */
function byPeriodAndGrade(
  periods: string[],
  grades: string[],
  cells: (t: number, i: number) => (Cell | undefined)[],
  ...lead: string[]
): Cell[][] {
  return periods.flatMap((period, t) =>
    live(grades).map((grade, i) => [...lead, period, grade, ...cells(t, i).map((cell) => cell ?? null)]),
  );
}

const matrixRows = (periods: string[], grades: string[], matrices: Grid[], ...lead: string[]): Cell[][] =>
  byPeriodAndGrade(periods, grades, (t, i) => matrices[t]?.[i] ?? [], ...lead);

export const countsTable = ({ periods, grades, counts, withdrawn }: Transitions): Table => ({
  columns: ['Period', 'From', ...grades, 'Withdrawn'],
  rows: byPeriodAndGrade(periods, grades, (t, i) => [...(counts[t]?.[i] ?? []), withdrawn[t]?.[i]]),
});

export const macroTable = ({ periods, variables, macro }: Study): Table => ({
  columns: ['Period', ...variables],
  rows: periods.map((period, t) => [period, ...(macro[t] ?? [])]),
});

export function fittedPdTable({ periods, grades, obligors, observedPd, models }: FitReport): Table {
  const fits = inOrder(models);
  return {
    columns: ['Period', 'Grade', 'Obligors', 'Observed', ...fits.map(([name]) => name)],
    rows: byPeriodAndGrade(periods, grades, (t, i) => [
      obligors[t]?.[i],
      observedPd[t]?.[i],
      ...fits.map(([, { pd }]) => pd[t]?.[i]),
    ]),
  };
}

export const fittedMatrixTable = ({ periods, grades, observedMatrices, models }: FitReport): Table => ({
  columns: ['Model', 'Period', 'From', ...grades],
  rows: [
    ...matrixRows(periods, grades, observedMatrices, 'observed'),
    ...inOrder(models).flatMap(([name, { matrices }]) => matrixRows(periods, grades, matrices, name)),
  ],
});

export const coefficientTable = ({ models }: FitReport): Table => ({
  columns: ['Model', 'Grade', 'Term', 'Estimate', 'Standard error', 't', 'p', 'R2', 'Step'],
  rows: inOrder(models).flatMap(([model, { tables }]) =>
    tables.flatMap(({ grade, step, rows, r2 }) =>
      rows.map(({ name, estimate, standardError, t, p }) => [
        model,
        grade || 'all',
        name,
        estimate,
        standardError,
        t,
        p,
        r2,
        step,
      ]),
    ),
  ),
});

export const cycleTable = ({ periods, models }: FitReport): Table => ({
  columns: ['Model', 'Grade', 'Rho', 'Period', 'Extracted Z', 'Regressed Z'],
  rows: inOrder(models).flatMap(([model, { factors }]) =>
    factors.flatMap(({ grade, rho, z, fittedZ }) =>
      periods.map((period, t) => [model, grade || 'all', rho, period, z[t] ?? null, fittedZ[t] ?? null]),
    ),
  ),
});

export const stressedPdTable = ({ grades, scenarios }: Forecast): Table => ({
  columns: ['Scenario', 'Model', 'Period', 'Grade', 'PD', 'Cumulative PD', 'Marginal PD', 'PD given survival'],
  rows: scenarios.flatMap(({ name, periods, models }) =>
    inOrder(models).flatMap(([model, { pd, cumulativePd, marginalPd, conditionalPd }]) =>
      byPeriodAndGrade(
        periods,
        grades,
        (t, i) => [pd, cumulativePd, marginalPd, conditionalPd].map((grid) => grid[t]?.[i]),
        name,
        model,
      ),
    ),
  ),
});

export const stressedMatrixTable = ({ grades, scenarios }: Forecast): Table => ({
  columns: ['Scenario', 'Model', 'Period', 'From', ...grades],
  rows: scenarios.flatMap(({ name, periods, models }) =>
    inOrder(models).flatMap(([model, { matrices }]) => matrixRows(periods, grades, matrices, name, model)),
  ),
});

export const bandTable = ({ grades, scenarios }: Forecast, bands: Bands): Table => ({
  columns: ['Scenario', 'Model', 'Period', 'Grade', 'PD, low', 'PD, high', 'Cumulative PD, low', 'Cumulative PD, high'],
  rows: bands.scenarios.flatMap(({ name, pd, cumulativePd }, s) =>
    byPeriodAndGrade(
      scenarios[s]?.periods ?? [],
      grades,
      (t, i) => [pd.low, pd.high, cumulativePd.low, cumulativePd.high].map((grid) => grid[t]?.[i]),
      name,
      bands.model,
    ),
  ),
});

export const lossTable = ({ models, weights }: PortfolioReport): Table => ({
  columns: ['Model', 'Scenario', 'Weight', '12-month loss', 'Lifetime loss'],
  rows: inOrder(models).flatMap(([model, { scenarios, weighted }]) => [
    ...scenarios.map(({ name, twelveMonth, lifetime }, s) => [model, name, weights[s] ?? null, twelveMonth, lifetime]),
    [model, 'Weighted', 1, weighted.twelveMonth, weighted.lifetime],
  ]),
});

export function backtestTable(result: Backtest): Table {
  const schemes = [
    ['expanding', 'Expanding window'],
    ['threeAhead', 'Three periods ahead'],
    ['leaveOneOut', 'Leave one out'],
  ] as const;
  const gap = ({ estimate, standardError }: Difference): Cell[] => [estimate, standardError];
  const columns = [
    ...['Scheme', 'Model', 'Log loss', 'Less the average', 'Its standard error'],
    ...['PD RMSE', 'RMSE less the average', 'Standard error of that'],
    ...['Log loss less that without variables', 'Standard error (log loss)'],
    ...['RMSE less that without variables', 'Standard error (RMSE)', 'Beats the average', 'Variables help'],
  ];
  const rows = schemes.flatMap(([scheme, title]): Cell[][] => {
    const floor = result[`${scheme}Floor`];
    const scores = inOrder(result[scheme]).map(([model, { withoutVariables: bare, ...score }]) => [
      ...[title, model, score.logLoss, ...gap(score.logLossDifference), score.pdRmse, ...gap(score.pdRmseDifference)],
      ...[...gap(bare.logLossDifference), ...gap(bare.pdRmseDifference)],
      ...[score.beatsAverage, score.variablesHelp].map((isSo) => (isSo ? 'yes' : 'not shown')),
    ]);
    const known = [title, 'noise floor', floor.logLoss, null, null, floor.pdRmse];
    return scores.length > 0 ? [...scores, columns.map((_, c) => known[c] ?? null)] : [];
  });
  return { columns, rows };
}

export const checkTable = (checks: Check[]): Table => ({
  columns: ['Check', 'Model', 'Scenario', 'Grades', 'Could change a decision', 'Finding', 'Remedy'],
  rows: checks.map(({ kind, model, scenario, grades, serious, text, remedy }) => [
    kind,
    model || 'all',
    scenario || 'all',
    grades.join(', ') || 'all',
    serious ? 'yes' : 'no',
    text,
    remedy.label,
  ]),
});

export const simulationTable = ({ grades, runs, models }: SimulationResult): Table => ({
  columns: ['Model', 'Grade', 'Runs', 'Failed runs', 'MSE', 'Standard error', 'Bias squared', 'Variance'],
  rows: inOrder(models).flatMap(([name, model]) =>
    live(grades).map((grade, i) => [
      name,
      grade,
      runs,
      model.failedRuns,
      ...[model.mse, model.mseStandardError, model.biasSquared, model.variance].map((values) => values[i] ?? null),
    ]),
  ),
});

export const simulationPeriodTable = ({ periods, grades, truePd, models }: SimulationResult): Table => ({
  columns: ['Model', 'Period', 'Grade', 'True PD', 'PD in the first run', 'MSE'],
  rows: inOrder(models).flatMap(([name, { firstRunPd, mseByPeriod }]) =>
    byPeriodAndGrade(periods, grades, (t, i) => [truePd, firstRunPd, mseByPeriod].map((grid) => grid[t]?.[i]), name),
  ),
});

export const noteTable = (notes: Note[]): Table => ({
  columns: ['About', 'Kind', 'Note'],
  rows: notes.map(({ topic, warning, text }) => [topic, warning ? 'warning' : 'note', text]),
});
