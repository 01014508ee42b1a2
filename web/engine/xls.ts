// What the page's engine has in place of wasm/api/workbook/xls.ts. That code stays packed until an .xls file is opened.
// The page's policy lets no text run as a script, but it does let a worker start from one.

import packedWorker from 'virtual:xls-worker';
import { InputError } from '../../wasm/api/errors';
import type { Sheet } from '../../wasm/api/workbook/book';
import { unpack } from './unpack';
import type { XlsReply, XlsRequest } from './xls-worker';

export async function readXls(file: string, bytes: Uint8Array): Promise<Sheet[]> {
  const url = URL.createObjectURL(new Blob([await unpack(packedWorker)], { type: 'text/javascript' }));
  const worker = new Worker(url);
  try {
    const reply = await new Promise<XlsReply>((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<XlsReply>) => resolve(data);
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(event.message));
      };
      worker.postMessage({ file, bytes } satisfies XlsRequest);
    });
    if ('refusal' in reply) throw new InputError(reply.refusal);
    return reply.sheets;
  } finally {
    worker.terminate();
    URL.revokeObjectURL(url);
  }
}
