import { LOAN_ROLES, type ChosenPeriods } from '../api/types/reading.js';
import { readTransitions, type Context, type Output } from './context.js';
import { figure, percentTable, sum, table } from './tables.js';

function readText({ grades, periods, counts, withdrawn, average, duration }: ChosenPeriods): string {
  const totals = counts.map((matrix, t) => [
    periods[t] ?? '',
    ...[sum(matrix.map(sum)), sum(matrix.map((row) => row.at(-1) ?? 0)), sum(withdrawn[t])].map((total) =>
      figure(total, 10),
    ),
  ]);
  return [
    `Grades, best first: ${grades.join(', ')}`,
    table('Cohorts, without withdrawals', [['Period', 'Obligors', 'Defaults', 'Withdrawn'], ...totals]),
    percentTable('Long-run matrix, over these periods', grades, grades, average),
    ...(duration.length > 0 ? [percentTable('One-year matrix by the duration method', grades, grades, duration)] : []),
  ].join('\n\n');
}

export async function read(context: Context): Promise<Output> {
  const { call, engine, noted } = context;
  const chosen = noted(engine.selectPeriods(await readTransitions(context), call.study));
  const unused = [
    ...LOAN_ROLES.filter((role) => call.read.columns?.[role]).map(
      (role) => `The role "${role}" belongs to a loan book`,
    ),
    ...(call.read.macroWhere ? ['--macro-where applies to macro data'] : []),
  ];
  noted({
    notes: unused.map((text) => ({ topic: 'transitions', text: `${text}, and has no effect here.`, warning: true })),
  });
  const { yearlyCohort, duration, ...rest } = chosen;
  return { json: { ...rest, ...(duration.length > 0 && { yearlyCohort, duration }) }, text: () => readText(chosen) };
}
