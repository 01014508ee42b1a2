// For wasm/bindings/convert.hpp: between rows of numbers and the core's memory. Null stands for what is not finite.

import type { Grid } from './types/data.js';

export function unpackRows(values: Float64Array, rows: number, columns: number): Grid {
  const grid: Grid = [];
  for (let at = 0; grid.length < rows;) {
    const row: Grid[number] = [];
    while (row.length < columns) {
      const value = values[at++] ?? NaN;
      row.push(Number.isFinite(value) ? value : null);
    }
    grid.push(row);
  }
  return grid;
}

/** -1 unless these are arrays in an array, and -2 if their lengths differ. */
export function widthOfRows(rows: unknown): number {
  if (!Array.isArray(rows) || rows.findIndex((row) => !Array.isArray(row)) >= 0) return -1;
  const lengths = (rows as unknown[][]).map(({ length }) => length);
  return lengths.every((length) => length === lengths[0]) ? (lengths[0] ?? 0) : -2;
}

/** Returns false if a cell is neither a number nor null. */
export function packRows(rows: unknown[][], values: Float64Array): boolean {
  let at = 0;
  for (const row of rows) {
    for (let k = 0; k < row.length; k++) {
      const value = row[k] ?? NaN;
      if (typeof value !== 'number') return false;
      values[at++] = value;
    }
  }
  return true;
}
