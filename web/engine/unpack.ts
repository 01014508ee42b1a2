function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const native = (Uint8Array as { fromBase64?: typeof fromBase64 }).fromBase64;
  if (native) return native(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let k = 0; k < binary.length; k++) bytes[k] = binary.charCodeAt(k);
  return bytes;
}

/** From a gzip in base 64, which is how the page holds what is large. */
export function unpack(text: string): Promise<ArrayBuffer> {
  return new Response(new Response(fromBase64(text)).body?.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}
