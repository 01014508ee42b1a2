// The page's last script. A worker needs a few turns of the main thread to start, and the main script would keep it
// waiting. So that stays text until the worker runs, and then the two get ready side by side.

import { sendCore, textOf } from '../spawn';

function runMainScript(): void {
  const script = Object.assign(document.createElement('script'), { type: 'module', text: textOf('main-script') });
  document.body.append(script);
  // It runs all the same, and a copy that the browser saves will not run it twice.
  script.remove();
}

if (globalThis.earlyWorker) sendCore(globalThis.earlyWorker);
void Promise.resolve(globalThis.earlyWorkerRuns).then(runMainScript);
