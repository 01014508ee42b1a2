import type { Figure, Note } from './data.js';

export interface Portfolio {
  /** By grade. */
  exposures: number[];
  /** Defaults: 0.45, 0 a year, and equal weights for the scenarios. */
  lgd?: number;
  discountRate?: number;
  weights?: number[];
}

export interface ExpectedLoss {
  twelveMonth: Figure;
  lifetime: number;
}

export interface ScenarioLoss extends ExpectedLoss {
  name: string;
  periods: string[];
  /** Shares of the exposure by grade, default last: today, then at the end of each period. */
  mix: number[][];
}

export interface PortfolioReport {
  exposure: number;
  weights: number[];
  models: Record<string, { scenarios: ScenarioLoss[]; weighted: ExpectedLoss }>;
  notes: Note[];
}

/** Distance 0 is the baseline and 1 the scenario; null if the target is not reached by the last of `distances`. */
export interface ReverseStress {
  periods: string[];
  distances: number[];
  models: Record<string, { distance: Figure; macro: number[][]; pd: number[] }>;
}
