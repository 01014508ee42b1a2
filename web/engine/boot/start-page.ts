// The page's last script. A worker needs a few turns of the main thread to start, and the main script would keep it
// waiting. So that stays text until the worker runs, and then the two get ready side by side.

import { sendCore, textOf } from '../spawn';

function runMainScript(): void {
  document.body.append(
    Object.assign(document.createElement('script'), { type: 'module', text: textOf('main-script') }),
  );
}

if (globalThis.earlyWorker) sendCore(globalThis.earlyWorker);
void Promise.resolve(globalThis.earlyWorkerRuns).then(runMainScript);
