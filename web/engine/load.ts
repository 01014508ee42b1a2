// Getting the engine ready, within a worker.

import { Engine } from '../../wasm/api/index';

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const native = (Uint8Array as { fromBase64?: typeof fromBase64 }).fromBase64;
  if (native) return native(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let k = 0; k < binary.length; k++) bytes[k] = binary.charCodeAt(k);
  return bytes;
}

/** From the compiled core, or from its gzip in base 64. Fails in a browser that lacks a feature that it needs. */
export async function loadEngine(
  core: WebAssembly.Module | string,
): Promise<{ engine: Engine; compiled: WebAssembly.Module }> {
  if (typeof core !== 'string') return { engine: await Engine.create(core), compiled: core };
  const unpacked = new Response(fromBase64(core)).body?.pipeThrough(new DecompressionStream('gzip'));
  const compiled = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  return loadEngine(compiled);
}
