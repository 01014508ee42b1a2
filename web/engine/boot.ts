// Runs before the page's main script is even parsed, so that the engine gets ready in the meantime.

import { spawn } from './spawn';

const worker = spawn();
globalThis.earlyWorker = worker;
// If it has failed by the time it is wanted, another is started, whose failure is seen.
worker.onerror = () => (globalThis.earlyWorker = undefined);
