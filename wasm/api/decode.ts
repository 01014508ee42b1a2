import { InputError } from './errors.js';
import type { PieceReader } from './types/reading.js';

const CHUNK_BYTES = 1 << 20;

export type Bytes = Uint8Array | Blob | PieceReader;

export const isBytes = (data: unknown): data is Bytes =>
  data instanceof Uint8Array ||
  (typeof data === 'object' && data !== null && 'size' in data && ('readPiece' in data || 'slice' in data));

export const sizeOf = (data: Bytes): number => (data instanceof Uint8Array ? data.length : data.size);

export async function slice(data: Bytes, start: number, end: number): Promise<Uint8Array> {
  if ('readPiece' in data) return data.readPiece(start, Math.min(end, data.size));
  return data instanceof Uint8Array
    ? data.subarray(start, end)
    : new Uint8Array(await data.slice(start, end).arrayBuffer());
}

export const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean => mark.every((byte, k) => bytes[k] === byte);

/** UTF-16 shows itself by its byte-order mark, or by the zero byte beside each digit. Throws for what is no text. */
export function sniffEncoding(name: string, head: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const zeros = [0, 1].map((parity) => head.filter((byte, k) => byte === 0 && k % 2 === parity).length);
  const [even = 0, odd = 0] = zeros;
  if (startsWith(head, 0xff, 0xfe) ? 8 * even < head.length : odd > head.length / 4 && 8 * even < odd)
    return 'utf-16le';
  if (startsWith(head, 0xfe, 0xff) || (even > head.length / 4 && 8 * odd < even)) return 'utf-16be';
  if (even + odd > 0 || startsWith(head, 0x25, 0x50, 0x44, 0x46)) {
    throw new InputError(`${name} is not a text table or a workbook. Save it as CSV (UTF-8) or .xlsx.`);
  }
  return 'utf-8';
}

function isAscii(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let bits = 0;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) bits |= view.getInt32(at, true);
  for (; at < bytes.length; at++) bits |= view.getUint8(at);
  return (bits & 0x80808080) === 0;
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: encoding === 'utf-8' });
  } catch {
    throw new InputError(`There is no text encoding "${encoding}". Use a name such as windows-1250.`, 'encoding');
  }
}

/** Hands the first `size` bytes to `take` as UTF-8, piece by piece. Returns false if they should be UTF-8 and are not. */
export async function transcode(
  data: Bytes,
  size: number,
  encoding: string,
  take: (utf8: Uint8Array, shareDone: number) => void,
): Promise<boolean> {
  // Making a decoder takes a moment, and plain ASCII needs none.
  let decoder: TextDecoder | undefined;
  const encoder = new TextEncoder();
  let ascii = true;
  for (let start = 0; start < size; start += CHUNK_BYTES) {
    const end = Math.min(start + CHUNK_BYTES, size);
    let bytes = await slice(data, start, end);
    if (encoding !== 'utf-8') {
      bytes = encoder.encode((decoder ??= decoderFor(encoding)).decode(bytes, { stream: true }));
    } else if (!(ascii &&= isAscii(bytes))) {
      try {
        (decoder ??= decoderFor(encoding)).decode(bytes, { stream: end < sizeOf(data) });
      } catch {
        return false;
      }
    }
    take(bytes, end / size);
  }
  return true;
}
