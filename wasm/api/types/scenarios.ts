import type { Grid } from './data.js';

/** Values of a study's variables for consecutive periods. */
export interface Scenario {
  name: string;
  periods: string[];
  macro: number[][];
  /** As in `Study`. */
  opening?: Grid;
}
