import { sizeOf, slice, sniffEncoding, startsWith, transcode } from './decode.js';
import { InputError } from './errors.js';
import { unwrap, type SourceList } from './module.js';
import type { InputFile } from './types/reading.js';

/** In bytes. The limits on grades, periods and variables are the core's. */
export const LIMITS = { file: 400 * 2 ** 20, workbook: 50 * 2 ** 20 } as const;

function checkSize(name: string, size: number, limit: number, remedy: string): void {
  if (size <= limit) return;
  throw new InputError(`${name} is ${Math.ceil(size / 2 ** 20)} MB, and the limit is ${limit / 2 ** 20} MB. ${remedy}`);
}

export interface LoadOptions {
  encoding?: string | undefined;
  /** Load no more of a text file than this. */
  mostBytes?: number;
  progress?: (share: number) => void;
}

/** Decodes a file into the core's list of sources. Returns what was guessed about it, if anything. */
export async function loadFile(
  sources: SourceList,
  file: InputFile,
  options: LoadOptions,
): Promise<string | undefined> {
  const { name } = file;
  const data = typeof file.data === 'string' ? new TextEncoder().encode(file.data) : file.data;
  const head = Uint8Array.from(await slice(data, 0, 1024));
  if (startsWith(head, 0x50, 0x4b, 0x03, 0x04)) {
    checkSize(name, sizeOf(data), LIMITS.workbook, 'Save its sheets as CSV, which may be larger.');
    const { readWorkbook } = await import('./workbook.js');
    for (const { sheet, text } of await readWorkbook(name, await slice(data, 0, sizeOf(data)))) {
      unwrap(sources.open(name, sheet, 0));
      unwrap(sources.append(new TextEncoder().encode(text)));
    }
    return undefined;
  }

  checkSize(name, sizeOf(data), LIMITS.file, 'Remove the columns and rows that are not needed.');
  const size = Math.min(sizeOf(data), options.mostBytes ?? Infinity);
  const load = (encoding: string): Promise<boolean> => {
    // Characters of a code page can take more room in UTF-8.
    unwrap(sources.open(name, '', encoding.startsWith('utf-') ? size : Math.ceil(size * 1.05)));
    return transcode(data, size, encoding, (bytes, share) => {
      unwrap(sources.append(bytes));
      options.progress?.(share);
    });
  };
  if (await load(sniffEncoding(name, head))) return undefined;
  sources.discard();
  if (!(await load(options.encoding ?? 'windows-1252'))) {
    throw new InputError(`${name} is not UTF-8. Choose another encoding.`, 'encoding');
  }
  return options.encoding ? undefined : `${name} is not UTF-8, and is read as Western European text (Windows-1252).`;
}
