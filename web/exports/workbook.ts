import type { Note, Table } from '../../wasm/api/index';
import { Cancelled, asInputError, type EngineClient } from '../engine/client';
import type { Analysis } from '../state/analysis';
import { fittedBasis } from '../state/losses';
import { focusModel } from '../state/models';
import { currentScenarios, scenarioFile } from '../state/scenarios';
import { settings } from '../state/settings';
import { describeSetUp, simulation } from '../state/simulation';
import { failureNotes } from '../ui/notes';
import { allowancePart, bookPart, capitalPart, curvePart, portfolioPart, type Part } from './loss-sheets';
import { checkTable } from './loss-tables';
import { summaryTable } from './summary';
import * as tables from './tables';

/** Every cell has a type, so text is never taken for a formula. */
function sheetOf([sheet, { columns, rows }]: [string, Table]) {
  const header = columns.map((value) => ({ value, type: String, fontWeight: 'bold' as const }));
  const body = rows.map((row) =>
    row.map((value) =>
      value === null ? null : typeof value === 'string' ? { value, type: String } : { value, type: Number },
    ),
  );
  return { sheet, data: [header, ...body], stickyRowsCount: 1, columns: columns.map(() => ({ width: 18 })) };
}

/** All results, for every model. An analysis that these data do not allow becomes a note. */
export async function buildWorkbook(engine: EngineClient, analysis: Analysis): Promise<Blob> {
  const { dataset, study, method } = analysis;
  const chosen = settings.peek();
  const fit = await engine.call('fit', study, method);
  const notes: Note[] = [
    ...dataset.transitions.notes,
    ...dataset.macro.notes,
    ...study.notes,
    ...fit.notes,
    ...failureNotes(fit.failures),
  ];
  const sheets: Record<string, Table> = {
    Counts: tables.countsTable(dataset.transitions),
    Macro: tables.macroTable(study),
    'Fitted PDs': tables.fittedPdTable(fit),
    'Fitted matrices': tables.fittedMatrixTable(fit),
    Coefficients: tables.coefficientTable(fit),
    Cycle: tables.cycleTable(fit),
  };
  const checks = [...fit.checks];
  const attempt = (topic: string, work: () => Promise<Part>): Promise<unknown> =>
    work().then(
      (part) => {
        Object.assign(sheets, part.sheets);
        notes.push(...part.notes);
        checks.push(...(part.checks ?? []));
      },
      (error) => {
        if (error instanceof Cancelled) throw error;
        notes.push({ topic, text: `Not in this workbook. ${asInputError(error).message}`, warning: true });
      },
    );
  await attempt('scenario', async () => {
    const set = await currentScenarios(analysis);
    const forecast = await engine.call('forecast', study, set.scenarios, method);
    sheets.Scenarios = scenarioFile(set);
    sheets['Stressed PDs'] = tables.stressedPdTable(forecast);
    sheets['Stressed matrices'] = tables.stressedMatrixTable(forecast);
    await attempt('bands', async () => {
      const options = { model: focusModel.peek(), ...method, seed: chosen.seed };
      const bands = await engine.call('bands', study, set.scenarios, options);
      return { ...bands, sheets: { '90% bands': tables.bandTable(forecast, bands) } };
    });
    await attempt('portfolio', () => portfolioPart(engine, set, chosen));
    for (const part of [curvePart, bookPart, allowancePart, capitalPart])
      await attempt('loans', () => part(engine, fittedBasis(set), chosen));
    return { notes: [...set.notes, ...forecast.notes], checks: forecast.checks };
  });
  await attempt('backtest', async () => {
    const backtest = await engine.call('backtest', study, method);
    const verdict = { topic: 'backtest', text: `Leave one out: ${backtest.leaveOneOutVerdict}`, warning: false };
    return { ...backtest, sheets: { Backtest: tables.backtestTable(backtest) }, notes: [verdict, ...backtest.notes] };
  });
  const run = simulation.peek();
  if (run?.study === study && run.result && !run.stale) {
    sheets.Simulation = tables.simulationTable(run.result);
    sheets['Simulation by period'] = tables.simulationPeriodTable(run.result);
    const said = [describeSetUp(run.options), ...run.result.comparisons.map(({ verdict }) => verdict)];
    notes.push(...said.map((text) => ({ topic: 'simulation', text, warning: false })), ...run.result.notes);
  }
  const distinct = [...new Map(notes.map((note) => [note.topic + note.text, note])).values()];
  const all = {
    About: summaryTable(analysis, chosen),
    Notes: tables.noteTable(distinct),
    Checks: checkTable(checks),
    ...sheets,
  };
  // Imported late, since the library builds its tables as it loads.
  const { default: writeXlsxFile } = await import('write-excel-file/universal');
  return writeXlsxFile(Object.entries(all).map(sheetOf)).toBlob();
}
