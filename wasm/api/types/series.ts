import type { Note } from './data.js';

export interface Series {
  name: string;
  file: string;
  /** Between observations; 0 for daily and weekly series. */
  months: number;
  /** Since 1 January 1970. */
  days: number[];
  values: number[];
  gapDays: number[];
  gapRows: number[];
  /** The error for an unreadable cell, raised if the series is used. */
  fault: string;
}

export interface MacroData {
  series: Series[];
  notes: Note[];
}

export interface ScenarioData {
  scenarios: { name: string; series: Series[] }[];
  notes: Note[];
}
