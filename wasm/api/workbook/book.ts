// What the readers of workbooks and archives share.

import { InputError } from '../errors.js';

export type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** A sheet of a workbook, or a file in an archive. */
export interface Part {
  name: string;
  hidden: boolean;
  /** A file's bytes are as they were packed. A sheet's are tab-separated UTF-8, with its rows where they are in it. */
  isFile?: boolean;
  pieces: (progress?: (share: number) => void) => Pieces;
}

/** A sheet that has been read whole. */
export interface Sheet {
  name: string;
  hidden: boolean;
  text: Uint8Array[];
}

export const partOf = ({ name, hidden, text }: Sheet): Part => ({ name, hidden, pieces: () => text });

export const damaged = (file: string, reason: string): InputError =>
  new InputError(`${file} is damaged: ${reason}. Download, copy or save it again.`);

export const hasPassword = (file: string): InputError =>
  new InputError(`${file} has a password. Save a copy without one.`);

export const notAWorkbook = (file: string): InputError =>
  new InputError(`${file} is not a workbook, and holds no CSV file. Save its table as .xlsx or CSV.`);

/** The first `most` bytes and a little more, or all. */
export async function gather(pieces: Pieces, most: number): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    all.push(piece);
    if ((size += piece.length) > most) break;
  }
  const bytes = new Uint8Array(size);
  all.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}
