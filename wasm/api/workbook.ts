import { Unzip, UnzipInflate, strFromU8, strToU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { InputError } from './errors.js';

const MOST_UNPACKED_BYTES = 400e6;
/** Of all sheets' rectangles, empty cells included, since each takes memory. */
const MOST_CELLS = 40e6;
/** Small enough that one piece cannot unpack to more than about 16 MB before the limit is checked. */
const PIECE_BYTES = 1 << 14;

/** The XML parts of the archive. What really comes out is counted; the sizes that the archive states are not trusted. */
function unpack(name: string, bytes: Uint8Array): Record<string, Uint8Array<ArrayBuffer>[]> {
  const parts: Record<string, Uint8Array<ArrayBuffer>[]> = {};
  let total = 0;
  const unzip = new Unzip((part) => {
    if (!/\.(xml|rels)$/.test(part.name)) return;
    const pieces: Uint8Array<ArrayBuffer>[] = (parts[part.name] = []);
    part.ondata = (error, piece) => {
      if (error) throw error;
      total += piece.length;
      pieces.push(piece.slice());
    };
    part.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    unzip.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
    if (total > MOST_UNPACKED_BYTES) {
      throw new InputError(
        `${name} unpacks to more than ${MOST_UNPACKED_BYTES / 1e6} MB, which is the limit. Save its sheets as CSV.`,
      );
    }
  }
  return parts;
}

function cellsIn(sheet: string): number {
  let rows = 0;
  let columns = 1;
  for (const [, letters = '', row] of sheet.matchAll(
    /<(?:\w+:)?(?:c|row)\s[^<>]*?\br=["']([A-Z]*)(\d+)["'][^<>]*(?<!\/)>/g,
  )) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  for (const [, row] of sheet.matchAll(/<(?:\w+:)?row\s[^<>]*?\br=["'](\d{8,})/g)) rows = Math.max(rows, Number(row));
  return rows * columns;
}

/** The library reads #REF! and formulas that were never calculated as empty cells, which would pass for 0. */
function withVisibleErrors(sheet: string): string {
  return sheet
    .replace(/(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(["'])/g, '$1str$2')
    .replace(
      /<((?:\w+:)?)c\s([^<>]*)><\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>)(?:<\1v\s*\/>|<\1v><\/\1v>)?<\/\1c>/g,
      (cell, prefix: string, attributes: string) =>
        /\bt=["']str/.test(attributes)
          ? cell
          : `<${prefix}c ${attributes.replace(/\bt=["']\w+["']/, '')} t="str"><${prefix}v>#FORMULA NOT CALCULATED</${prefix}v></${prefix}c>`,
    );
}

function cellText(cell: unknown): string {
  if (cell instanceof Date)
    return Number.isNaN(cell.getTime()) ? '#DATE' : new Date(cell.getTime() + 500).toISOString().slice(0, 10);
  // A fourth decimal keeps 1.234 from looking like a number with thousands.
  if (typeof cell === 'number') return String(cell).replace(/\.\d{3}$/, '$&0');
  return typeof cell === 'string' || typeof cell === 'boolean' ? `"${String(cell).replaceAll('"', '""')}"` : '';
}

/** Each sheet as tab-separated text, with its rows where they are in the sheet. */
export async function readWorkbook(name: string, bytes: Uint8Array): Promise<{ sheet: string; text: string }[]> {
  try {
    const parts: Record<string, Uint8Array> = {};
    let cells = 0;
    for (const [path, pieces] of Object.entries(unpack(name, bytes))) {
      parts[path] = new Uint8Array(await new Blob(pieces.splice(0)).arrayBuffer());
      const xml = strFromU8(parts[path]);
      if (!xml.includes('sheetData')) continue;
      cells += cellsIn(xml);
      if (cells > MOST_CELLS) {
        throw new InputError(
          `${name} spans more than ${MOST_CELLS / 1e6} million cells. Delete stray cells far from its tables, or save it as CSV.`,
        );
      }
      parts[path] = strToU8(withVisibleErrors(xml));
    }
    const sheets = await readXlsxFile(zipSync(parts, { level: 0 }).buffer);
    return sheets.map(({ sheet, data }) => ({
      sheet,
      text: data.map((row) => row.map(cellText).join('\t')).join('\n'),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${name} is not an .xlsx workbook, or is damaged. Open it in a spreadsheet, and save it as .xlsx or CSV.`,
    );
  }
}
