// The page's first script. The worker starts while the rest of the page is still being read.

import { startWorker } from '../spawn';

const worker = startWorker();
globalThis.earlyWorker = worker;
// If it has failed by the time it is wanted, another is started, whose failure is seen.
worker.onerror = () => (globalThis.earlyWorker = undefined);
globalThis.earlyWorkerRuns = new Promise((resolve) => {
  for (const type of ['message', 'error']) worker.addEventListener(type, resolve, { once: true });
});
