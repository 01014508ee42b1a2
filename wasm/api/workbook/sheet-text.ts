import { InputError } from '../errors.js';

/** The core's limit. */
export const MOST_COLUMNS = 5000;
/** As for a text file. */
const MOST_BYTES = 400 * 2 ** 20;
/** As many as tell what a table is. */
const ROWS_AT_ONCE = 2000;
/** Rows are filled out with empty cells, as in a saved CSV file, but not as far as a stray cell on the right. */
const MOST_PADDING = 256;

/** Turns rows of cells, as cells.ts writes them, into pieces of tab-separated UTF-8. */
export class SheetText {
  readonly #place: string;
  readonly #encoder = new TextEncoder();
  #pieces: Uint8Array[] = [];
  #waiting: { gap: number; cells: string[] }[] = [];
  #lastRow = 0;
  #width = 0;
  #size = 0;

  constructor(file: string, sheet: string) {
    this.#place = `${file}, sheet "${sheet}"`;
  }

  /** `row` counts from 1. `cells` may have holes, and ends with one that is not empty. */
  add(row: number, cells: string[]): void {
    if (cells.length === 0) return;
    if (cells.length > MOST_COLUMNS) {
      throw new InputError(
        `${this.#place}, row ${row}: a table can have ${MOST_COLUMNS} columns at most. Delete stray cells far to the right.`,
      );
    }
    const gap = Math.max(row - this.#lastRow - 1, 0);
    this.#count(gap + 1);
    this.#waiting.push({ gap, cells });
    this.#lastRow += gap + 1;
    this.#width = Math.max(this.#width, Math.min(cells.length, MOST_PADDING));
    if (this.#waiting.length === ROWS_AT_ONCE) this.#write();
  }

  /** The pieces that are ready. */
  take(): Uint8Array[] {
    return this.#pieces.splice(0);
  }

  /** All that remain. */
  finish(): Uint8Array[] {
    this.#write();
    return this.take();
  }

  #count(bytes: number): void {
    if ((this.#size += bytes) <= MOST_BYTES) return;
    throw new InputError(
      `${this.#place} unpacks to more than ${MOST_BYTES / 2 ** 20} MB, which is the limit. Remove the columns and rows that are not needed.`,
    );
  }

  #write(): void {
    let text = '';
    for (const { gap, cells } of this.#waiting.splice(0)) {
      const line = cells.join('\t') + '\t'.repeat(Math.max(this.#width - cells.length, 0));
      this.#count(line.length);
      text += `${'\n'.repeat(gap)}${line}\n`;
    }
    this.#pieces.push(this.#encoder.encode(text));
  }
}
