// The workbook's sheets on losses and PD curves.

import { InputError } from '../../wasm/api/errors';
import type { Check, Note, Table } from '../../wasm/api/index';
import { loanTables } from '../../wasm/api/loan-table';
import type { EngineClient } from '../engine/client';
import { exposuresOf } from '../state/exposures';
import { DISCLAIMER, EXAMPLE_BOOK_NOTICE, bookSource, capitalOptions, eclOptions, termOptions } from '../state/losses';
import type { Basis } from '../state/losses';
import type { ScenarioSet } from '../state/scenarios';
import type { Settings } from '../state/settings';
import { count } from '../ui/format';
import { failureNotes } from '../ui/notes';
import * as tables from './loss-tables';
import { lossTable } from './tables';

/** More would make the workbook too slow to write. */
const MOST_LOANS = 20_000;

export interface Part {
  sheets?: Record<string, Table>;
  notes: Note[];
  checks?: Check[];
}

const note = (text: string, warning = false): Note => ({ topic: 'loans', text, warning });

/** The exposures by grade, as the stress view has them. */
export async function portfolioPart(engine: EngineClient, set: ScenarioSet, chosen: Settings): Promise<Part> {
  if (set.obstacle) throw new InputError(set.obstacle);
  const { study, method } = set.analysis;
  const { amounts, notes } = exposuresOf(set.analysis, chosen);
  const portfolio = { exposures: amounts, lgd: chosen.lgd, discountRate: chosen.discountRate, weights: set.weights };
  const report = await engine.call('portfolio', study, set.scenarios, portfolio, method);
  const rows = amounts.map((amount, i) => [study.grades[i] ?? '', amount]);
  return {
    sheets: { Portfolio: { columns: ['Grade', 'Exposure'], rows }, 'Expected loss': lossTable(report) },
    notes: [...notes, ...report.notes],
    checks: report.checks,
  };
}

export async function bookPart(engine: EngineClient, basis: Basis, chosen: Settings): Promise<Part> {
  const source = bookSource(basis, chosen);
  const book = await source.read(engine);
  const origin = source.kind === 'example' ? ` ${EXAMPLE_BOOK_NOTICE}` : '';
  return { notes: [note(`The loan book is: ${book.name}.${origin} ${DISCLAIMER}`, true), ...book.notes] };
}

export async function allowancePart(engine: EngineClient, basis: Basis, chosen: Settings): Promise<Part> {
  if (basis.obstacle) throw new InputError(basis.obstacle);
  const book = await bookSource(basis, chosen).read(engine);
  const eachLoan = book.rows <= MOST_LOANS;
  const options = { ...eclOptions(basis, book, chosen), eachLoan };
  const report = await engine.call('ecl', basis.study, basis.scenarios, book, options);
  const [loans] = eachLoan ? loanTables(report, MOST_LOANS) : [];
  return {
    sheets: {
      Allowance: tables.eclTable(report),
      'Allowance by group': tables.eclGroupTable(report),
      ...(loans && { Loans: loans }),
    },
    notes: [
      note(`The allowance is under ${report.standard === 'cecl' ? 'CECL' : 'IFRS 9'}.`),
      note(
        loans
          ? `Each loan's result is by ${report.model}.`
          : `The book has over ${count(MOST_LOANS)} loans, so download each loan's result in the Losses view.`,
      ),
      ...report.notes,
      ...failureNotes(report.failures),
    ],
    checks: report.checks,
  };
}

export async function capitalPart(engine: EngineClient, basis: Basis, chosen: Settings): Promise<Part> {
  const book = await bookSource(basis, chosen).read(engine);
  const report = await engine.call('capital', book, basis.study, capitalOptions(basis, chosen));
  const sheets = {
    Capital: tables.capitalTable(report),
    'Loss distribution': tables.distributionTable(report),
    'Shares of the tail': tables.tailTable(report),
  };
  return { ...report, sheets };
}

export async function curvePart(engine: EngineClient, basis: Basis, chosen: Settings): Promise<Part> {
  const curves = await engine.call('termStructure', basis.study, basis.scenarios, termOptions(basis, chosen));
  return { ...curves, sheets: { 'PD curves': tables.curveTable(curves) } };
}
