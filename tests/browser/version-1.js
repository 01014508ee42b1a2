import { gzipSync } from 'node:zlib';
import { exampleText } from '../support/files.js';

/** A version 1 workspace of the example's files in the stress view. `scenarios` is another file's text, or "" for none. */
export function version1Workspace({
  settings,
  scenarios = exampleText('scenarios'),
  transitions = exampleText('transitions'),
}) {
  const texts = { transitions, macro: exampleText('macro'), scenario: scenarios };
  const parts = Object.entries(texts).filter(([, text]) => text);
  const header = {
    format: 'creditcycle-workspace',
    version: 1,
    settings: { view: 'stress', data: 'own', focus: '', ...settings },
    files: parts.map(([kind, text]) => ({
      name: `${kind}.csv`,
      kinds: [kind],
      origin: 'own',
      size: Buffer.byteLength(text),
    })),
  };
  return gzipSync(`${JSON.stringify(header)}\n${parts.map(([, text]) => text).join('')}`);
}
