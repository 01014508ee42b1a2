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
  /** Where the publisher gives the series at a finer frequency too: that series, alone. */
  finer?: Series[];
}

/** A column by which `macroWhere` picks series from downloads. */
export interface MacroChoice {
  column: string;
  /** Whether it holds countries or regions. */
  isPlace: boolean;
  /** Those that have series under the choices in the other columns. */
  values: string[];
  /** For each value, what else the file calls it, or "". */
  codes: string[];
}

export interface MacroData {
  series: Series[];
  notes: Note[];
}

export interface ScenarioData {
  scenarios: { name: string; series: Series[] }[];
  notes: Note[];
}

/** A sheet of a workbook, or a file in a zip, which `sheets` can choose by its name. */
export interface SheetInfo {
  name: string;
  /** It is then read only if it is chosen. */
  hidden: boolean;
}
