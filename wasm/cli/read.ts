import type { TransitionData, Transitions } from '../api/index.js';
import { readTransitions, type Context, type Output } from './context.js';
import { figure, percentTable, sum, table } from './tables.js';

function readText({ grades, periods, counts, withdrawn }: Transitions, all: TransitionData): string {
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

export async function read(context: Context): Promise<Output> {
  const all = await readTransitions(context);
  const chosen = context.noted(context.engine.selectPeriods(all, context.call.study));
  const duration = all.duration.length > 0 ? { duration: all.duration } : {};
  return { json: { ...chosen, ...duration }, text: () => readText(chosen, all) };
}
