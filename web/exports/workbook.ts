import type { Note, Table } from '../../wasm/api/index';
import { Cancelled, asInputError, type EngineClient } from '../engine/client';
import type { Analysis } from '../state/analysis';
import { focusModel } from '../state/models';
import { portfolioOf, storedScenarios, withEdits } from '../state/scenarios';
import { settings } from '../state/settings';
import { describeSetUp, simulation } from '../state/simulation';
import { failureNotes } from '../ui/notes';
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
  const attempt = (topic: string, work: () => Promise<Note[]>): Promise<unknown> =>
    work().then(
      (more) => notes.push(...more),
      (error) => {
        if (error instanceof Cancelled) throw error;
        notes.push({ topic, text: `Not in this workbook. ${asInputError(error).message}`, warning: true });
      },
    );
  await attempt('scenario', async () => {
    const list = withEdits(await storedScenarios(engine, analysis, chosen.replays), analysis, chosen.edits);
    const forecast = await engine.call('forecast', study, list.scenarios, method);
    sheets.Scenarios = tables.scenarioTable(forecast);
    sheets['Stressed PDs'] = tables.stressedPdTable(forecast);
    sheets['Stressed matrices'] = tables.stressedMatrixTable(forecast);
    await attempt('bands', async () => {
      const bands = await engine.call('bands', study, list.scenarios, {
        model: focusModel.peek(),
        ...method,
        seed: chosen.seed,
      });
      sheets['90% bands'] = tables.bandTable(forecast, bands);
      return bands.notes;
    });
    await attempt('portfolio', async () => {
      const portfolio = portfolioOf(analysis, list.scenarios, chosen);
      const report = await engine.call('portfolio', study, list.scenarios, portfolio, method);
      sheets.Portfolio = {
        columns: ['Grade', 'Exposure'],
        rows: portfolio.exposures.map((amount, i) => [study.grades[i] ?? '', amount]),
      };
      sheets['Expected loss'] = tables.lossTable(report);
      return report.notes;
    });
    return [...list.notes, ...forecast.notes.filter(({ topic }) => topic === 'scenario')];
  });
  await attempt('backtest', async () => {
    const backtest = await engine.call('backtest', study, method);
    sheets.Backtest = tables.backtestTable(backtest);
    return [
      { topic: 'backtest', text: `Leave one out: ${backtest.leaveOneOutVerdict}`, warning: false },
      ...backtest.notes,
    ];
  });
  const run = simulation.peek();
  if (run?.study === study && run.result && !run.stale) {
    sheets.Simulation = tables.simulationTable(run.result);
    sheets['Simulation by period'] = tables.simulationPeriodTable(run.result);
    const said = [describeSetUp(run.options), ...run.result.comparisons.map(({ verdict }) => verdict)];
    notes.push(...said.map((text) => ({ topic: 'simulation', text, warning: false })), ...run.result.notes);
  }
  const all = { About: summaryTable(analysis, chosen), Notes: tables.noteTable(notes), ...sheets };
  // Imported late, since the library builds its tables as it loads.
  const { default: writeXlsxFile } = await import('write-excel-file/universal');
  return writeXlsxFile(Object.entries(all).map(sheetOf)).toBlob();
}
