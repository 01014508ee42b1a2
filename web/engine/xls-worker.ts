import { InputError } from '../../wasm/api/errors';
import type { Sheet } from '../../wasm/api/workbook/book';
import { readXls } from '../../wasm/api/workbook/xls';

export interface XlsRequest {
  file: string;
  bytes: Uint8Array;
}
export type XlsReply = { sheets: Sheet[] } | { refusal: string };

addEventListener('message', ({ data: { file, bytes } }: MessageEvent<XlsRequest>) => {
  try {
    postMessage({ sheets: readXls(file, bytes) } satisfies XlsReply);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    postMessage({ refusal: error.message } satisfies XlsReply);
  }
});
