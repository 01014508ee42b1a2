import type { Figure, Grid, Note } from './data.js';
import type { ModelFailure, Rho } from './models.js';

/** A model's score less the long-run average's, with a 95% interval. Negative is better. */
export interface Difference {
  estimate: Figure;
  standardError: Figure;
  low: Figure;
  high: Figure;
}

export interface Score {
  logLoss: Figure;
  pdRmse: Figure;
  logLossDifference: Difference;
  pdRmseDifference: Difference;
  /** The predictions, by held-out period and grade. */
  pd: Grid;
}

export interface Backtest {
  grades: string[];
  periods: string[];
  variables: string[];
  /** By model; "average" is among the names. */
  leaveOneOut: Record<string, Score>;
  expanding: Record<string, Score>;
  expandingPeriods: string[];
  leaveOneOutVerdict: string;
  expandingVerdict: string;
  failures: ModelFailure[];
  notes: Note[];
}

/** By grade, with exact 95% intervals. */
export interface ObservedPd {
  pd: Figure[];
  low: Figure[];
  high: Figure[];
  obligors: number[];
  defaults: number[];
}

/** A scenario's forecast for a period whose transitions are known. */
export interface Outcome {
  scenario: string;
  period: string;
  observed: ObservedPd;
  models: Record<string, { pd: Figure[]; logLoss: Figure; pdRmse: Figure; inside: number }>;
}

export interface TestResult {
  statistic: Figure;
  p: Figure;
}

export interface Diagnostics {
  model: string;
  /** The one-factor model's Z, sorted, with the Shapiro-Wilk test. */
  normality: { periods: string[]; z: number[]; expected: number[]; test: TestResult };
  /** The unexplained shock in each period, in probits; positive is toward default. */
  residuals: number[];
  autocorrelation: { byLag: number[]; test: TestResult };
  varianceInflation: number[];
  inversions: { better: string; worse: string; periods: string[] }[];
  observed: ObservedPd[];
  observedOverall: ObservedPd;
  influence: { period: string; share: number; grade: string }[];
}

export interface RankingOptions {
  model: string;
  rho?: Rho;
  /** Defaults: 2 and 1. */
  mostVariables?: number;
  mostLag?: number;
}

export interface RankedSet {
  variables: string[];
  logLoss: Figure;
  pdRmse: Figure;
}

export interface Ranking {
  model: string;
  periods: string[];
  sets: RankedSet[];
  average: RankedSet;
  notes: Note[];
}
