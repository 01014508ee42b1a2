import { quick } from '../engine/client';
import macroText from '../example/macro.csv?raw';
import scenariosText from '../example/scenarios.csv?raw';
import transitionsText from '../example/transitions.csv?raw';
import type { DataFile, Kind } from './files';

export const EXAMPLE_CREDIT =
  'S&P corporate ratings, from ESMA CEREP as tabulated by the Contraste project. Macro data: Federal Reserve Board, 2025 supervisory scenarios.';
export const EXAMPLE_CAVEATS = [
  "D is the state at year end, so defaulters withdrawn or re-rated within the year are missed (808 defaults here, 2,706 on CEREP's default-rate page). These PDs are below S&P's published default rates.",
  'In 2021, 796 of 1,266 AA ratings moved to A, which makes that benign year the worst by Z.',
];
export const GENERATED_NOTICE =
  "Generated data, made up from a seed in the paper's setting. No real obligor or economy stands behind them.";
export const GENERATED_READ = { period: 'quarter', scale: 'paper' } as const;

const builtIn = (origin: DataFile['origin'], name: string, kind: Kind, text: string): DataFile => ({
  name,
  data: new TextEncoder().encode(text),
  kinds: [kind],
  origin,
});

export const EXAMPLE_FILES = [
  builtIn('example', 'transitions.csv', 'transitions', transitionsText),
  builtIn('example', 'macro.csv', 'macro', macroText),
  builtIn('example', 'scenarios.csv', 'scenario', scenariosText),
];

let generated: DataFile[] | undefined;

export async function generatedFiles(): Promise<DataFile[]> {
  if (generated) return generated;
  const { history, macro, scenarios } = await quick.call('generateExample', 1);
  return (generated = [
    builtIn('generated', 'generated-history.csv', 'transitions', history),
    builtIn('generated', 'generated-macro.csv', 'macro', macro),
    builtIn('generated', 'generated-scenarios.csv', 'scenario', scenarios),
  ]);
}
