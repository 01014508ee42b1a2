// Excel's other formats, through SheetJS: .xls, .xlsb, XML Spreadsheet 2003, and web pages that are named .xls.
// In the page this runs in a worker of its own (web/engine/xls.ts), so that nobody else waits for so much code.

import { read, type CellObject, type WorkBook } from '@e965/xlsx';
import { damaged, hasPassword, notAWorkbook, type Sheet } from './book.js';
import { booleanCell, numberWriter, textCell, type NumberWriter } from './cells.js';
import { SheetText } from './sheet-text.js';

const ERRORS: Record<number, string> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2a: '#N/A',
};

function parse(file: string, bytes: Uint8Array): WorkBook {
  try {
    // Dates stay serial numbers, and the text of a web page stays text.
    return read(bytes, {
      type: 'array',
      dense: true,
      raw: true,
      cellNF: true,
      cellText: false,
      cellFormula: false,
      cellHTML: false,
    });
  } catch (error) {
    const reason = error instanceof Error ? error.message : '';
    if (/password|encrypt/i.test(reason)) throw hasPassword(file);
    if (/Cannot find Workbook|could not find <table>/i.test(reason)) throw notAWorkbook(file);
    throw damaged(file, 'it begins as an .xls workbook does, but its sheets cannot be read');
  }
}

export function readXls(file: string, bytes: Uint8Array): Sheet[] {
  const book = parse(file, bytes);
  const writers = new Map<string, NumberWriter>();
  const cellText = ({ t, v, z }: CellObject): string => {
    if (v === undefined) return '';
    if (t === 'e') return ERRORS[Number(v)] ?? '#ERROR';
    if (typeof v === 'boolean') return booleanCell(v);
    if (typeof v !== 'number') return textCell(String(v));
    const code = String(z ?? '');
    const write = writers.get(code) ?? numberWriter(code, book.Workbook?.WBProps?.date1904 ?? false);
    writers.set(code, write);
    return write(v);
  };
  return book.SheetNames.flatMap((name, index) => {
    const sheet = book.Sheets[name];
    if (!sheet) throw damaged(file, `it lacks its sheet "${name}"`);
    if (sheet['!type'] === 'chart') return [];
    const text = new SheetText(file, name);
    sheet['!data']?.forEach((row: (CellObject | undefined)[] | undefined, r) => {
      const cells = row?.map((cell) => (cell ? cellText(cell) : '')) ?? [];
      text.add(r + 1, cells.slice(0, cells.findLastIndex(Boolean) + 1));
    });
    return [{ name, hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden), text: text.finish() }];
  });
}
