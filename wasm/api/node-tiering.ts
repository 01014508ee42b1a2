// V8 optimises a function once it has run for a while. A command is over so soon that only the hottest repay that.
// The flag is process-wide, so only the command line asks for it, and only of the V8 that it was measured on.

import { setFlagsFromString } from 'node:v8';

const LATE_TIERING = '--wasm-tiering-budget=25000000';
const USUAL = '--wasm-tiering-budget=1800000';

/**
 * Calls `create`, which instantiates the core. V8's usual flags are then put back, because under any
 * others Node cannot use its cache of its own code, and a thread takes half as long again to start.
 */
export function withLateTiering<T>(create: () => T): T {
  if (!process.versions.v8.startsWith('11.')) return create();
  setFlagsFromString(LATE_TIERING);
  try {
    return create();
  } finally {
    setFlagsFromString(USUAL);
  }
}
