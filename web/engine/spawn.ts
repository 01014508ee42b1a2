// vite.config.ts puts the worker's script and the packed core into the page as text.

declare global {
  /** Started by boot.ts, and taken over by the first client. */
  var earlyWorker: Worker | undefined;
}

const textOf = (id: string): string => document.getElementById(id)?.textContent ?? '';

let scriptUrl: string | undefined;

/** A worker with the engine. Without the compiled core, it compiles one for itself. */
export function spawn(compiled?: WebAssembly.Module): Worker {
  scriptUrl ??= URL.createObjectURL(new Blob([textOf('worker')], { type: 'text/javascript' }));
  const worker = new Worker(scriptUrl);
  worker.postMessage({ core: compiled ?? textOf('core') });
  return worker;
}
