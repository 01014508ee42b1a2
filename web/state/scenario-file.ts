import type { ScenarioTable, Table } from '../../wasm/api/index';

/** The raw series of the usable scenarios. As a file, it loads again and gives the same figures. */
export function scenarioFile({ rows }: ScenarioTable): Table {
  const usable = rows.filter(({ position }) => position >= 0);
  const all = [...usable.flatMap(({ columns }) => columns), ...usable.flatMap(({ extraColumns }) => extraColumns)];
  const names = [...new Set(all.map(({ name }) => name))];
  return {
    columns: ['Scenario', 'Period', ...names],
    rows: usable.flatMap(({ name, periods, columns, extraColumns }) => {
      const own = new Map([...columns, ...extraColumns].map((column) => [column.name, column.values]));
      return periods.map((period, t) => [name, period, ...names.map((column) => own.get(column)?.[t] ?? null)]);
    }),
  };
}
